#include "bound/routes/column_generation.h"

#include "base/tuning.h"
#include "setpart/cuts.h"
#include "setpart/dual_smoothing.h"

/*
 * Temperatures, in typical edges.  A round cools from one to another by halves, and its bound falls
 * short by a few times the last for each route.  The first round is rough, to have a bound soon.
 */
#define HOT 0.5
#define WARM 0.064
#define COLD 0.004

/* In temperatures: walks up to this reduced cost are added; one below the other is a surprise. */
#define WANTED 2
#define SURPRISE (-1.0)

/* A cycle is forbidden if a walk that has it is used this much. */
#define USED 0.02

/* Rounds go on while one closes this share of the gap, or pricing shows that much to gain. */
#define PAYS 0.04

/*
 * The share of the budget that a round may use before it turns to the bound.  The first keeps more,
 * since if its last pricing does not finish there is no bound at all.
 */
#define COOLING_SHARE 0.6
#define FIRST_COOLING_SHARE 0.4

/* Arcs are eliminated only if the gap is under this many typical edges; else too few would go. */
#define NARROW_GAP 12

/* Makes up for the rounding of a few quotients and products. */
#define MARGIN (1 + 1e-12)

enum {
	NEWTON_STEPS = 4,   /* between pricings */
	MOST_PRICINGS = 12, /* at one temperature */
	PATIENCE = 4,       /* with one effort, before the next is tried */
	MOST_ROUNDS = 16,
	TIGHTENINGS = 2,     /* at one temperature */
	WALKS_PER_NODE = 12, /* that the master keeps when it has twice as many */
	BYTES_PER_NODE = 2000,
};

/* Labels and listings take what is left.  The master, the memories and the arcs must fit. */
bool can_relax(const struct universe *universe, const struct graph *g, const struct budget *budget)
{
	const struct instance *in = universe->in;
	size_t n = universe->n, arcs = 0;

	for (int t = 0; t < in->types && !is_plain(in); t++)
		if (universe->allowed.count[t])
			arcs += n * (n * in->type[t].reloads.count +
			             (g ? MIN(n, 2 + (size_t)g->first[g->n] / g->n) : n));
	return universe->relaxable && n <= MOST_RELAXED_NODES &&
	       n * (n + BYTES_PER_NODE) <= budget->bytes / 4 &&
	       arcs * sizeof(struct arc) <= budget->bytes / 2;
}

struct relaxation *relaxation_new(const struct universe *universe, const struct graph *g,
                                  const struct solution *best)
{
	struct relaxation *r = allocate(1, sizeof *r);
	struct column_pool walks = columns_new(universe);

	assert(universe->n <= MOST_RELAXED_NODES);
	walks.walks = true;
	r->ng = memories_new(universe->n);
	NEW(r->graph, universe->in->types);
	NEW(r->home, universe->in->types);
	for (int t = 0; t < universe->in->types; t++)
		if (universe->allowed.count[t])
			r->graph[r->types++] = pricing_graph_new(universe, t, g, &r->ng);
	r->reversible = r->types && tuned("price_by_halves");
	for (int t = 0; t < r->types; t++)
		r->reversible &= r->graph[t].vehicle.reversible;
	if (best->stop)
		columns_add_solution(&walks, best);
	for (int t = 0; t < r->types; t++)
		for (int j = 0; j < walks.column.count; j++)
			favour_arcs(&r->graph[t], &walks, &walks.column.at[j]);
	columns_add_skips(&walks);
	r->master = master_new(walks, best);
	r->routes = columns_new(universe);
	r->value = -HUGE_VAL;
	return r;
}

static void forget_labels(struct relaxation *r)
{
	for (int t = 0; t < r->types; t++)
		labels_free(&r->home[t]);
	r->priced = r->complete = false;
}

void relaxation_free(struct relaxation *r)
{
	if (!r)
		return;
	forget_labels(r);
	for (int t = 0; t < r->types; t++)
		pricing_graph_free(&r->graph[t]);
	memories_free(&r->ng);
	master_free(&r->master);
	columns_free(&r->routes);
	free(r->graph);
	free(r->home);
	free(r);
}

/*
 * A solution has so many routes, so many of each type, and they share all the load.  Each of these
 * limits how low their reduced costs can add up.
 */
static double least_of_routes(const struct relaxation *r)
{
	const struct universe *g = r->master.universe;
	const struct constraint *fleet = &r->master.row.at[DEPOTS];
	double by_type = 0, rate = 0;

	if (r->least >= 0)
		return fleet->least ? r->least * fleet->least / MARGIN : 0;
	for (int t = 0; t < r->types; t++) {
		int type = r->graph[t].vehicle.type;

		by_type += fmin(r->home[t].least, 0) * MIN(g->allowed.count[type], g->n);
		rate = fmin(rate, r->home[t].least_rate);
	}

	double by_count = fmax(by_type, r->least * fmin(fleet->most, g->n));

	return MARGIN *
	       (rate > -HUGE_VAL ? fmax(by_count, rate * (double)g->total_load) : by_count);
}

