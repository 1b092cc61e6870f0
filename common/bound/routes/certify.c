#include "bound/routes/certify.h"

#include "setpart/criteria.h"
#include "setpart/set_partitioning.h"
#include "setpart/unfold.h"

/* About ten seconds, and what tm-dp allows its tables. */
#define USUAL_WORK 180000000
#define USUAL_BYTES 600000000

enum {
	ROUTES_PER_BEAM = 8,
	FIRST_BEAM = 256,
	BEAM_GROWTH = 4,
	MOST_BEAM = 1 << 20,

	/* Rounds of cuts: a few for a better ranking, many where there may be a proof. */
	FEW_ROUNDS = 3,
	MANY_ROUNDS = 30,
};

/* Far more than summing MOST_NODES doubles can lose. */
#define MARGIN (1 - 1e-8)

/* The pairs that entry_bound() looks at: about two seconds. */
enum { MOST_PAIRS = 200000000 };

int64_t partition_listed(struct relaxation *r, int beam, struct solution *best,
                         struct budget *budget)
{
	if (!r->listed_all)
		relaxation_list(r, ROUTES_PER_BEAM * beam, best, budget);
	if (is_spent(budget))
		return r->bound;

	struct column_pool routes = columns_copy(&r->routes);
	struct budget half = *budget;

	columns_add_skips(&routes);
	if (best->stop)
		columns_add_solution(&routes, best);
	half.bytes /= 2; /* the relaxation keeps the other half of the memory */

	struct partitioning x = partitioning_new(routes, &r->master, best, &half);

	partitioning_tighten(&x, r->listed_all ? MANY_ROUNDS : FEW_ROUNDS, best, &half);
	partitioning_solve(&x, beam, best, &half);
	budget->work = half.work;
	master_free(&x.master);

	/* A better solution has a route that was not listed, or the beam missed it. */
	return r->bound = MAX(r->bound, MIN(r->unlisted, x.bound));
}

/* Each of the three at its least over the legs into v, at a pace of 1. */
static struct leg least_leg(const struct instance *in, const struct graph *g, int profile, int v)
{
	const struct vehicle_type walker = {.profile = profile, .pace = 1};
	struct leg least = {.missing = true};

	for (int i = 0; i < (g ? degree(g, v) : in->n); i++) {
		int u = g ? g->to[g->first[v] + i] : i;
		struct leg leg = leg_between(in, &walker, u, v);

		if (u == v || leg.missing)
			continue;
		least = least.missing ? leg
		                      : (struct leg){MIN(least.weight, leg.weight),
		                                     MIN(least.distance, leg.distance),
		                                     MIN(least.time, leg.time), false};
	}
	return least;
}

static double entry_cost(const struct universe *universe, const struct vehicle_type *type, int e,
                         struct leg leg)
{
	const struct rates *rates = &type->rates;
	double service = (double)service_time(universe->in, type, universe->node[e]);
	double share =
	        (double)universe->load[e] / (double)MAX(route_capacity(type, universe->measure), 1);

	leg.time *= type->pace;
	if (type->start == NOWHERE)
		leg = (struct leg){0};
	return leg_cost(rates, leg) + rates->service * service +
	       rates->duration * ((double)leg.time + service) + share * (double)rates->fixed;
}

/*
 * A bound for a fleet that is had at once, at any size.  Each stop pays for the cheapest leg into
 * it, its service, and its load's share of a vehicle's fixed cost; or for being left out.  The
 * graph may be NULL for all pairs.  It looks at each pair once for each profile, and a stop that it
 * has no time for pays for no leg.
 */
static int64_t entry_bound(const struct universe *universe, const struct graph *g,
                           const struct deadline *deadline)
{
	const struct instance *in = universe->in;
	struct leg *into = allocate(in->profiles + 1, sizeof *into); /* by profile, from -1 */
	int64_t pairs = 0;
	double sum = 0;

	for (int e = 1; e < universe->n && universe->goal == LEAST_COST && universe->relaxable;
	     e++) {
		int v = universe->node[e];
		bool looks = pairs < MOST_PAIRS && !time_is_up(deadline);
		double least = universe->optional[e] ? (double)skip_value(universe, e) : HUGE_VAL;

		for (int p = -1; p < in->profiles; p++) {
			into[p + 1] = looks ? least_leg(in, g, p, v) : (struct leg){0};
			pairs += g ? degree(g, v) : in->n;
		}
		for (int t = 0; t < in->types; t++)
			if (may_serve(in, t, v))
				least = fmin(least, entry_cost(universe, &in->type[t], e,
				                               into[in->type[t].profile + 1]));
		sum += least < HUGE_VAL ? least : 0; /* else there is no solution */
	}
	free(into);
	return (int64_t)ceil(MARGIN * sum);
}

