/* Subproblems: a few neighbouring routes, solved while the others stay as they are. */
#ifndef MERGE_RECOMBINE_SUBPROBLEM_H
#define MERGE_RECOMBINE_SUBPROBLEM_H

#include "merge/recombine/pieces.h"
#include "setpart/columns.h"

/*
 * Solves subproblems of about `size` customers, once over the graph and in time linear in it.  They
 * use the pooled routes, or if those are NULL any route of the graph.  Returns whether most were
 * solved to the end, so that a wider beam would gain little.  The whole universe values *p->best.
 */
bool solve_subproblems(struct parts *p, const struct universe *whole,
                       const struct column_pool *pooled, int size, struct budget *budget);

#endif
