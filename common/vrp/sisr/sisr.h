/* Runs of slack induction by string removals. */
#ifndef VRP_SISR_SISR_H
#define VRP_SISR_SISR_H

#include "base/deadline.h"
#include "model/features.h"
#include "model/solution.h"

enum {
	SISR_SUPPORTS = ROUTES | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS |
	                ROUTE_LIMIT | TIME_WINDOWS | FLEET
};

struct sisr_options {
	int runs, iterations; /* 0 for the usual, or under a deadline for what suits it */
	int samples;          /* more solutions that each run gives, from along its way */
	double hot, cold;     /* temperatures, in percent of a mean edge; 0 for the usual */
	bool until_feasible;  /* a run stops at its first solution */
	uint64_t seed;
	int threads;
	const struct deadline *deadline;
};

/*
 * Runs start from the known solution, or else from savings, or for a fleet from insertion.  A run
 * over the limit on routes gives none.  A fleet's known plan may break any rule; and the best plan
 * of its run may leave out stops that must be served, but breaks no other rule.
 */
solution_vec sisr_solutions(const struct instance *in, const struct solution *known,
                            const struct sisr_options *opt);

/* With more, a run hardly gains: so under a deadline a tiny instance ends soon. */
double ample_steps(const struct instance *in);

/* Roughly, on one thread in the time that is left; infinite without a deadline. */
double steps_that_fit(const struct instance *in, const struct deadline *deadline);

/* A short search for a plan of a fleet that serves all it must.  It may fail to, or give none. */
struct solution complete_plan(const struct instance *in, const struct solution *start,
                              uint64_t seed, const struct deadline *deadline);

#endif
