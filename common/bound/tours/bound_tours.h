/* Bounds an instance without a depot: by 1-trees, and then by branch and cut. */
#ifndef BOUND_TOURS_BOUND_TOURS_H
#define BOUND_TOURS_BOUND_TOURS_H

#include "base/budget.h"
#include "bound/bound.h"
#include "bound/tours/circuit.h"
#include "model/features.h"

enum { TOUR_BOUND_SUPPORTS = TOURS | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS };

/* Unless g is NULL, all claims are about the solutions on that graph, which must hold the best. */
struct bound bound_tours(const struct instance *in, const struct graph *g,
                         const struct solution *best, const struct bound_options *opt);

/*
 * The Held-Karp bound of a circuit, at any size.  The ascent sees only a sparse graph, so after
 * each stage the 1-tree is taken over all pairs: that is the bound, and its links join the graph.
 */
struct ascent_plan {
	const struct solution *best;
	const struct graph *confines; /* on the circuit's vertices; NULL for all pairs */
	const struct bound_options *opt;
	int longest_stage; /* in iterations */
};

/* Returns the bound.  Adds to the core the links that look best under its penalties. */
int64_t held_karp(const struct circuit *c, const struct ascent_plan *plan, edge_vec *core,
                  struct budget *budget);

#endif