static double least_of_skips(struct master *m, struct budget *budget)
{
	double sum = 0;

	columns_add_skips(&m->columns);
	master_reprice(m, budget);
	for (const struct column *c = m->columns.column.at; c != END(m->columns.column); c++)
		sum += c->type == SKIP ? fmin(c->reduced, 0) : 0;
	return sum;
}

/* From each type's leasts, if they are exact; and takes the bound that follows. */
static void sum_leasts(struct relaxation *r, bool exact, struct budget *budget)
{
	struct master *m = &r->master;

	r->least = HUGE_VAL;
	for (int t = 0; t < r->types; t++)
		r->least = fmin(r->least, r->home[t].least);
	r->least_sum = exact ? least_of_routes(r) : -HUGE_VAL;
	if (m->universe->any_optional) /* so that it holds for any part of a solution too */
		r->least_sum = fmin(r->least_sum, 0) + least_of_skips(m, budget);
	if (!exact)
		return;
	r->value = fmax(r->value, dual_value(m) + r->least_sum);
	r->bound = MAX(r->bound, whole_bound(m, r->value));
}

bool relaxation_price_halves(struct relaxation *r, double wanted, const struct solution *best,
                             struct budget *budget)
{
	bool exact = round_duals(&r->master, best);

	forget_labels(r);
	for (int t = 0; t < r->types; t++) {
		struct labels found = price_walks(&r->graph[t], &r->master, CORE, wanted, budget);

		exact &= found.exact;
		r->home[t] = (struct labels){.least = found.least, .least_rate = found.least_rate};
		labels_free(&found);
	}
	sum_leasts(r, exact, budget);
	return exact;
}

/* Adds walks of each type, and returns the least reduced cost that it met. */
static double price_types(struct relaxation *r, enum effort effort, double wanted,
                          const struct solution *best, struct budget *budget)
{
	double least = HUGE_VAL;

	if (effort == CORE && r->reversible) {
		relaxation_price_halves(r, wanted, best, budget);
		return r->least;
	}
	for (int t = 0; t < r->types && !is_spent(budget); t++) {
		struct labels found = price_walks(&r->graph[t], &r->master, effort, wanted, budget);

		least = fmin(least, found.least);
		labels_free(&found);
	}
	return least;
}

/* Prices and smooths by turns, until quick pricing has no more surprises. */
static void settle(struct relaxation *r, double temperature, enum effort most,
                   const struct solution *best, struct budget *budget)
{
	struct master *m = &r->master;
	enum effort effort = GREEDY;
	int n = m->universe->n;

	if (m->columns.column.count > (m->universe->any_optional ? 2 * n : n))
		smooth_duals(m, temperature, NEWTON_STEPS, budget);
	for (int i = 0; i < MOST_PRICINGS && !is_spent(budget); i++) {
		if (m->columns.column.count > 2 * WALKS_PER_NODE * n) {
			master_trim(m, WALKS_PER_NODE * n, HUGE_VAL);
			columns_add_skips(&m->columns);
		}

		bool calm = price_types(r, effort, WANTED * temperature, best, budget) >
		            SURPRISE * temperature;
		bool met = smooth_duals(m, temperature, NEWTON_STEPS, budget);

		if (calm && effort == most && (met || most == WIDE))
			break;
		if (effort < most && (calm || i % PATIENCE == PATIENCE - 1))
			effort++;
		else if (effort == WIDE)
			effort = GREEDY;
	}
}

/* Cuts off the relaxation's solution, by rows and by longer memories.  Returns whether it could. */
static bool tighten(struct relaxation *r, struct budget *budget)
{
	struct master *m = &r->master;
	struct column_pool *c = &m->columns;
	bool grown = false;

	master_drop_slack(m);

	int cuts = add_capacity_cuts(m, budget);

	for (const struct column *walk = c->column.at; walk != END(c->column); walk++)
		if (walk->use > USED)
			grown |= forbid_cycles(&r->ng, stops_of(c, walk), walk->size);
	if (grown) {
		for (struct column *walk = c->column.at; walk != END(c->column); walk++)
			walk->reduced = !is_ng_route(&r->ng, stops_of(c, walk), walk->size);
		master_trim(m, c->column.count, 0);
	}
	return cuts || grown;
}

