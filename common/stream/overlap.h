/* Two plans for one day: which routes correspond, and how to keep to the one that was given. */
#ifndef STREAM_OVERLAP_H
#define STREAM_OVERLAP_H

#include "model/solution.h"

/* Where each stop first stands.  It borrows the solution's stops. */
struct route_index {
	route_vec routes;
	int *route_of; /* -1 for a depot, and for a stop left out */
	int *position;
};

struct route_index index_routes(const struct instance *in, const struct solution *s);
void route_index_free(struct route_index *index);

/* Whether the route is known by its vehicle, rather than by its number. */
static inline bool has_own_driver(const struct instance *in, struct route route)
{
	return route.vehicle >= 0 && in->type[route.type].count;
}

/* For each route, the given one of the same vehicle that it has most stops of; or -1. */
int *match_routes(const struct route_index *given, const struct route_index *now);

/* The stops that both serve, but with different vehicles. */
int count_moved(const struct instance *in, const struct solution *given, const struct solution *s);

/*
 * Replaces a valid solution by one of equal rank that is more like the given plan, which may be
 * faulty: in who drives each route, and in the order of its stops.
 */
void keep_to_given(const struct instance *in, const struct solution *given, struct solution *s);

#endif
