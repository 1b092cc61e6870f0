/*
 * Generations of short runs of ruin and recreate.  Some start from the best solution, and some from
 * a dive in the relaxation of all routes met so far.  The runs stand in for pricing, the dives for
 * crossover, and set partitioning adds up their gains.
 */
#ifndef VRP_DIVE_GENERATIONS_H
#define VRP_DIVE_GENERATIONS_H

#include "vrp/sisr/sisr.h"

enum { DIVE_SUPPORTS = SISR_SUPPORTS & ~FIXED_EDGES };

struct dive_options {
	int runs, iterations; /* 0 for the usual, or under a deadline for what suits it */
	double hot;           /* in percent of a mean edge; 0 for the usual */
	uint64_t seed;
	int threads;
	const struct deadline *deadline;
};

/* The best of each run, and then the best of all, which is no worse than any of the pool. */
solution_vec dive_solutions(const struct instance *in, const solution_vec *pool,
                            const struct dive_options *opt);

#endif
