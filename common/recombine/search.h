/* The best solution on a graph, at any width, within a budget. */
#ifndef RECOMBINE_SEARCH_H
#define RECOMBINE_SEARCH_H

#include "model/decomposition.h"
#include "treedp/program.h"

struct search_options {
	int64_t work; /* 0 for the default: a fixed amount, or none under a deadline */
	size_t bytes; /* what it may allocate past its overhead */
	uint64_t seed;
	int threads;
	const struct watch *watch;
};

struct outcome {
	struct solution best; /* none if its stops are NULL */
	bool proved;          /* it is the best on the graph, or there is none */
	int64_t bound;        /* no solution on the graph costs less */
};

/* The memory that a process needs for this input before the search makes any table. */
size_t search_overhead(const struct instance *in, const struct graph *g,
                       const struct decomposition *d, const solution_vec *pool);

/* Every solution of the pool must lie in the graph and fit the fleet.  It may be empty. */
struct outcome search_graph(const struct instance *in, const struct graph *g,
                            const struct decomposition *d, const solution_vec *pool,
                            const struct search_options *opt);

#endif
