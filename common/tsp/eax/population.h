/* One population of tours, from its first descents until it stops improving. */
#ifndef TSP_EAX_POPULATION_H
#define TSP_EAX_POPULATION_H

#include "tsp/candidates/problem.h"
#include "tsp/eax/eax.h"

struct breeding {
	const struct problem *problem;
	int *near; /* see struct crossover */
	bool warm; /* the problem's start is a member */
	const struct eax_options *opt;
};

/*
 * Appends the best different tours, cheapest first, in the problem's numbering.  Returns the size
 * that the population had, which is less than asked for if time is short.
 */
int evolve(const struct breeding *b, int size, uint64_t seed, solution_vec *best);

#endif
