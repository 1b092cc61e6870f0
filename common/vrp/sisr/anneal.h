/* Simulated annealing over ruin-and-recreate steps: one chain, on one thread. */
#ifndef VRP_SISR_ANNEAL_H
#define VRP_SISR_ANNEAL_H

#include "base/clock.h"
#include "base/random.h"
#include "model/solution.h"
#include "spatial/neighbours.h"

/* What all chains on an instance share. */
struct terrain {
	const struct instance *in;
	struct neighbours near;
	int64_t *home;  /* each node's cost to the depot */
	int32_t *table; /* of all costs, where that is small; else NULL */
};

struct terrain terrain_new(const struct instance *in, int threads);
void terrain_free(struct terrain *t);

/* The temperature falls by the steps, or by the watch's clock if that runs faster. */
struct cooling {
	double hot, cold; /* in units of cost */
	int64_t steps;
	int samples;
	struct random random;
	const struct watch *watch;
};

/*
 * Appends up to `samples` solutions from along the way, the last of them where the chain ends,
 * and then the best.  The start may be over the fleet limit; what is appended is not.
 */
void anneal(const struct terrain *t, const struct solution *start, const struct cooling *how,
            solution_vec *made);

#endif
