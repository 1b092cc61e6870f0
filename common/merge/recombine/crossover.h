/*
 * Two solutions' routes make a graph, in which those that share a stop are joined.  Each component
 * holds the same stops in both solutions, so the cheaper side of each can be taken, and the gains
 * of separate components add up.  This is partition crossover (Whitley, Hains and Howe 2009) on
 * whole routes.
 */
#ifndef MERGE_RECOMBINE_CROSSOVER_H
#define MERGE_RECOMBINE_CROSSOVER_H

#include "base/budget.h"
#include "setpart/columns.h"

/*
 * Improves *best by each solution of the pool in turn, within the universe's limits.  Their routes
 * are added to the columns, where a cheaper order of the same stops may stand in.  Linear in the
 * pool.
 */
void cross_with_pool(struct column_pool *c, const solution_vec *pool, struct solution *best,
                     struct budget *budget);

#endif
