/*
 * Minimum 1-trees on a sparse graph: a spanning tree on all nodes but node 0, and that node's two
 * cheapest edges.  Every tour is a 1-tree, and adding a penalty to all edges of a node changes
 * the best 1-tree but not the best tour (Held and Karp).
 */
#ifndef BOUND_TOURS_ONETREE_H
#define BOUND_TOURS_ONETREE_H

#include "base/deadline.h"
#include "base/sort.h"
#include "model/graph.h"

/* The weight of a fixed edge, which puts it in every tree. */
#define FIXED_WEIGHT (INT64_MIN / 4)

struct onetree {
	const struct instance *in;
	const struct graph *graph; /* must hold a tour, and the fixed edges */
	int64_t precision;         /* an edge weighs this times its cost, plus two penalties */
	int64_t *penalty;          /* borrowed */
	int64_t *arc_weight;       /* without the penalties */

	/* Nodes 1 to n - 1 in the order that Prim's method took them. */
	int *order, *position, *parent;
	int64_t *entry;          /* by position: the weight of the edge that took the node in */
	struct keyed special[2]; /* node 0's edges */
	int64_t *heaviest;       /* a segment tree over the entries; see alpha_prepare() */
	int *degree;
	int64_t value; /* the weight less twice the penalties: a bound on precision * length */
	struct heap queue;
	int64_t *key;
};

struct onetree onetree_new(const struct instance *in, const struct graph *g, int64_t precision,
                           int64_t *penalty);
void onetree_free(struct onetree *t);

/* Under the present penalties.  O(edges * log n). */
void onetree_span(struct onetree *t);

/*
 * Alpha-nearness: how much heavier the minimum 1-tree gets when it must hold an edge.  The edge
 * replaces the heaviest on the tree's path between its ends, and in the order of Prim's method that
 * weight is simply the largest entry between their positions.
 *
 * Must follow the spanning of the tree.  Linear.
 */
void alpha_prepare(struct onetree *t);

/* Negative if the tree's graph lacks an edge that the tree should have.  O(log n). */
int64_t alpha_value(const struct onetree *t, int u, int v);

/*
 * Lists the `most` nodes alpha-nearest to v, keyed by alpha, and returns their number.  It looks
 * at v's neighbours in the graph, or in O(n) at all nodes.  Of equals, the cheaper comes first.
 */
int alpha_nearest(const struct onetree *t, int v, bool all, int most, struct keyed *found);

/*
 * Subgradient ascent: penalties that push the minimum 1-tree towards being a tour.  Leaves the best
 * penalties and their tree.  The first step is a share of a typical edge's weight.  Under a
 * deadline the steps shrink by the clock, if that runs faster than the iterations.
 */
void ascend(struct onetree *t, int iterations, double typical, double first_step,
            const struct deadline *deadline);

#endif
