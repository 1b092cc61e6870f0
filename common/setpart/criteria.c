#include "setpart/criteria.h"

/* Of the budget that is left: for each part of the shortfall, and for a first solution. */
#define SHORTFALL_SHARE 0.3
#define FIRST_SHARE 0.9

/* While better balances are found, the limit falls by steps that grow so many times. */
enum { STEP_GROWTH = 4 };

struct criteria {
	const struct instance *in;
	struct solution *best;
	goal_solver *solve;
	void *context;
};

static bool is_within(struct shortfall s, struct shortfall most)
{
	return s.priority <= most.priority && s.stops <= most.stops &&
	       s.imbalance <= most.imbalance;
}

/* Returns a value of the goal that no allowed solution is below; NO_COST if there is none. */
static int64_t minimise(const struct criteria *c, enum goal goal, struct shortfall allowed,
                        struct budget *budget)
{
	struct universe g = whole_universe(c->in, goal, allowed);
	struct solution valued = {0};

	if (c->best->stop && is_within(c->best->shortfall, allowed))
		valued = valued_solution(&g, c->best);
	else if (g.n == 1)
		valued = universe_solution(&g, NULL, 0);

	int64_t bound = g.n == 1 ? 0 : c->solve(c->context, &g, &valued, budget);

	if (valued.stop) {
		keep_better(c->best, same_routes(c->in, &valued, c->in));
		bound = MIN(bound, valued.cost);
	}
	free(valued.stop);
	universe_free(&g);
	return bound;
}

/* Each of the next three returns whether it proved its part of the shortfall the least. */
static bool lower_priority_left(const struct criteria *c, struct budget *budget)
{
	struct shortfall allowed = {FOREVER, FOREVER, FOREVER};
	int64_t bound = minimise(c, LEAST_PRIORITY_LEFT, allowed, budget);

	return bound >= (c->best->stop ? c->best->shortfall.priority : NO_COST);
}

static bool lower_stops_left(const struct criteria *c, struct budget *budget)
{
	struct shortfall allowed = {c->best->shortfall.priority, FOREVER, FOREVER};
	int64_t bound = minimise(c, FEWEST_STOPS_LEFT, allowed, budget);

	return bound >= c->best->shortfall.stops;
}

/* Balance is a limit on each route.  It is tightened until no solution is found. */
static bool lower_imbalance(const struct criteria *c, struct budget *budget)
{
	for (int64_t step = 1; c->best->shortfall.imbalance && !is_spent(budget);) {
		struct shortfall allowed = c->best->shortfall;

		allowed.imbalance = MAX(allowed.imbalance - step, 0);

		int64_t bound = minimise(c, ANY_SOLUTION, allowed, budget);
		bool found = compare_shortfalls(c->best->shortfall, allowed) <= 0;

		if (!found && step == 1)
			return bound >= NO_COST;
		step = found ? step * STEP_GROWTH : 1;
	}
	return !c->best->shortfall.imbalance;
}

/* The values of these goals are no costs, so they are not reported as progress. */
static bool with_share(const struct criteria *c,
                       bool (*lower)(const struct criteria *, struct budget *),
                       struct budget *budget)
{
	double part = c->best->stop ? SHORTFALL_SHARE : FIRST_SHARE;
	struct deadline deadline = deadline_share(budget->deadline, part);
	struct budget share = *budget;
	int64_t given = share.work = (int64_t)(part * (double)budget->work);

	deadline.progress = NULL;
	share.deadline = &deadline;

	bool proved = lower(c, &share);

	budget->work -= given - share.work;
	return proved;
}

/* A part that is proved stays so: a later step can only find a solution that is no worse in it. */
static bool lower_shortfall(const struct criteria *c, struct budget *budget)
{
	bool proved = true;

	if (!c->best->stop || c->best->shortfall.priority)
		proved &= with_share(c, lower_priority_left, budget);
	if (c->best->stop && c->best->shortfall.stops)
		proved &= with_share(c, lower_stops_left, budget);
	if (c->best->stop && c->best->shortfall.imbalance)
		proved &= with_share(c, lower_imbalance, budget);
	return proved;
}

struct verdict solve_by_criteria(const struct instance *in, struct solution *best,
                                 struct verdict known, goal_solver *solve, void *context,
                                 struct budget *budget)
{
	const struct criteria c = {in, best, solve, context};

	if (!known.least_shortfall)
		known = (struct verdict){.least_shortfall = lower_shortfall(&c, budget)};
	if (best->stop && known.bound < best->cost) {
		int64_t bound = minimise(&c, LEAST_COST, best->shortfall, budget);

		known.bound = MIN(MAX(known.bound, bound), best->cost);
	}
	return known;
}
