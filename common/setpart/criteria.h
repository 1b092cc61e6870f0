/*
 * A fleet's solutions are ranked by several criteria, of which cost is the last.  Set partitioning
 * takes them in turn: it minimises one, while the best solution's values limit the earlier ones.
 */
#ifndef SETPART_CRITERIA_H
#define SETPART_CRITERIA_H

#include "base/budget.h"
#include "setpart/universe.h"

/*
 * Improves *best, which the universe values and which may have no stops.  Returns a value that no
 * better solution is below, or NO_COST if there is none.
 */
typedef int64_t goal_solver(void *context, const struct universe *g, struct solution *best,
                            struct budget *budget);

struct verdict {
	bool least_shortfall; /* no solution has less than the best; or there is no solution */
	int64_t bound;        /* no solution whose shortfall is the best's costs less */
};

/* Improves *best, a solution of the instance or none.  What is `known` is not proved again. */
struct verdict solve_by_criteria(const struct instance *in, struct solution *best,
                                 struct verdict known, goal_solver *solve, void *context,
                                 struct budget *budget);

#endif
