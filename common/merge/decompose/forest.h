/* What an elimination order does to a graph: each vertex's bag, and the bag it hangs under. */
#ifndef MERGE_DECOMPOSE_FOREST_H
#define MERGE_DECOMPOSE_FOREST_H

#include "model/decomposition.h"

/*
 * A vertex's turn is its place in the elimination order.  All arrays are indexed by turn, and hold
 * turns. later[] lists the neighbours that a vertex has when it is eliminated.
 */
struct forest {
	int n, width;
	int turns;   /* that eliminate a vertex; the vertices of the rest share one bag */
	int *order;  /* the vertex of each turn */
	int *parent; /* the first of its later neighbours, or -1 */
	int *first;
	int_vec later;
};

static inline int later_count(const struct forest *f, int turn)
{
	return f->first[turn + 1] - f->first[turn];
}

/* Takes over the order, and makes its first turns.  Linear in the graph and the bags. */
struct forest forest_new(const struct graph *g, int *order, int turns);

void forest_free(struct forest *f);

/* Leaves out the bags that lie within a neighbour.  The hub, unless -1, is put in every bag. */
struct decomposition forest_decomposition(const struct forest *f, int hub);

#endif
