/* Merging and bounds for fleets with every rule, against exhaustive search. */
#include "../fleets.h"

#include "../sample.h"
#include "bound/routes/certify.h"
#include "merge/decompose/merge.h"
#include "merge/recombine/pool.h"
#include "merge/recombine/search.h"
#include "merge/recombine/subproblem.h"
#include "rules/check.h"
#include "setpart/cuts.h"

static struct instance small_fleet(struct random *random, int most_stops)
{
	uint64_t rules = random_rules(random);

	return random_fleet(random, 1 + random_below(random, most_stops), rules);
}

static bool ranks_alike(const struct solution *a, const struct solution *b)
{
	return !a->stop == !b->stop &&
	       (!a->stop ||
	        (!compare_shortfalls(a->shortfall, b->shortfall) && a->cost == b->cost));
}

static bool is_bounded_by(const struct solution *s, struct shortfall shortfall, int64_t cost)
{
	int order = compare_shortfalls(shortfall, s->shortfall);

	return order ? order < 0 : cost <= s->cost;
}

/* Holds a listing against every route that begins with route.stop[]. */
struct audit {
	const struct master *m;
	const struct listing *list;
	double limit;
	int stop[2 * MOST_EXHAUSTED_STOPS];
};

static bool is_accounted_for(const struct audit *a, struct route route)
{
	const struct universe *g = a->m->universe;
	struct route_totals sum = exhaustive_route(g->in, route);
	double reduced = (double)sum.cost - a->m->dual[DEPOTS] - type_dual(a->m, route.type);
	const struct column_pool *listed = &a->list->routes;
	uint64_t hash = 0;

	for (int i = 0; i < route.count; i++)
		if (!is_depot(g->in, route.stop[i])) {
			reduced -= a->m->dual[g->element[route.stop[i]]];
			hash += element_hash(g->element[route.stop[i]]);
		}
	for (const struct column *c = listed->column.at; c != END(listed->column); c++)
		if (c->hash == hash && c->type == route.type && c->cost <= sum.cost)
			return true;
	return !sum.feasible || reduced > a->limit || reduced >= a->list->unlisted;
}

static bool audit_routes(struct audit *a, struct route route, unsigned served)
{
	const struct instance *in = a->m->universe->in;
	bool at_stop = route.count && !is_depot(in, route.stop[route.count - 1]);
	bool good = !at_stop || is_accounted_for(a, route);

	route.count++;
	for (int v = 0; v < in->n && good; v++) {
		a->stop[route.count - 1] = v;
		if (is_depot(in, v) ? at_stop && list_holds(in->type[route.type].reloads, v)
		                    : !(served >> v & 1))
			good = !may_begin_route(in, route) ||
			       audit_routes(a, route, served | 1U << v);
	}
	return good;
}

/* Under arbitrary duals, so that no good behaviour of theirs hides a fault. */
static const char *pricing_misses_nothing(struct random *random)
{
	const char *failure = NULL;
	struct instance in = small_fleet(random, 5);
	struct solution best = random_plan(random, &in);
	struct budget budget = ample_budget();

	in.fleet = 0;

	struct universe g =
	        whole_universe(&in, LEAST_COST, (struct shortfall){FOREVER, FOREVER, FOREVER});
	struct relaxation *r = best.stop ? relaxation_new(&g, NULL, &best) : NULL;

	for (int i = 0; r && i < r->master.row.count; i++)
		r->master.dual[i] = i && i < g.n ? r->master.dual[i] * 3 * random_unit(random)
		                                 : r->master.typical * (random_unit(random) - 0.5);
	if (r && relaxation_price(r, &best, &budget) && r->complete) {
		double limit = r->master.typical * random_below(random, 4);

		if (random_below(random, 2))
			relaxation_eliminate(r, limit, &budget);

		struct listing list = enumerate_routes(&r->master, r->home, r->types, limit,
		                                       1 + random_below(random, 200), &budget);
		struct audit a = {&r->master, &list, limit, {0}};

		for (int t = 0; t < in.types; t++)
			EXPECT(audit_routes(&a, (struct route){t, -1, a.stop, 0}, 0));
		columns_free(&list.routes);
	}
	relaxation_free(r);
	universe_free(&g);
	free(best.stop);
	instance_free(&in);
	return failure;
}

