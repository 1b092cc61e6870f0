#include "vrp/sisr/fleet/phases.h"

#include "base/tuning.h"
#include "vrp/sisr/regions.h"

/* The share of a run that goes to the balance, and of what is left, to settling the best plan. */
#define BALANCE_SHARE 0.45
#define SETTLING_SHARE 0.04

/* Takes this share of the steps and the time that are left. */
static struct cooling take_share(struct cooling *rest, double share, struct deadline *deadline)
{
	struct cooling part = *rest;

	*deadline = deadline_share(rest->deadline, share);
	part.deadline = deadline;
	part.steps = MAX((int64_t)(share * (double)rest->steps), 1);
	part.random = random_for(random_bits(&rest->random), 0);
	rest->steps = MAX(rest->steps - part.steps, 1);
	return part;
}

static void anneal_plan(const struct distance_cache *t, const struct solution *plan,
                        const struct cooling *how, solution_vec *made)
{
	if (how->regions > 1)
		anneal_regions(t->in, plan, how, how->regions, how->threads, made);
	else
		anneal(t, plan, how, made);
}

/* Goes on from the best that the chain finds, and adds only its samples to those made. */
static void run_phase(const struct distance_cache *t, struct solution *plan,
                      const struct cooling *how, solution_vec *made)
{
	int before = made->count;

	anneal_plan(t, plan, how, made);
	if (made->count > before) {
		free(plan->stop);
		*plan = made->at[--made->count];
	}
}

/* More than this builds routes with detours that the real penalties do not repay. */
#define RAISED_PENALTY 1.5
#define RAISED_SHARE 0.6 /* of the attempt */
#define RAISED_HEAT 0.35 /* of the run's */

/*
 * A route that lives on penalties may pay only once it is full and well ordered.  Heat empties it
 * sooner than that, and no step can bring it back.  So this attempt is cooler, and begins with the
 * penalties raised.  It may keep routes that do not pay, so the run's own plan competes with it.
 */
static struct solution raise_penalties(const struct distance_cache *t, const struct solution *start,
                                       struct cooling *how)
{
	struct instance keen = *t->in;
	struct distance_cache cache = {.in = &keen, .near = t->near};
	struct deadline deadline;
	solution_vec none = {0};

	keen.stop =
	        memcpy(allocate(keen.n, sizeof *keen.stop), keen.stop, keen.n * sizeof *keen.stop);
	for (struct stop *s = keen.stop; s < keen.stop + keen.n; s++)
		if (s->penalty != REQUIRED)
			s->penalty = (int64_t)(RAISED_PENALTY * (double)s->penalty);
	cache.facts = how->regions > 1 ? NULL : fleet_facts_new(&keen, TABLED_NODES);
	how->samples = 0;
	how->hot = fmax(how->hot * RAISED_HEAT, how->cold);

	struct solution raised = same_routes(t->in, start, &keen);
	struct cooling part = take_share(how, RAISED_SHARE, &deadline);

	deadline.progress = NULL;
	run_phase(&cache, &raised, &part, &none);

	struct solution plan = same_routes(&keen, &raised, t->in);

	run_phase(t, &plan, how, &none);
	free(raised.stop);
	solutions_free(&none);
	fleet_facts_free(cache.facts);
	free(keen.stop);
	return plan;
}

void anneal_fleet(const struct distance_cache *t, const struct solution *start,
                  const struct cooling *how, solution_vec *made)
{
	struct solution plan = solution_copy(start), rival = {0};
	struct cooling rest = *how, part;
	struct deadline deadline;

	if (how->until_feasible || time_is_up(how->deadline)) {
		anneal_plan(t, start, how, made);
		free(plan.stop);
		return;
	}
	if (tuned("raise_penalties") && t->facts->has_prizes && !t->facts->has_begun &&
	    !how->warm) {
		part = take_share(&rest, tuned("raise_penalties"), &deadline);
		rival = raise_penalties(t, &plan, &part);
	}
	if (t->in->balance) {
		part = take_share(&rest, BALANCE_SHARE, &deadline);
		part.aim = EVEN_OUT;
		part.samples = 0;
		run_phase(t, &plan, &part, made);
	}
	part = take_share(&rest, 1 - SETTLING_SHARE, &deadline);
	run_phase(t, &plan, &part, made);
	if (rival.stop)
		keep_better(&plan, rival);
	rest.hot = rest.cold;
	rest.cold /= 4;
	rest.aim = SETTLE;
	rest.samples = 0;
	anneal_plan(t, &plan, &rest, made);
	free(plan.stop);
}
