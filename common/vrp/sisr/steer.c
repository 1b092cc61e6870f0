#include "vrp/sisr/steer.h"

#include "base/tuning.h"

/* The shares of steps to be without each kind of excess. */
#define WITHIN_LOAD 0.8
#define WITHIN_TIME 0.85
#define WITHIN_BANS 0.9
#define WITHIN_BALANCE 0.7
#define WITHIN_SHORTFALL 0.3

/* With no truck to spare, few ways lead from one packing to another without overload. */
#define WITHIN_FULL_LOAD 0.1

/* On sparse roads, the way to a stop that is not yet served leads over missing ones. */
#define SEEKING_BANS 0.3

/* Until the chain has been feasible once, prices rise fast. */
#define PRICE_STEP 1.02
#define URGENT_STEP 1.2
#define PRICE_RANGE 1e4

/* A chain that settles a plan has fixed prices, which rank plans as the model does. */
#define STRICT_UNBALANCE 1e2
#define STRICT_ABSENCE 1e4
#define STRICT_EXCESS 1e10

/*
 * A chain that balances its routes aims this far below its best at first, and at such a price at
 * most.
 */
#define TIGHTENING 0.02
#define MOST_EVENING 30.0

/* The price of a stop left out rises so many times over a run. */
#define LAST_ABSENCE 30.0

/* A chain that takes no excess has only urgency to move it: the absence counters of the paper. */
#define HARD_URGENCY 0.001 /* a step */

/* Steps per node without less excess, after which a chain that was never feasible is shaken. */
#define PATIENCE 50.0

struct steering steering_new(struct prices first, enum steering_aim aim)
{
	return (struct steering){.first = first, .aim = aim, .least_excess = HUGE_VAL};
}

struct prices starting_prices(const struct steering *s)
{
	struct prices p = s->first;

	if (s->aim == LOWER_COST || s->aim == EVEN_OUT)
		return p;
	return (struct prices){STRICT_EXCESS * p.load, STRICT_EXCESS * p.time,
	                       STRICT_EXCESS * p.banned, STRICT_UNBALANCE * p.unbalance,
	                       (s->aim == SETTLE ? STRICT_ABSENCE : 1) * p.absence};
}

/*
 * Excess that no price removes may need a truck that is in use far away, and no step can bring
 * one.  So a chain that has stalled frees a truck, and lowers its prices so that it can move again.
 */
static void shake_if_stalled(struct steering *s, struct chain *c)
{
	struct ruin *r = &c->ruin;
	const struct linked_routes *all = &r->routes;
	double excess =
	        s->first.load * (double)all->sum.overload +
	        s->first.time * (double)all->sum.excess_time +
	        (all->fleet ? s->first.banned : (double)all->in->no_road) * all->sum.banned_legs;

	if (excess < s->least_excess) {
		s->least_excess = excess;
		s->stalled = 0;
	} else if (all->used && (s->stalled += s->steps) > PATIENCE * all->in->n) {
		r->price.load = s->first.load * random_unit(&r->random);
		r->price.time = s->first.time * random_unit(&r->random);
		s->least_excess = HUGE_VAL;
		chain_dissolve(c, all->slot[random_below(&r->random, all->used)]);
	}
}

/* The balance is a limit on routes: the best so far, or while the chain balances them, less. */
static void aim_balance(const struct steering *s, struct chain *c, double progress)
{
	int64_t target = c->best.shortfall.imbalance;

	if (s->aim == EVEN_OUT)
		target -= 1 + (int64_t)(TIGHTENING * (1 - progress) * (double)target);
	if (target != c->ruin.routes.fleet->target)
		set_balance_target(&c->ruin.routes, target);
}

void begin_round(struct steering *s, struct chain *c, int steps, double progress)
{
	s->steps = steps;
	chain_meet_fleet(c);
	if (!has_best(c))
		shake_if_stalled(s, c);
	else if (c->ruin.routes.in->balance)
		aim_balance(s, c, progress);
}

/* A fleet's first prices can be far off, so they rise ever faster while an excess never ends. */
static void move_price(const struct steering *s, const struct chain *c, struct gauge *g,
                       double share, double *price, double first)
{
	g->streak = g->within || !c->ruin.routes.fleet ? 0 : g->streak + 1;

	double rise = has_best(c) ? fmin(pow(PRICE_STEP, 1 + g->streak), 2) : URGENT_STEP;

	*price *= g->within < share * s->steps ? rise : 1 / PRICE_STEP;
	*price = CLAMP(*price, first / PRICE_RANGE, first * PRICE_RANGE);
	g->within = 0;
}

/*
 * A stop left out is cheap at first, so that the chain can trade it for others.  By the end no
 * saving in cost is worth it.
 */
static void steer_absence(struct steering *s, struct chain *c, double progress)
{
	double *price = &c->ruin.price.absence;

	move_price(s, c, &s->absence, WITHIN_SHORTFALL, price, s->first.absence);
	*price = MAX(*price, s->first.absence * pow(LAST_ABSENCE, progress));
	if (c->best.unserved)
		chain_urge(c, tuned("urgency"));
}

void end_round(struct steering *s, struct chain *c, double progress)
{
	struct prices *price = &c->ruin.price;

	if (s->aim == SERVE_ALL)
		chain_urge(c, HARD_URGENCY * s->steps);
	if (s->aim == SETTLE || s->aim == SERVE_ALL)
		return;
	move_price(s, c, &s->load, c->full_fleet ? WITHIN_FULL_LOAD : WITHIN_LOAD, &price->load,
	           s->first.load);
	move_price(s, c, &s->time, WITHIN_TIME, &price->time, s->first.time);
	if (!c->ruin.routes.fleet)
		return;
	move_price(s, c, &s->banned, c->best.unserved ? SEEKING_BANS : WITHIN_BANS, &price->banned,
	           s->first.banned);
	move_price(s, c, &s->unbalance, WITHIN_BALANCE, &price->unbalance, s->first.unbalance);
	if (s->aim == EVEN_OUT)
		price->unbalance = MIN(price->unbalance, s->first.unbalance * MOST_EVENING);
	steer_absence(s, c, progress);
}
