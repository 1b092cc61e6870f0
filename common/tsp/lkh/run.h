/* One run: trials, each a walk and a descent, whose gains are gathered in one best tour. */
#ifndef TSP_LKH_RUN_H
#define TSP_LKH_RUN_H

#include "base/random.h"
#include "tsp/candidates/problem.h"

/* Past this size the array that holds a tour is slow, and trials work on windows. */
enum { WHOLE_TOUR_NODES = 12000 };

struct run {
	int trials, k;
	bool warm; /* the problem's start is a good tour, which guides the trials from the first */
	struct random random;
	const struct deadline *deadline;
};

struct solution run_trials(const struct problem *p, struct run *run);

/*
 * Or-opt and 2-opt within one route that has time windows, each move judged by segments.  Reorders
 * the stops, of which the first is the depot, until no move makes the route shorter or less late
 * without making it worse in the other way.  A sweep is quadratic in the length.
 */
void reorder_timed(const struct instance *in, int *stop, int length,
                   const struct deadline *deadline);

#endif
