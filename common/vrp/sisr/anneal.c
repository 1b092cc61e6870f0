#include "vrp/sisr/anneal.h"

#include "vrp/sisr/ruin.h"

/* Steps between looks at the clock, and between changes of price. */
enum { ROUND = 256 };

/*
 * Excess is allowed at a price, which lets tightly packed routes trade customers.  The price of
 * load starts at some mean edges for a mean demand, and that of time at some costs for a unit.
 * Each moves every round so that the chain is without its excess for a share of the steps.  Until
 * the chain has been feasible once, they rise fast.
 */
#define FIRST_PRICE 5.0
#define WITHIN_LOAD 0.8
#define WITHIN_TIME 0.85
#define PRICE_STEP 1.02
#define URGENT_STEP 1.2
#define PRICE_RANGE 1e4

/*
 * Room is worth more in a long route, so at one price overload would gather far from the depot,
 * where it is the dearest to be rid of.  Each unit also pays this many times its share of the
 * route.
 */
#define HAUL 2.5

/* The shares of steps that exchange tails, and that ruin a route with excess if there is one. */
#define CROSS_RATE 0.5
#define TROUBLE_RATE 0.05

#define ROOMY 4.0
/* Steps a node without less excess, after which a chain that was never feasible is shaken. */
#define PATIENCE 50.0

/*
 * The best solution is not copied whole when it is met, which would take linear time.  Only the
 * successors of the customers that have moved since the last are.
 */
struct record {
	int64_t cost; /* INT64_MAX until there is one */
	int *next;
	int_vec moved;
	bool *has_moved;
};

struct chain {
	struct ruin ruin;
	struct record best;
	double first_load_price;
	solution_vec *samples;
	double least_excess; /* since the last shake, while it has never been feasible */
	int stalled;         /* rounds since then */
	int_vec troubled;    /* routes that had excess when they last changed */
	bool *is_troubled;
	int due; /* samples to take at the next chances */
};

static void note_moved(struct record *best, int v)
{
	if (!best->has_moved[v])
		PUSH(best->moved, v);
	best->has_moved[v] = true;
}

static void keep_change(struct chain *c)
{
	struct rings *r = &c->ruin.rings;
	struct record *best = &c->best;

	for (const struct saved_stop *s = r->old_stop.at; s != END(r->old_stop); s++)
		if (is_customer(r, s->index))
			note_moved(best, s->index);
	for (const struct saved_route *s = r->old_route.at; s != END(r->old_route); s++)
		if (has_excess(r, s->index) && !c->is_troubled[s->index]) {
			c->is_troubled[s->index] = true;
			PUSH(c->troubled, s->index);
		}
	rings_keep(r);
	if (r->sum.cost >= best->cost || !is_feasible(r))
		return;
	best->cost = r->sum.cost;
	while (best->moved.count) {
		int v = best->moved.at[--best->moved.count];

		best->next[v] = r->stop[r->stop[v].after].node;
		best->has_moved[v] = false;
	}
}

static void finish_step(struct chain *c, double limit)
{
	if (recreate(&c->ruin, limit))
		keep_change(c);
	else
		rings_undo(&c->ruin.rings);
}

/* A route with excess, or -1. */
static int find_trouble(struct chain *c)
{
	while (c->troubled.count) {
		int *route = &c->troubled.at[random_below(&c->ruin.random, c->troubled.count)];

		if (has_excess(&c->ruin.rings, *route))
			return *route;
		c->is_troubled[*route] = false;
		*route = c->troubled.at[--c->troubled.count];
	}
	return -1;
}

static void step(struct chain *c, double temperature)
{
	struct ruin *r = &c->ruin;
	double limit = penalised_cost(r) - temperature * log(random_unit(&r->random));

	remove_strings(r, random_unit(&r->random) < TROUBLE_RATE ? find_trouble(c) : -1);
	if (random_unit(&r->random) < CROSS_RATE)
		cross_routes(r);
	finish_step(c, limit);
}

/* Empties a route into the others, whatever excess that gives: the smallest, or any. */
static void drop_route(struct chain *c, bool smallest)
{
	struct rings *r = &c->ruin.rings;
	int route = r->slot[random_below(&c->ruin.random, r->used)];

	for (int i = 0; i < r->used && smallest; i++)
		if (r->route[r->slot[i]].size < r->route[route].size)
			route = r->slot[i];
	remove_route(&c->ruin, route);
	c->ruin.no_new_route = r->used > 0;
	finish_step(c, HUGE_VAL);
	c->ruin.no_new_route = false;
}

/*
 * Excess that no price removes may need a truck that is in use far away, and no step can bring
 * one.  So a chain that has stalled frees a truck, and lowers its prices to melt what is frozen.
 */
static void shake_if_stalled(struct chain *c)
{
	struct ruin *r = &c->ruin;
	const struct totals *sum = &r->rings.sum;
	double excess = c->first_load_price * (double)sum->overload +
	                FIRST_PRICE * (double)sum->excess_time +
	                (double)r->rings.in->no_road * sum->missing_roads;

	if (excess < c->least_excess) {
		c->least_excess = excess;
		c->stalled = 0;
	} else if (++c->stalled * ROUND > PATIENCE * r->rings.in->n) {
		r->load_price = c->first_load_price * random_unit(&r->random);
		r->time_price = FIRST_PRICE * random_unit(&r->random);
		c->least_excess = HUGE_VAL;
		drop_route(c, false);
	}
}

