#include "vrp/sisr/chain.h"

#include "base/tuning.h"
#include "vrp/sisr/fleet/moves.h"

/*
 * Capacity is worth more in a long route.  So under a single penalty, overload would gather far
 * from the depot, where it is the dearest to remove.  Each unit of overload therefore also pays
 * this many times its share of the route's travel.
 */
#define FAR_OVERLOAD 2.5

/* The share of steps that exchange tails; more where strings do little: long routes, or windows. */
#define CROSS_RATE 0.25
#define HIGH_CROSS_RATE 0.6

/* The share of steps that ruin a route with excess, if there is one. */
#define TROUBLE_RATE 0.05

/* The shares that ruin round a stop that waits for a position, and that try one wherever they ruin.
 */
#define WAITING_RATE 0.1
#define RECALL_RATE 0.3
#define SEEKING_RATE 0.4 /* both, for a chain that is seeking */

enum {
	ROOMY_STEPS = 64, /* between searches for roomy routes, */
	ROOMY_TRIED = 16, /* each among so many */
};

static void suspect(struct suspects *s, int item)
{
	if (!s->is_listed[item])
		PUSH(s->list, item);
	s->is_listed[item] = true;
}

static bool is_waiting(const struct linked_routes *r, int stop)
{
	return r->stop[stop].route == LEFT_OUT && r->fleet->urgency[stop] > 0;
}

/* A random item that is still in trouble, or -1.  Those that no longer are leave the list. */
static int draw_suspect(struct chain *c, struct suspects *s,
                        bool (*holds)(const struct linked_routes *, int))
{
	while (s->list.count) {
		int *item = &s->list.at[random_below(&c->ruin.random, s->list.count)];

		if (holds(&c->ruin.routes, *item))
			return *item;
		s->is_listed[*item] = false;
		*item = s->list.at[--s->list.count];
	}
	return -1;
}

static void keep_change(struct chain *c)
{
	struct linked_routes *r = &c->ruin.routes;

	for (const struct saved_route *s = r->old_route.at; s != END(r->old_route); s++)
		if (has_excess(r, s->index))
			suspect(&c->troubled, s->index);
	for (int i = 0; r->fleet && r->sum.missed > 0 && i < r->old_stop.count; i++)
		if (is_waiting(r, r->old_stop.at[i].index))
			suspect(&c->waiting, r->old_stop.at[i].index);
	record_change(&c->best, r);
	linked_keep(r);
}

/*
 * A vehicle is saved only when its last customer leaves, and a high temperature spreads the
 * customers over too many routes.  The route-elimination bias counters that: a step is credited for
 * raising the sum of the routes' squared sizes, at a rate that makes a customer's move from a tiny
 * route to a usual one worth the bias.  Few steps earn more than two such moves, so the search for
 * positions gives up past that.
 */
static void finish_step(struct chain *c, double limit, double bias)
{
	struct linked_routes *r = &c->ruin.routes;
	bool placed = recreate(&c->ruin, limit + 2 * bias);
	double route = c->total_size / MAX(r->used, 1), customer = c->total_size / r->in->n;
	double credit = bias * (r->sum.squares - r->old_sum.squares) / (2 * route * customer);

	if (placed && r->fleet && penalised_cost(&c->ruin) - credit <= limit)
		confirm_estimates(r);
	if (placed && penalised_cost(&c->ruin) - credit <= limit)
		keep_change(c);
	else
		linked_undo(r);
}

/* A customer on a route with excess, or -1. */
static int find_trouble(struct chain *c)
{
	const struct linked_routes *r = &c->ruin.routes;
	int route = draw_suspect(c, &c->troubled, has_excess);

	if (route < 0)
		return -1;

	int v = r->stop[depot_stop(r, route)].after;

	for (int k = random_below(&c->ruin.random, r->route[route].size); k; k--)
		v = r->stop[v].after;
	return v;
}

/* The lightest of some random routes. */
static void find_roomy(struct ruin *r)
{
	const struct linked_routes *all = &r->routes;
	int tried = MIN(all->used, ROOMY_TRIED), at = random_below(&r->random, all->used);

	r->roomy_count = 0;
	for (int i = 0; i < tried; i++, at = (at + 1) % all->used)
		r->roomy_count =
		        keep_least(r->roomy, r->roomy_count, ROOMY_ROUTES,
		                   (struct keyed){all->route[all->slot[at]].load, all->slot[at]});
}

/* Nodes are numbered along the routes, so seeds in turn read much the same lines of the tables. */
static int next_seed(struct chain *c)
{
	const struct instance *in = c->ruin.routes.in;

	do
		c->last_seed = c->last_seed + 1 < in->n ? c->last_seed + 1 : 0;
	while (c->last_seed == in->depot);
	return c->last_seed;
}

