/* Runs of the Lin-Kernighan-Helsgaun heuristic, on a TSP or on the routes of a CVRP. */
#ifndef TSP_LKH_LKH_H
#define TSP_LKH_LKH_H

#include "base/clock.h"
#include "model/solution.h"

enum { USUAL_RUNS = 10, USUAL_TRIALS = 100, USUAL_K = 5, USUAL_CANDIDATES = 5, ROUTE_TRIALS = 10 };

struct lkh_options {
	int runs, trials; /* 0 for the usual, or under a deadline for what suits it */
	int k, candidates;
	uint64_t seed;
	int threads;
	const struct watch *watch;
};

/* A tour for each run, and at least one.  Runs start from the known tour, if it is not NULL. */
solution_vec lkh_tours(const struct instance *in, const struct solution *known,
                       const struct lkh_options *opt);

/* For tools that reorder the routes that they construct: a short run settles a route. */
static inline struct lkh_options route_options(uint64_t seed, int threads,
                                               const struct watch *watch)
{
	return (struct lkh_options){1,    ROUTE_TRIALS, USUAL_K, USUAL_CANDIDATES,
	                            seed, threads,      watch};
}

/* Reorders each route of each solution by one run.  None gets longer. */
void lkh_routes(const struct instance *in, solution_vec *solutions, const struct lkh_options *opt);

#endif
