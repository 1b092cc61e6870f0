/* The routes of the input solutions, as columns. */
#ifndef MERGE_RECOMBINE_POOL_H
#define MERGE_RECOMBINE_POOL_H

#include "base/budget.h"
#include "model/graph.h"
#include "setpart/columns.h"

/*
 * A fleet's route is priced for each type that can drive it on the graph (Penna, Subramanian, Ochi,
 * Vidal and Prins 2019).  The graph may be NULL for all roads.  There are no skips.
 */
struct column_pool route_columns(const struct universe *universe, const struct graph *g,
                                 route_vec all, struct budget *budget);

/* The same for the routes of these solutions. */
struct column_pool pool_columns(const struct universe *universe, const struct graph *g,
                                const solution_vec *pool, struct budget *budget);

#endif
