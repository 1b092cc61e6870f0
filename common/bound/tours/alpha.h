/*
 * Alpha-nearness: how much heavier the minimum 1-tree gets when it must hold an edge.  The edge
 * replaces the heaviest on the tree's path between its ends, and in the order of Prim's method
 * that weight is simply the largest entry between their positions.
 */
#ifndef BOUND_TOURS_ALPHA_H
#define BOUND_TOURS_ALPHA_H

#include "bound/tours/onetree.h"

/* Must follow the spanning of the tree.  Linear. */
void alpha_prepare(struct onetree *t);

/* Negative if the tree's graph lacks an edge that the tree should have.  O(log n). */
int64_t alpha_value(const struct onetree *t, int u, int v);

/*
 * Lists the `most` nodes alpha-nearest to v, keyed by alpha, and returns their number.  It looks
 * at v's neighbours in the graph, or in O(n) at all nodes.  Of equals, the cheaper comes first.
 */
int alpha_nearest(const struct onetree *t, int v, bool all, int most, struct keyed *found);

#endif
