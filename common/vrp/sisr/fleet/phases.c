#include "vrp/sisr/fleet/phases.h"

#include "base/tuning.h"
#include "vrp/sisr/regions.h"

/* The share of a run that goes to the balance, and of what is left, to settling the best plan. */
#define BALANCE_SHARE 0.45
#define SETTLING_SHARE 0.04

/* Vehicles come first where each costs so many times what the mean route does besides. */
#define DOMINANT 3.0
#define SAVING_HEAT 0.5 /* in mean legs, while they are being saved */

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

static bool vehicles_come_first(const struct fleet_facts *f, const struct solution *s)
{
	const struct instance *in = f->in;
	double fixed = (double)in->type->rates.fixed;

	for (int t = 1; t < in->types; t++)
		if (in->type[t].rates.fixed != in->type->rates.fixed)
			return false;
	return !f->has_optional && !f->has_begun && !in->balance && s->routes > 1 &&
	       fixed > DOMINANT * ((double)s->cost / s->routes - fixed);
}

/* Whether so many of the largest vehicle could carry the deliveries. */
static bool could_carry(const struct fleet_facts *f, int routes)
{
	const struct instance *in = f->in;

	for (int k = 0; k < f->loads && !f->has_reloads; k++) {
		double total = 0, largest = 0;

		for (int v = 0; v < in->n; v++)
			total += (double)load_of(f, v, k).delivery;
		for (int t = 0; t < in->types; t++)
			largest = MAX(largest, (double)in->type[t].capacity[k]);
		if (total > largest * routes)
			return false;
	}
	return routes > 0;
}

/* Whether so many of the longest shift have time for the service. */
static bool could_serve(const struct distance_cache *t, int routes)
{
	const struct instance *in = t->in;
	const struct fleet_facts *f = t->facts;
	double work = 0, longest = 0;

	for (const int *v = f->movable.at; v != END(f->movable); v++) {
		int64_t least = service_at(in, *v);

		for (int k = 0; k < in->handlings; k++)
			least = MIN(least, in->handling[k].service[*v]);
		work += (double)least;
	}
	for (const struct vehicle_type *type = in->type; type < in->type + in->types; type++)
		longest = MAX(longest, (double)MIN(type->max_duration,
		                                   latest_return(in, type) -
		                                           leaving_window(in, type).earliest));
	return work < longest * routes;
}

/* The plan's routes, priced for this instance, but for its smallest `dropped`: none or one. */
static struct solution replan(const struct instance *in, const struct solution *s, int dropped)
{
	route_vec routes = {0};

	for (struct route_walk w = {0}; next_route(in, s, &w);) {
		PUSH(routes, w.route);
		if (w.route.count < routes.at->count)
			SWAP(struct route, routes.at[0], routes.at[routes.count - 1]);
	}

	struct solution rest = solution_of_routes(in, routes.at + dropped, routes.count - dropped);

	free(routes.at);
	return rest;
}

/*
 * Fleet minimisation: the smallest route is dropped, and a chain that may not open another looks
 * for a plan that serves all.  It sees no fixed costs, which would drown its prices.
 */
static void save_vehicles(const struct distance_cache *t, struct solution *plan,
                          struct cooling *how)
{
	struct instance bare = *t->in;
	struct distance_cache cache = {.in = &bare, .near = t->near};
	solution_vec found = {0};

	bare.type = memcpy(allocate(bare.types, sizeof *bare.type), bare.type,
	                   bare.types * sizeof *bare.type);
	for (int i = 0; i < bare.types; i++)
		bare.type[i].rates.fixed = 0;
	cache.facts = fleet_facts_new(&bare, TABLED_NODES);
	how->hot = how->cold = SAVING_HEAT * mean_leg(&bare, plan, false);
	how->samples = 0;
	how->until_feasible = true;
	how->aim = SERVE_ALL;
	while (how->steps > 0 && !time_is_up(how->deadline) &&
	       could_carry(cache.facts, plan->routes - 1) &&
	       could_serve(&cache, plan->routes - 1)) {
		struct solution fewer = replan(&bare, plan, !plan->shortfall.stops);

		cache.facts->spare = plan->shortfall.stops ? t->facts->spare : fewer.routes;
		how->random = random_for(random_bits(&how->random), 0);
		how->steps -= anneal(&cache, &fewer, how, &found);
		free(fewer.stop);
		if (!found.count || !keep_better(plan, replan(t->in, found.at, 0)))
			break;
		free(found.at[--found.count].stop);
	}
	solutions_free(&found);
	fleet_facts_free(cache.facts);
	free(bare.type);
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

	struct solution raised = replan(&keen, start, 0);
	struct cooling part = take_share(how, RAISED_SHARE, &deadline);

	deadline.progress = NULL;
	run_phase(&cache, &raised, &part, &none);

	struct solution plan = replan(t->in, &raised, 0);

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
	if (tuned("save_vehicles") && t->near.row && vehicles_come_first(t->facts, start)) {
		part = take_share(&rest, tuned("save_vehicles"), &deadline);
		deadline.progress = NULL;
		save_vehicles(t, &plan, &part);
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
