/*
 * Whole days of several trips seldom fit together, but their trips do.  So set partitioning chooses
 * among trips as if each had a vehicle of its own, and the choice stands if it packs into the
 * fleet.
 */
#ifndef MERGE_RECOMBINE_TRIPS_H
#define MERGE_RECOMBINE_TRIPS_H

#include "merge/recombine/subproblem.h"

/* It points into itself, and so lives on the heap. */
struct trip_pool {
	const struct universe *days;
	struct instance in; /* any number of vehicles, at no fixed cost; owns only its types */
	struct universe universe;
	struct column_pool trips;
};

/* NULL if no route of the pool reloads. */
struct trip_pool *trip_pool_new(const struct parts *p, const struct universe *days,
                                struct budget *budget);
void trip_pool_free(struct trip_pool *t);

/* As solve_subproblems(). */
bool solve_trip_subproblems(struct parts *p, const struct trip_pool *t, int size,
                            struct budget *budget);

/* Appends a route's trips, which point into it. */
void list_trips(route_vec *trips, const struct instance *in, struct route route);

/*
 * A solution of just these trips, as the universe values it; or none, if a short search finds none.
 * Those that the old solution has too start in their places there.
 */
struct solution pack_trips(const struct universe *g, const struct solution *old, route_vec trips,
                           struct random *random, struct budget *budget);

#endif
