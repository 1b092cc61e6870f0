/* Constructions may leave stops over.  Ruin and recreate then finds room for them. */
#include "base/threads.h"
#include "rules/check.h"
#include "vrp/construct.h"
#include "vrp/sisr/sisr.h"

/* The search for a better partial plan: its steps per node, and its least. */
enum { PARTIAL_STEPS = 10, LEAST_PARTIAL_STEPS = 1000 };

struct completion {
	const struct instance *in;
	struct solution *plan;
	uint64_t seed;
	const struct deadline *deadline;
};

/* A partial plan is feasible at once, so the search for one has a fixed length instead. */
static struct solution search_from(const struct completion *c, int index)
{
	if (!c->in->partial)
		return complete_plan(c->in, &c->plan[index], c->seed + index, c->deadline);

	struct sisr_options how = {.runs = 1,
	                           .iterations = LEAST_PARTIAL_STEPS + PARTIAL_STEPS * c->in->n,
	                           .seed = c->seed + index,
	                           .threads = 1,
	                           .deadline = c->deadline};
	solution_vec made = sisr_solutions(c->in, &c->plan[index], &how);
	struct solution found = made.count ? made.at[0] : (struct solution){0};

	free(made.at);
	return found;
}

static void complete_one(void *context, int index, int worker)
{
	const struct completion *c = context;
	struct solution *plan = &c->plan[index];
	struct fault unused;
	bool valid = solution_check(c->in, plan, &unused);

	(void)worker;
	if (valid && !plan->shortfall.stops)
		return;

	struct solution found = search_from(c, index);

	if (found.stop && !valid) {
		free(plan->stop);
		*plan = found;
	} else if (found.stop) {
		keep_better(plan, found);
	}
}

void complete_plans(const struct instance *in, solution_vec *plans, uint64_t seed, int threads,
                    const struct deadline *deadline)
{
	struct completion c = {in, plans->at, seed, deadline};

	parallel_for(threads, plans->count, complete_one, &c);
}