int64_t quick_bound(const struct universe *whole, const struct graph *g,
                    const struct deadline *deadline)
{
	return is_plain(whole->in) ? radial_bound(whole->in, g, deadline)
	                           : entry_bound(whole, g, deadline);
}

struct bounding {
	const struct bound_options *opt;
	struct graph graph; /* that the last goal, the cost, leaves */
};

static bool goes_on(const struct universe *g, int64_t bound, const struct solution *best,
                    const struct bound_options *opt, const struct budget *budget)
{
	if (is_spent(budget) || bound >= (best->stop ? best->cost : NO_COST))
		return false;
	return g->goal != LEAST_COST || !within_gap(opt, bound, best->cost);
}

/* Each edge is at most two arcs of a type, or four with a reload. */
static struct graph graph_left(const struct relaxation *r, const struct solution *best, int most)
{
	struct graph left = {0};

	for (int t = 0; t < r->types; t++)
		if (r->graph[t].arc.count / 4 > most)
			return left;
	left = relaxation_graph(r, best);
	if (edge_count(&left) > most)
		graph_free(&left);
	return left;
}

static int64_t bound_goal(void *context, const struct universe *g, struct solution *best,
                          struct budget *budget)
{
	struct bounding *b = context;
	int64_t bound = quick_bound(g, NULL, budget->deadline);

	if ((best->stop && bound >= best->cost) || !can_relax(g, NULL, budget) ||
	    time_is_up(budget->deadline))
		return bound;

	struct relaxation *r = relaxation_new(g, NULL, best);

	for (bool pays = true; pays && goes_on(g, MAX(bound, r->bound), best, b->opt, budget);)
		pays = relaxation_improve(r, best, budget);
	if (goes_on(g, MAX(bound, r->bound), best, b->opt, budget))
		relaxation_finish(r, best, budget);
	for (int beam = FIRST_BEAM; beam <= MOST_BEAM && r->complete &&
	                            goes_on(g, MAX(bound, r->bound), best, b->opt, budget);
	     beam *= BEAM_GROWTH)
		partition_listed(r, beam, best, budget);
	bound = MAX(bound, r->bound);
	if (g->goal == LEAST_COST && bound < best->cost)
		b->graph = graph_left(r, best, b->opt->most_edges);
	relaxation_free(r);
	return bound;
}

/* If the tasks cannot be unfolded, it claims nothing. */
static struct bound bound_unfolded(const struct instance *in, const struct solution *best,
                                   const struct bound_options *opt)
{
	struct unfolding u = unfolding_new(in);
	struct solution own = u.in.n ? unfold_solution(&u, best) : (struct solution){0};
	struct bound found = u.in.n ? bound_routes(&u.in, &own, opt) : (struct bound){0};
	struct bound out = {found.shortfall, found.value};

	if (found.better.stop || (own.stop && own.cost < best->cost))
		out.better = fold_solution(&u, found.better.stop ? &found.better : &own);
	if (found.graph.first)
		out.graph = fold_graph(&u, &found.graph);
	graph_free(&found.graph);
	free(found.better.stop);
	free(own.stop);
	unfolding_free(&u);
	return out;
}

struct bound bound_routes(const struct instance *in, const struct solution *best,
                          const struct bound_options *opt)
{
	if (in->tasks && !in->unfolded)
		return bound_unfolded(in, best, opt);

	struct budget budget = {.work = opt->work           ? opt->work
	                                : opt->deadline->at ? INT64_MAX / 2
	                                                    : USUAL_WORK,
	                        .bytes = USUAL_BYTES,
	                        .threads = opt->threads,
	                        .deadline = opt->deadline};
	struct solution own = solution_copy(best);
	struct bounding b = {.opt = opt};
	struct verdict proved =
	        solve_by_criteria(in, &own, (struct verdict){0}, bound_goal, &b, &budget);
	struct bound out = {.value = proved.bound};

	if (proved.least_shortfall) {
		out.shortfall = own.shortfall;
		out.graph = b.graph;
	} else {
		graph_free(&b.graph);
	}
	if (compare_solutions(&own, best) < 0)
		out.better = own;
	else
		free(own.stop);
	return out;
}