/* Stopped anywhere, or not at all. */
static const char *instances_are_bounded(struct random *random)
{
	const char *failure = NULL;
	struct instance in = small_fleet(random, 6);
	struct solution given = random_plan(random, &in);
	struct bound_options how = {.work = random_below(random, 2) ? 1 << random_below(random, 14)
	                                                            : 0,
	                            .most_edges = in.n * in.n,
	                            .threads = 1,
	                            .deadline = &no_limit};

	if (given.stop) {
		struct bound b = bound_routes(&in, &given, &how);
		struct solution optimum = exhaustive_plan(&in);
		const struct solution *best = b.better.stop ? &b.better : &given;

		EXPECT(is_bounded_by(&optimum, b.shortfall, b.value) && is_sound(&in, best));
		EXPECT(how.work || (ranks_alike(best, &optimum) && b.value == optimum.cost &&
		                    !compare_shortfalls(b.shortfall, optimum.shortfall)));
		EXPECT(!b.graph.first || ranks_alike(best, &optimum) ||
		       graph_holds(&b.graph, &in, &optimum));
		free(b.better.stop);
		free(optimum.stop);
		graph_free(&b.graph);
	}
	free(given.stop);
	instance_free(&in);
	return failure;
}

/* The graph holds an optimum and some other edges, and the pool may be empty. */
static const char *search_is_exact(struct random *random)
{
	const char *failure = NULL;
	struct instance in = small_fleet(random, 6);
	struct solution optimum = exhaustive_plan(&in);
	solution_vec pool = random_pool(random, &in, random_below(random, 4));
	struct graph g = random_graph(random, in.n, random_unit(random));
	edge_vec edges = {0};

	add_graph_edges(&edges, &g);
	for (int i = -!!optimum.stop; i < pool.count; i++)
		add_solution_edges(&edges, &in, i < 0 ? &optimum : &pool.at[i]);
	graph_free(&g);
	g = graph_of(in.n, &edges);

	struct decomposition d = random_decomposition(random, &g);
	struct search_options how = {
	        .methods = BOTH_METHODS,
	        .work = random_below(random, 3) ? 0 : 1 << random_below(random, 14),
	        .bytes = 1 << 24,
	        .threads = 1,
	        .deadline = &no_limit};
	struct merge_outcome out = search_graph(&in, &g, &d, &pool, &how);

	EXPECT(out.proved ? ranks_alike(&out.best, &optimum) : how.work > 0);
	EXPECT(!optimum.stop || is_bounded_by(&optimum, out.shortfall, out.bound));
	EXPECT(!out.best.stop || (is_sound(&in, &out.best) && graph_holds(&g, &in, &out.best)));
	EXPECT(!pool.count || compare_solutions(&out.best, best_solution(&pool)) <= 0);
	free(out.best.stop);
	free(optimum.stop);
	solutions_free(&pool);
	decomposition_free(&d);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

/* Districts share the vehicles and what may be left out. */
static const char *districts_stay_valid(struct random *random)
{
	const char *failure = NULL;
	uint64_t rules = random_rules(random);
	struct instance in = random_fleet(random, 20 + random_below(random, 20), rules);
	solution_vec pool = random_pool(random, &in, 6);
	struct budget budget = ample_budget();

	if (pool.count) {
		struct graph g = merge_solutions(&in, pool.at, NULL, pool.count, NULL);
		struct universe whole = whole_universe(&in, LEAST_COST, pool.at->shortfall);
		struct column_pool pooled = pool_columns(&whole, &g, &pool, &budget);
		struct solution best = solution_copy(pool.at);
		struct parts parts = {
		        .in = &in, .graph = &g, .best = &best, .random = *random, .beam = 8};
		route_vec routes = {0};

		best.shortfall = (struct shortfall){0};
		budget.work = 200000;
		solve_subproblems(&parts, &whole, &pooled, 6, &budget);
		solve_subproblems(&parts, &whole, NULL, 4, &budget);
		list_routes(&routes, &in, &best);

		struct solution s = solution_of_routes(&in, routes.at, routes.count);

		EXPECT(is_sound(&in, &s) && graph_holds(&g, &in, &s) && s.cost == best.cost);
		EXPECT(compare_solutions(&s, pool.at) <= 0);
		free(s.stop);
		free(routes.at);
		free(best.stop);
		columns_free(&pooled);
		universe_free(&whole);
		graph_free(&g);
	}
	solutions_free(&pool);
	instance_free(&in);
	return failure;
}

static bool meets_rows(const struct master *m, const int_vec *chosen)
{
	double *sum = allocate(m->row.count, sizeof *sum);
	bool meets = true;

	for (const int *j = chosen->at; j != END(*chosen); j++)
		for (int k = m->first.at[*j]; k < m->first.at[*j + 1]; k++)
			sum[m->entry.at[k]]++;
	for (int i = 0; i < m->row.count; i++)
		meets &= sum[i] >= m->row.at[i].least && sum[i] <= m->row.at[i].most;
	free(sum);
	return meets;
}

/* Arbitrary uses violate many cuts, and no plan may violate any. */
static const char *cuts_spare_every_plan(struct random *random)
{
	const char *failure = NULL;
	uint64_t rules = random_rules(random) | RULE_TYPES;
	struct instance in = random_fleet(random, 5 + random_below(random, 15), rules);
	solution_vec pool = random_pool(random, &in, 8);
	struct universe g = whole_universe(&in, FEWEST_STOPS_LEFT,
	                                   (struct shortfall){FOREVER, FOREVER, FOREVER});
	struct master m = master_new(columns_new(&g), &(struct solution){0});
	struct budget budget = ample_budget();

	for (int i = 0; i < pool.count; i++)
		columns_add_solution(&m.columns, &pool.at[i]);
	for (int j = 0; j < m.columns.column.count; j++)
		m.columns.column.at[j].use = random_unit(random) / 5;
	add_capacity_cuts(&m, &budget);
	master_reprice(&m, &budget);
	for (int i = 0; i < pool.count; i++) {
		int_vec chosen = columns_of_solution(&m.columns, &pool.at[i]);

		EXPECT(meets_rows(&m, &chosen));
		free(chosen.at);
	}
	master_free(&m);
	universe_free(&g);
	solutions_free(&pool);
	instance_free(&in);
	return failure;
}

/* Trips are packed into days, and plans crossed, under every other rule. */
static const char *pools_merge_soundly(struct random *random)
{
	const char *failure = NULL;
	uint64_t rules = random_rules(random) | RULE_RELOADS;
	struct instance in = random_fleet(random, 10 + random_below(random, 20), rules);
	solution_vec pool = random_pool(random, &in, 10);

	if (pool.count) {
		struct graph g = merge_solutions(&in, pool.at, NULL, pool.count, NULL);
		struct decomposition d = random_decomposition(random, &g);
		struct search_options how = {.methods = POOL_ONLY,
		                             .work = 100000,
		                             .bytes = 1 << 24,
		                             .threads = 1,
		                             .deadline = &no_limit};
		struct merge_outcome out = search_graph(&in, &g, &d, &pool, &how);

		EXPECT(is_sound(&in, &out.best) && graph_holds(&g, &in, &out.best));
		EXPECT(compare_solutions(&out.best, best_solution(&pool)) <= 0);
		free(out.best.stop);
		decomposition_free(&d);
		graph_free(&g);
	}
	solutions_free(&pool);
	instance_free(&in);
	return failure;
}

/* A route has a column on each type that can drive it, or a cheaper one on a type without limit. */
static const char *routes_serve_other_types(struct random *random)
{
	const char *failure = NULL;
	struct instance in =
	        random_fleet(random, 8, RULE_TYPES | RULE_RATES | RULE_DEPOTS | RULE_SKILLS);
	solution_vec pool = random_pool(random, &in, 1);
	struct budget budget = ample_budget();
	struct graph g = merge_solutions(&in, pool.at, NULL, pool.count, NULL);
	struct universe whole = universe_of(&in);
	struct column_pool c = pool_columns(&whole, &g, &pool, &budget);

	for (struct route_walk r = {0}; pool.count && next_route(&in, pool.at, &r);)
		for (int t = 0; t < in.types; t++) {
			struct route other = {t, -1, r.route.stop, r.route.count};
			struct route_totals sum = exhaustive_route(&in, other);
			bool found = !sum.feasible;

			for (const struct column *k = c.column.at; k != END(c.column); k++)
				found |= whole.node[*stops_of(&c, k)] == *other.stop &&
				         k->cost <= sum.cost &&
				         (k->type == t || whole.type_limit[k->type] == NO_LIMIT);
			EXPECT(found);
		}
	columns_free(&c);
	universe_free(&whole);
	graph_free(&g);
	solutions_free(&pool);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("fleets: every route below the limit is listed", pricing_misses_nothing, 3000);
	run_test("fleets: a bound holds whenever it is stopped", instances_are_bounded, 600);
	run_test("fleets: the search matches exhaustive search", search_is_exact, 600);
	run_test("fleets: districts keep the plan valid", districts_stay_valid, 60);
	run_test("fleets: pools with reloads merge soundly", pools_merge_soundly, 150);
	run_test("fleets: cuts spare every plan", cuts_spare_every_plan, 500);
	run_test("fleets: a route is priced for each type", routes_serve_other_types, 100);
	return 0;
}
