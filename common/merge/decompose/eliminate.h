/*
 * Elimination: take a vertex, make its neighbours a clique, and repeat.  Here are greedy orders,
 * and the forest of bags that an order makes.
 */
#ifndef MERGE_DECOMPOSE_ELIMINATE_H
#define MERGE_DECOMPOSE_ELIMINATE_H

#include "base/deadline.h"
#include "base/random.h"
#include "model/decomposition.h"

struct greedy {
	bool by_fill;          /* take the vertex that adds the fewest edges, not of least degree */
	struct random *random; /* breaks ties; without it the lowest number wins */
	double noise;          /* how far chance may outweigh the rule, in edges */
	int most_width;        /* give up past this */
	const struct deadline *deadline; /* if set, give up when it runs out */

	/* Results.  Work is added to, and counts the neighbours looked at. */
	int turns; /* the vertices eliminated: all, unless it gave up */
	int width;
	double weight;
	int64_t work;
};

/* The vertices in the order of elimination.  On giving up, those left follow in any order. */
int *greedy_order(const struct graph *g, struct greedy *how);

/* Roughly the states that the tree DP makes for a vertex with this many neighbours. */
double bag_weight(int neighbours);

/*
 * A vertex's turn is its position in the elimination order.  All arrays are indexed by turn, and
 * hold turns. later[] lists the neighbours that a vertex has when it is eliminated.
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
