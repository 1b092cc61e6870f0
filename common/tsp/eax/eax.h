/* A genetic algorithm with edge assembly crossover, on tours from short LKH descents. */
#ifndef TSP_EAX_EAX_H
#define TSP_EAX_EAX_H

#include "model/features.h"
#include "tsp/candidates/problem.h"

enum { EAX_SUPPORTS = TOURS | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS };
enum { USUAL_POPULATION = 100 };

struct eax_options {
	int tours;      /* to return of each population */
	int population; /* 0 for the usual, or under a deadline for as many populations as fit */
	uint64_t seed;
	int threads;
	const struct deadline *deadline;
};

/* The best different tours that are feasible.  The known tour, if any, joins each population. */
solution_vec eax_tours(const struct instance *in, const struct solution *known,
                       const struct eax_options *opt);

/* One population of tours, from its first descents until it stops improving. */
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