/* The lightest of some random routes. */
static void find_roomy(struct ruin *r)
{
	const struct rings *all = &r->rings;
	int tried = MIN(all->used, 4 * (int)ROOMY), at = random_below(&r->random, all->used);

	r->roomy_count = 0;
	for (int i = 0; i < tried; i++, at = (at + 1) % all->used)
		r->roomy_count =
		        keep_least(r->roomy, r->roomy_count, (int)ROOMY,
		                   (struct keyed){all->route[all->slot[at]].load, all->slot[at]});
}

static double next_price(double price, double first, bool too_low, bool urgent)
{
	price *= !too_low ? 1 / PRICE_STEP : urgent ? URGENT_STEP : PRICE_STEP;
	return CLAMP(price, first / PRICE_RANGE, first * PRICE_RANGE);
}

static void run_round(struct chain *c, int steps, double temperature)
{
	struct ruin *ruin = &c->ruin;
	struct rings *r = &ruin->rings;
	int within_load = 0, within_time = 0, between = steps / (c->due + 1), waited = 0;

	for (int tries = r->used; r->in->fleet && r->used > r->in->fleet && tries; tries--)
		drop_route(c, !r->in->fixed);
	if (c->best.cost == INT64_MAX)
		shake_if_stalled(c);
	for (int i = 0; i < steps; i++) {
		if (i % 64 == 0)
			find_roomy(ruin);
		step(c, temperature);
		within_load += !r->sum.overload;
		within_time += !r->sum.excess_time;
		if (c->due && ++waited > between && is_feasible(r)) {
			PUSH(*c->samples, rings_solution(r));
			c->due--;
			waited = 0;
		}
	}

	bool urgent = c->best.cost == INT64_MAX;

	ruin->load_price = next_price(ruin->load_price, c->first_load_price,
	                              within_load < WITHIN_LOAD * steps, urgent);
	ruin->time_price = next_price(ruin->time_price, FIRST_PRICE,
	                              within_time < WITHIN_TIME * steps, urgent);
}

double mean_leg(const struct instance *in, const struct solution *s, bool between_customers)
{
	double sum = 0;
	int legs = 0;

	for (int i = 0; i < s->length; i++) {
		int a = s->stop[i], b = stop_after(s, i);

		if (!has_road(in, a, b) ||
		    (between_customers && (a == in->depot || b == in->depot)))
			continue;
		sum += (double)edge_cost(in, a, b);
		legs++;
	}
	return (sum + 1) / MAX(legs, 1);
}

static struct chain chain_new(const struct terrain *t, const struct solution *start,
                              struct random random)
{
	const struct instance *in = t->in;
	double price = FIRST_PRICE * mean_leg(in, start, false) * start->length /
	               ((double)total_demand(in) + 1);
	struct chain c = {
	        .ruin = {.rings = rings_new(t, start),
	                 .random = random,
	                 .load_price = price,
	                 .haul_price = HAUL / (double)in->capacity,
	                 .time_price = FIRST_PRICE},
	        .best = {.cost = INT64_MAX, .next = solution_successors(start, in->n)},
	        .first_load_price = price,
	        .least_excess = HUGE_VAL,
	};

	NEW(c.best.has_moved, in->n);
	NEW(c.is_troubled, in->n);
	for (int route = 0; route < c.ruin.rings.used; route++) {
		c.is_troubled[route] = true; /* until find_trouble() has looked */
		PUSH(c.troubled, route);
	}
	keep_change(&c);
	return c;
}

static void chain_free(struct chain *c)
{
	ruin_free(&c->ruin);
	free(c->troubled.at);
	free(c->is_troubled);
	free(c->best.next);
	free(c->best.moved.at);
	free(c->best.has_moved);
}

void anneal(const struct terrain *t, const struct solution *start, const struct cooling *how,
            solution_vec *made)
{
	struct chain c = chain_new(t, start, how->random);
	double allowed = time_left(how->watch), progress = 0;
	int sampled = 0;

	c.samples = made;
	for (int64_t steps = 0; t->in->n > 2 && progress < 1 && !time_is_up(how->watch);
	     steps += ROUND) {
		double temperature = how->hot * pow(how->cold / how->hot, progress);

		run_round(&c, (int)MIN(how->steps - steps, ROUND), temperature);
		progress = fmax((double)(steps + ROUND) / (double)how->steps,
		                1 - time_left(how->watch) / allowed);
		for (; sampled + 1 < how->samples && sampled + 1 <= progress * how->samples;
		     sampled++)
			c.due++;
		if (c.best.cost < INT64_MAX && how->until_feasible)
			break;
		if (c.best.cost < INT64_MAX)
			report_progress(how->watch, c.best.cost);
	}
	if (how->samples && is_feasible(&c.ruin.rings))
		PUSH(*made, rings_solution(&c.ruin.rings));
	if (c.best.cost < INT64_MAX)
		PUSH(*made, solution_from_successors(t->in, c.best.next));
	chain_free(&c);
}