static void cool(struct relaxation *r, double from, double to, double part,
                 const struct solution *best, struct budget *budget)
{
	struct deadline deadline = deadline_share(budget->deadline, part);
	struct budget share = *budget;
	int64_t given = share.work = (int64_t)(part * (double)budget->work);
	int stages = 1 + (int)lround(log2(from / to));

	share.deadline = &deadline;
	for (int stage = 0; stage < stages && !is_spent(&share); stage++) {
		double heat = ldexp(to, stages - 1 - stage), temperature = heat * r->master.typical;
		enum effort effort = heat <= WARM ? CORE : WIDE;

		settle(r, temperature, effort, best, &share);
		for (int i = 0; i < TIGHTENINGS && r->rounds && heat <= WARM && heat > 2 * to &&
		                !is_spent(&share) && tighten(r, &share);
		     i++)
			settle(r, temperature, effort, best, &share);
	}
	budget->work -= given - share.work;
}

/* No route of a better solution has a higher reduced cost, even if the others' are negative. */
static double cutoff_for_routes(const struct relaxation *r, const struct solution *best)
{
	return duality_gap(&r->master, best) - (r->complete ? fmin(r->least_sum, 0) : 0);
}

bool relaxation_price(struct relaxation *r, const struct solution *best, struct budget *budget)
{
	struct master *m = &r->master;
	struct budget each = *budget;
	bool exact = round_duals(m, best);

	forget_labels(r);
	each.bytes /= MAX(r->types, 1);
	r->priced = true;
	r->complete = exact;
	for (int t = 0; t < r->types; t++) {
		struct labels *home = &r->home[t];

		*home = price_walks(&r->graph[t], m, EXHAUSTIVE, WARM * m->typical, &each);
		r->complete &= home->complete;
		if (!home->complete) { /* these still guide a listing */
			labels_free(home);
			*home = price_walks(&r->graph[t], m, GREEDY, -HUGE_VAL, &each);
		}
	}
	budget->work = each.work;
	sum_leasts(r, r->complete, budget);
	return exact;
}

void relaxation_eliminate(struct relaxation *r, double limit, struct budget *budget)
{
	assert(r->complete);
	for (int t = 0; t < r->types; t++)
		eliminate_arcs(&r->graph[t], &r->master, &r->home[t], limit, budget);
}

void relaxation_finish(struct relaxation *r, const struct solution *best, struct budget *budget)
{
	if (r->priced)
		return;
	r->inexact = !relaxation_price(r, best, budget);
	if (r->complete && r->bound < (best->stop ? best->cost : NO_COST) &&
	    cutoff_for_routes(r, best) < NARROW_GAP * r->master.typical)
		relaxation_eliminate(r, cutoff_for_routes(r, best), budget);
}

/* Pricing by halves gives a bound at each turn, so after the first no budget is kept back. */
bool relaxation_improve(struct relaxation *r, const struct solution *best, struct budget *budget)
{
	struct master *m = &r->master;
	double missed = r->rounds ? -r->least / m->typical : 0, before = r->value;

	forget_labels(r);
	if (r->rounds)
		cool(r, CLAMP(missed / 4, WARM, HOT), COLD, r->reversible ? 1 : COOLING_SHARE, best,
		     budget);
	else
		cool(r, HOT, WARM, r->reversible ? COOLING_SHARE : FIRST_COOLING_SHARE, best,
		     budget);
	r->rounds++;
	if (r->reversible && r->value == -HUGE_VAL)
		relaxation_price_halves(r, WARM * m->typical, best, budget);
	if (!r->reversible || r->value == -HUGE_VAL) {
		relaxation_finish(r, best, budget);
		if (!r->complete) /* the next round forbids the cycles that may be to blame */
			return !r->inexact && r->rounds == 1;
	}
	if (r->bound >= (best->stop ? best->cost : NO_COST))
		return false;

	double gap = best->stop ? (double)best->cost - r->value : fabs(r->value) + m->typical;

	return r->rounds < MOST_ROUNDS &&
	       (r->value - before > PAYS * gap || -r->least_sum > PAYS * gap);
}

void relaxation_list(struct relaxation *r, int most, const struct solution *best,
                     struct budget *budget)
{
	const struct master *m = &r->master;
	struct budget half = *budget; /* the ways home may hold the other half of the memory */

	assert(r->rounds);
	relaxation_finish(r, best, budget);
	half.work = budget->work;
	columns_free(&r->routes);
	half.bytes /= 2;

	struct listing list =
	        enumerate_routes(m, r->home, r->types, cutoff_for_routes(r, best), most, &half);

	budget->work = half.work;
	r->routes = list.routes;
	r->listed_all = r->complete && list.unlisted == HUGE_VAL;
	r->unlisted = r->bound;
	if (r->complete)
		r->unlisted = MAX(r->bound, whole_bound(m, dual_value(m) + list.unlisted +
		                                                   fmin(r->least_sum, 0)));
}

struct graph relaxation_graph(const struct relaxation *r, const struct solution *best)
{
	const struct instance *in = r->master.universe->in;
	edge_vec edges = {0};

	if (best->stop)
		add_solution_edges(&edges, in, best);
	for (int t = 0; t < r->types; t++)
		add_arc_edges(&edges, &r->graph[t]);
	return graph_of(in->n, &edges);
}
