/* A bound for a fleet that is had at once, at any size. */
#ifndef BOUND_ROUTES_ENTRY_H
#define BOUND_ROUTES_ENTRY_H

#include "base/deadline.h"
#include "model/graph.h"
#include "setpart/universe.h"

/*
 * Each stop pays for the cheapest leg into it, its service, and its load's share of a vehicle's
 * fixed cost; or for being left out.  The graph may be NULL for all pairs.  It looks at each pair
 * once for each profile, and a stop that it has no time for pays for no leg.
 */
int64_t entry_bound(const struct universe *universe, const struct graph *g,
                    const struct deadline *deadline);

#endif
