/* A fleet's plan under construction: finished routes, and the vehicles that are still idle. */
#ifndef VRP_DISPATCH_H
#define VRP_DISPATCH_H

#include "rules/route.h"

enum { NO_TYPE = -1 };

struct built_route {
	int type; /* NO_TYPE until it has a vehicle */
	int_vec stops;
};

struct dispatch {
	const struct instance *in;
	int *idle;       /* by type */
	int routes_left; /* under the limit on them all */
	bool *placed;    /* by node: it is a depot, on a route, or dropped as too dear */
	VEC(struct built_route) routes;
};

/* A vehicle under way has a route at once: what it has begun, and the deliveries that it owes. */
struct dispatch dispatch_new(const struct instance *in);

static inline bool has_idle(const struct dispatch *d, int type)
{
	return d->routes_left && d->idle[type];
}

/* Takes one vehicle of the type, or with -1 gives one back. */
static inline void take_vehicles(struct dispatch *d, int type, int count)
{
	d->idle[type] -= count;
	d->routes_left -= count;
}

static inline struct route_totals price_stops(const struct instance *in, int type, int_vec stops)
{
	return price_route(in, (struct route){type, -1, stops.at, stops.count}, NULL);
}

/* The weight of the way from the type's start to v, and on to its end. */
int64_t round_trip(const struct instance *in, int type, int v);

/* False if the windows of two stops rule out that b comes straight after a. */
bool may_follow(const struct instance *in, int type, int a, int b);

/*
 * Gives the stops to the idle vehicle that serves them cheapest, or to a busy one as a further
 * trip, and takes over the list.  Those that are not worth their penalty are dropped.  False if no
 * vehicle can take them.
 */
bool dispatch_route(struct dispatch *d, int_vec stops);

/* Frees the dispatch.  The solution may leave out stops that must be served. */
struct solution dispatch_finish(struct dispatch *d);

#endif
