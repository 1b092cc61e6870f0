/* Greedy elimination: take a vertex, make its neighbours a clique, and repeat. */
#ifndef MERGE_DECOMPOSE_ELIMINATE_H
#define MERGE_DECOMPOSE_ELIMINATE_H

#include "base/deadline.h"
#include "base/random.h"
#include "model/graph.h"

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

#endif
