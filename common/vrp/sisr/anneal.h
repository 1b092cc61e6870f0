/* Simulated annealing over ruin-and-recreate steps: one chain, on one thread. */
#ifndef VRP_SISR_ANNEAL_H
#define VRP_SISR_ANNEAL_H

#include "base/deadline.h"
#include "vrp/sisr/steer.h"

/* The temperature falls by the steps, or by the deadline's clock if that runs faster. */
struct cooling {
	double hot, cold;     /* in units of cost */
	double before, after; /* if this is part of a longer run, the shares of that outside it */
	int64_t steps;
	int samples;
	bool warm;           /* the start is a good solution */
	bool until_feasible; /* stop at the first solution */
	bool odd;            /* it is every other one of several runs */
	enum steering_aim aim;
	int regions, threads; /* for anneal_fleet(): with several regions, the threads share them */
	struct random random;
	const struct deadline *deadline;
};

/*
 * Appends up to `samples` solutions from along the way, the last of them where the chain ends,
 * and then the best.  The start may break any rule but fixed edges; what is appended breaks none.
 * Returns the steps that it took.
 */
int64_t anneal(const struct distance_cache *t, const struct solution *start,
               const struct cooling *how, solution_vec *made);

#endif
