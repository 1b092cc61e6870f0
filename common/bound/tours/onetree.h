/*
 * Minimum 1-trees on a sparse graph: a spanning tree on all nodes but node 0, and that node's two
 * cheapest edges.  Every tour is a 1-tree, and adding a penalty to all edges of a node changes
 * the best 1-tree but not the best tour (Held and Karp).
 */
#ifndef BOUND_TOURS_ONETREE_H
#define BOUND_TOURS_ONETREE_H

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

#endif
