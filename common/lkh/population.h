/* One population of tours, from its first descents until it stops improving. */
#ifndef LKH_POPULATION_H
#define LKH_POPULATION_H

#include "lkh/eax.h"
#include "lkh/problem.h"
#include "model/neighbours.h"

struct breeding {
	const struct problem *problem;
	struct neighbours near;
	bool warm; /* the problem's start is a member */
	const struct eax_options *opt;
};

/* Appends the best different tours, cheapest first, in the problem's numbering. */
void evolve(const struct breeding *b, int size, uint64_t seed, solution_vec *best);

#endif
