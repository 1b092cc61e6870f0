/* Trips packed into the days of a fleet's vehicles. */
#ifndef MERGE_RECOMBINE_PACKING_H
#define MERGE_RECOMBINE_PACKING_H

#include "base/budget.h"
#include "base/random.h"
#include "setpart/universe.h"

/* Appends a route's trips, which point into it. */
void list_trips(route_vec *trips, const struct instance *in, struct route route);

/*
 * A solution of just these trips, as the universe values it; or none, if a short search finds none.
 * Those that the old solution has too start in their places there.
 */
struct solution pack_trips(const struct universe *g, const struct solution *old, route_vec trips,
                           struct random *random, struct budget *budget);

#endif