static void ruin_fleet(struct chain *c, int seed)
{
	struct ruin *r = &c->ruin;
	double chance = random_unit(&r->random);
	double round = r->seeking ? SEEKING_RATE : WAITING_RATE;
	double anywhere = r->seeking ? SEEKING_RATE : RECALL_RATE;
	int waiting = chance < round + anywhere ? draw_suspect(c, &c->waiting, is_waiting) : -1;

	if (seed < 0 && chance < round)
		seed = waiting;
	complete_ruin(r, remove_strings(r, seed), waiting);
	if (random_unit(&r->random) < c->vehicle_rate)
		change_vehicle(r);
}

void chain_step(struct chain *c, double temperature)
{
	struct ruin *r = &c->ruin;
	double limit = penalised_cost(r) - temperature * log(random_unit(&r->random));
	int trouble = random_unit(&r->random) < TROUBLE_RATE ? find_trouble(c) : -1;

	if (r->routes.fleet) {
		r->routes.fleet->deferral =
		        random_unit(&r->random) < c->hopeful_rate ? DEFER_ALL : DEFER_SAFELY;
		ruin_fleet(c, trouble);
	} else {
		if (c->steps++ % ROOMY_STEPS == 0)
			find_roomy(r);
		remove_strings(r, trouble < 0 ? next_seed(c) : trouble);
	}
	if (random_unit(&r->random) < c->cross_rate)
		cross_routes(r);
	finish_step(c, limit, c->bias * temperature);
}

void chain_dissolve(struct chain *c, int route)
{
	c->ruin.no_new_route = c->ruin.routes.used > 1;
	remove_route(&c->ruin, route);
	if (c->ruin.routes.fleet)
		complete_ruin(&c->ruin, c->ruin.absent.at[0], -1);
	finish_step(c, HUGE_VAL, 0);
	c->ruin.no_new_route = false;
}

/* Fixed edges may defeat the attempt on a route, so with those it is any route. */
void chain_meet_fleet(struct chain *c)
{
	const struct linked_routes *r = &c->ruin.routes;

	for (int tries = r->used; r->in->fleet && r->used > r->in->fleet && tries; tries--) {
		int route = r->slot[random_below(&c->ruin.random, r->used)];

		for (int i = 0; i < r->used && !r->in->fixed; i++)
			if (r->route[r->slot[i]].size < r->route[route].size)
				route = r->slot[i];
		chain_dissolve(c, route);
	}
}

void chain_urge(struct chain *c, double by)
{
	struct linked_routes *r = &c->ruin.routes;

	for (const int *v = c->waiting.list.at; v != END(c->waiting.list); v++)
		if (r->stop[*v].route == LEFT_OUT && !is_optional(r->fleet->facts, *v)) {
			r->fleet->urgency[*v] += by;
			r->sum.missed += by;
		}
	r->old_sum = r->sum;
}

struct chain chain_new(const struct distance_cache *t, const struct solution *start,
                       struct prices prices, struct random random)
{
	const struct instance *in = t->in;
	bool full = !t->facts && in->fleet > 1 && tuned("full_fleet") &&
	            routes_for(total_demand(in), capacity_of(in)) >= in->fleet;
	struct chain c = {
	        .ruin = {.routes = linked_new(t, start),
	                 .random = random,
	                 .price = prices,
	                 .removed = tuned("removed") * (1 - (t->facts ? t->facts->gentleness : 0)),
	                 .fewest_strings =
	                         !t->facts && in->fleet != 1 && tuned("second_string") ? 2 : 1,
	                 .far_price =
	                         t->facts || full ? 0 : FAR_OVERLOAD / (double)capacity_of(in)},
	        .full_fleet = full,
	        .cross_rate = tuned("tail_exchange") *
	                      (CROSS_RATE + (HIGH_CROSS_RATE - CROSS_RATE) *
	                                            (in->window ? 1 : how_long(in, start))),
	        .vehicle_rate = in->types > 1 ? tuned("change_vehicle") : 0,
	        .hopeful_rate = tuned("hopeful_steps"),
	        .last_seed = -1,
	        .total_size = t->facts || in->window || in->unladen ? in->n
	                                                            : (double)total_demand(in) + 1,
	};
	const struct linked_routes *r = &c.ruin.routes;

	c.best = record_new(r);
	NEW(c.troubled.is_listed, in->n);
	for (int i = 0; i < r->used; i++)
		suspect(&c.troubled, r->slot[i]);
	if (r->fleet)
		NEW(c.waiting.is_listed, in->n);
	for (int v = 0; v < in->n && r->fleet; v++)
		if (is_waiting(r, v))
			suspect(&c.waiting, v);
	return c;
}

void chain_free(struct chain *c)
{
	ruin_free(&c->ruin);
	record_free(&c->best);
	free(c->troubled.list.at);
	free(c->troubled.is_listed);
	free(c->waiting.list.at);
	free(c->waiting.is_listed);
}
