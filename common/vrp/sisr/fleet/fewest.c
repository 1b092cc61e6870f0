/*
 * The smallest route is dropped, and a chain that may not open another looks for a plan that serves
 * all.  A stop grows more urgent while it waits, so it displaces others that are easier to place,
 * as in guided ejection search (Nagata and Braysy 2009).  The chain sees no fixed costs, which
 * would drown its prices.
 */
#include "vrp/sisr/fleet/fewest.h"

#include "base/threads.h"
#include "vrp/sisr/scale.h"

/* Vehicles come first where each costs so many times what the mean route does besides. */
#define DOMINANT 3.0
#define SAVING_HEAT 0.5 /* in mean legs */

/*
 * Some days yield to a chain that passes through excess, and others to one that takes none.  So the
 * two take turns, in spells of so many steps a node.
 */
enum { SPELL_STEPS = 1000 };

bool vehicles_come_first(const struct fleet_facts *f, const struct solution *s)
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

static struct solution without_smallest(const struct instance *in, const struct solution *s)
{
	route_vec routes = {0};

	for (struct route_walk w = {0}; next_route(in, s, &w);) {
		PUSH(routes, w.route);
		if (w.route.count < routes.at->count)
			SWAP(struct route, routes.at[0], routes.at[routes.count - 1]);
	}

	struct solution rest = solution_of_routes(in, routes.at + 1, routes.count - 1);

	free(routes.at);
	return rest;
}

struct saving {
	const struct distance_cache *whole;
	struct distance_cache bare; /* without the fixed costs */
	const struct cooling *how;
	struct solution *plan; /* by attempt */
};

static void attempt(void *context, int index, int worker)
{
	const struct saving *s = context;
	const struct instance *in = s->whole->in;
	struct fleet_facts facts = *s->bare.facts;
	struct distance_cache cache = {.in = s->bare.in, .near = s->bare.near, .facts = &facts};
	struct solution *plan = &s->plan[index];
	struct cooling how = *s->how;
	solution_vec found = {0};

	(void)worker;
	how.hot = how.cold = SAVING_HEAT * mean_leg(cache.in, plan, false);
	how.samples = 0;
	how.until_feasible = true;
	how.aim = index % 2 ? SERVE_ALL : LOWER_COST;
	how.random = random_for(how.random.state, index);
	for (int64_t left = how.steps; left > 0 && !time_is_up(how.deadline) &&
	                               could_carry(&facts, plan->routes - 1) &&
	                               could_serve(&cache, plan->routes - 1);) {
		struct solution fewer = plan->shortfall.stops ? same_routes(in, plan, cache.in)
		                                              : without_smallest(cache.in, plan);

		facts.spare = plan->shortfall.stops ? s->whole->facts->spare : fewer.routes;
		how.random = random_for(random_bits(&how.random), 0);
		how.steps = MIN(left, (int64_t)SPELL_STEPS * in->n);
		left -= anneal(&cache, &fewer, &how, &found) + 1;
		if (!found.count || !keep_better(plan, same_routes(cache.in, found.at, in)))
			how.aim = how.aim == SERVE_ALL ? LOWER_COST : SERVE_ALL;
		free(fewer.stop);
		solutions_free(&found);
	}
}

struct solution save_vehicles(const struct distance_cache *t, const struct solution *start,
                              const struct cooling *how, int attempts)
{
	struct instance bare = *t->in;
	struct saving s = {
	        t, {.in = &bare, .near = t->near}, how, allocate(attempts, sizeof *s.plan)};
	struct solution best = solution_copy(start);

	bare.type = duplicate(bare.type, bare.types, sizeof *bare.type);
	for (int i = 0; i < bare.types; i++)
		bare.type[i].rates.fixed = 0;
	s.bare.facts = fleet_facts_new(&bare, TABLED_NODES);
	for (int i = 0; i < attempts; i++)
		s.plan[i] = solution_copy(start);
	parallel_for(how->threads, attempts, attempt, &s);
	for (int i = 0; i < attempts; i++)
		keep_better(&best, s.plan[i]);
	fleet_facts_free(s.bare.facts);
	free(bare.type);
	free(s.plan);
	return best;
}
