/* The best solution on a graph, at any width, within a budget. */
#ifndef MERGE_RECOMBINE_SEARCH_H
#define MERGE_RECOMBINE_SEARCH_H

#include "merge/treedp/translate.h"
#include "merge/treedp/tree_dp.h"
#include "model/decomposition.h"

/* What may run: the tree DP, set partitioning, both, or the latter on the inputs' routes alone. */
enum methods { TREE_ONLY, ROUTES_ONLY, BOTH_METHODS, POOL_ONLY };

/* What found a solution, or proved it.  BY_BOUND is a relaxation by itself. */
enum credit { BY_NOTHING, BY_INPUT, BY_HEURISTIC, BY_BOUND, BY_TREE, BY_ROUTES };

struct search_options {
	enum methods methods;
	struct shortfall shortfall; /* known beforehand: no solution has less, */
	int64_t bound;              /* and none with as much costs less */
	int64_t work; /* 0 for the default: a fixed amount, or none under a deadline */
	size_t bytes; /* what it may allocate past its overhead */
	uint64_t seed;
	int threads;
	const struct deadline *deadline;
};

struct merge_outcome {
	struct solution best;       /* none if its stops are NULL */
	bool proved;                /* it is the best on the graph, or there is none */
	struct shortfall shortfall; /* no solution on the graph has less, */
	int64_t bound;              /* and none with as much costs less */
	int64_t work;               /* spent */
	enum credit found_by, proved_by;
	bool set_aside; /* a greedy decomposition took the place of the given one */
};

/* The features that these methods solve between them. */
unsigned search_supports(enum methods methods);

/* Only the tree DP does.  Where it cannot run, the functions below take NULL for one. */
bool uses_decomposition(const struct instance *in, enum methods methods);

/* The memory that a process needs for this input before the search makes any table. */
size_t search_overhead(const struct instance *in, const struct graph *g,
                       const struct decomposition *d, const solution_vec *pool);

/* Every solution of the pool must lie in the graph and fit the fleet.  It may be empty. */
struct merge_outcome search_graph(const struct instance *in, const struct graph *g,
                                  const struct decomposition *d, const solution_vec *pool,
                                  const struct search_options *opt);

#endif
