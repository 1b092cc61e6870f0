#include "vrp/sisr/anneal.h"

#include "vrp/sisr/ruin.h"

enum {
	NEIGHBOURS = 64,     /* among which a ruin finds its routes */
	TABLED_NODES = 1500, /* past this a table of costs no longer fits the cache */
	ROUND = 256,         /* steps between looks at the clock */
};

/*
 * Overload is allowed at a price, which lets tightly packed routes trade customers.  The price
 * starts at some mean edges for a mean demand, and moves each round so that the chain is feasible
 * for this share of its steps.  Until it has been so once, the price rises fast.
 */
#define FIRST_PRICE 5.0
#define FEASIBLE_SHARE 0.85
#define PRICE_STEP 1.02
#define URGENT_STEP 1.2

struct terrain terrain_new(const struct instance *in, int threads)
{
	struct terrain t = {in, neighbours_new(in, NEIGHBOURS, threads)};

	NEW(t.home, in->n);
	for (int v = 0; v < in->n; v++)
		t.home[v] = edge_cost(in, in->depot, v);
	if (in->n <= TABLED_NODES && cost_ceiling(in) <= INT32_MAX)
		NEW(t.table, (size_t)in->n * in->n);
	for (int a = 0; a < in->n && t.table; a++)
		for (int b = 0; b < a; b++)
			t.table[a * in->n + b] = t.table[b * in->n + a] =
			        (int32_t)edge_cost(in, a, b);
	return t;
}

void terrain_free(struct terrain *t)
{
	free(t->near.row);
	free(t->home);
	free(t->table);
}

/*
 * The best solution is not copied when it is met, which would take linear time.  It is the present
 * one less the edits in the journal, until those grow as long as a copy.
 */
struct chain {
	struct ruin ruin;
	struct solution best;
	int64_t best_cost;
	bool best_in_journal;
	solution_vec *samples;
	int due; /* samples to take in this round */
};

static void save_best(struct chain *c)
{
	struct routes *r = &c->ruin.routes;

	if (c->best_in_journal) {
		struct routes copy = routes_clone(r);

		routes_undo(&copy, 0);
		keep_better(&c->best, routes_solution(&copy));
		routes_free(&copy);
	}
	c->best_in_journal = false;
	r->journal.count = 0;
}

static bool is_feasible(const struct routes *r)
{
	return !r->overload && (!r->in->fleet || r->used <= r->in->fleet);
}

static void note_solution(struct chain *c)
{
	struct routes *r = &c->ruin.routes;

	if (r->cost < c->best_cost && is_feasible(r)) {
		c->best_cost = r->cost;
		c->best_in_journal = true;
		r->journal.count = 0;
	} else if (!c->best_in_journal || r->journal.count > 8 * r->in->n) {
		save_best(c);
	}
}

static void step(struct chain *c, double temperature)
{
	struct ruin *r = &c->ruin;
	int edits = r->routes.journal.count;
	double limit = penalised_cost(r) - temperature * log(random_unit(&r->random));

	remove_strings(r);
	if (recreate(r, limit))
		note_solution(c);
	else
		routes_undo(&r->routes, edits);
}

/* Empties the lightest route into the others, overloading them if need be. */
static void drop_route(struct chain *c)
{
	struct routes *r = &c->ruin.routes;
	int edits = r->journal.count, lightest = r->slot[random_below(&c->ruin.random, r->used)];

	for (int i = 0; i < r->used && !r->in->fixed; i++)
		if (r->route[r->slot[i]].load < r->route[lightest].load)
			lightest = r->slot[i];
	remove_route(&c->ruin, lightest);
	if (recreate(&c->ruin, HUGE_VAL))
		note_solution(c);
	else
		routes_undo(r, edits);
}

static void run_round(struct chain *c, int steps, double temperature, double first_price)
{
	struct routes *r = &c->ruin.routes;
	int feasible = 0, between = steps / (c->due + 1), waited = 0;

	for (int tries = r->used; r->in->fleet && r->used > r->in->fleet && tries; tries--)
		drop_route(c);
	for (int i = 0; i < steps; i++) {
		step(c, temperature);
		feasible += !r->overload;
		if (c->due && ++waited > between && is_feasible(r)) {
			PUSH(*c->samples, routes_solution(r));
			c->due--;
			waited = 0;
		}
	}
	c->ruin.penalty *= c->best_cost == INT64_MAX           ? URGENT_STEP
	                   : feasible < FEASIBLE_SHARE * steps ? PRICE_STEP
	                                                       : 1 / PRICE_STEP;
	c->ruin.penalty = CLAMP(c->ruin.penalty, first_price / 100, first_price * 1e6);
}

void anneal(const struct terrain *t, const struct solution *start, const struct cooling *how,
            solution_vec *made)
{
	const struct instance *in = t->in;
	double price = FIRST_PRICE * ((double)start->cost + 1) / ((double)total_demand(in) + 1);
	struct chain c = {{routes_new(in, start), &t->near, t->home, t->table, how->random, price},
	                  .best_cost = INT64_MAX,
	                  .samples = made};
	struct routes *r = &c.ruin.routes;
	double allowed = time_left(how->watch), done = in->n <= 2 || time_is_up(how->watch);
	int sampled = 0;

	NEW(c.ruin.mark, in->n);
	note_solution(&c);
	for (int64_t steps = 0; done < 1; steps += ROUND) {
		run_round(&c, (int)MIN(how->steps - steps, ROUND),
		          how->hot * pow(how->cold / how->hot, done), price);
		done = fmax((double)(steps + ROUND) / (double)how->steps,
		            1 - time_left(how->watch) / allowed);
		done = done > 1 || time_is_up(how->watch) ? 1 : done;
		c.due = (int)(done * how->samples) - sampled;
		sampled += c.due;
		if (c.best_cost < INT64_MAX)
			report_progress(how->watch, c.best_cost);
	}
	save_best(&c);
	if (c.best.stop)
		PUSH(*made, c.best);
	routes_free(r);
	free(c.ruin.absent.at);
	free(c.ruin.ruined.at);
	free(c.ruin.gap.at);
	free(c.ruin.mark);
}
