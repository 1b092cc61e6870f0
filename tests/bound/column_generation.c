/* The route relaxation against exhaustive search: what it lists, what it bounds, what it drops. */
#include "../sample.h"
#include "bound/routes/certify.h"

static double reduced_cost(const struct master *m, int set, int64_t cost)
{
	double reduced = (double)cost - m->dual[DEPOTS];

	for (int v = 1; v < m->universe->n; v++)
		reduced -= set >> m->universe->node[v] & 1 ? m->dual[v] : 0;
	return reduced;
}

static int set_of_column(const struct column_pool *c, const struct column *route)
{
	int set = 0;

	for (int k = 0; k < route->size; k++)
		set |= 1 << c->universe->node[stops_of(c, route)[k]];
	return set;
}

/* Under arbitrary duals, so that no good behaviour of theirs hides a fault. */
static const char *pricing_misses_nothing(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_routing(random, 3 + random_below(random, 6));
	struct graph g = random_graph(random, in.n, 0.8);
	struct solution none = {0};
	struct budget budget = ample_budget();

	in.fleet = 0;

	struct universe universe = universe_of(&in);
	struct relaxation *r = relaxation_new(&universe, &g, &none);
	struct master *m = &r->master;
	int64_t *cheapest = cheapest_cycles(&in, &g), optimum = exhaustive_optimum(&in, &g);
	double limit = m->typical * random_below(random, 4);

	for (int v = 0; v < in.n; v++)
		m->dual[v] = v == DEPOTS ? m->typical * random_unit(random)
		                         : m->dual[v] * 2 * random_unit(random);
	EXPECT(relaxation_price(r, &none, &budget));
	if (r->complete) { /* cycles of idle steps can use up the memory */
		EXPECT(optimum == NO_SOLUTION || dual_value(m) + r->least_sum <= (double)optimum);
		if (random_below(random, 2))
			relaxation_eliminate(r, limit, &budget);

		struct listing list = enumerate_routes(m, r->home, 1, limit,
		                                       1 + random_below(random, 80), &budget);

		for (const struct column *c = list.routes.column.at; c != END(list.routes.column);
		     c++) {
			int set = set_of_column(&list.routes, c);

			EXPECT(cheapest[set] <= c->cost &&
			       c->reduced == reduced_cost(m, set, c->cost));
			if (cheapest[set] == c->cost)
				cheapest[set] = NO_SOLUTION;
		}
		for (int set = 1; set < 1 << in.n; set++)
			EXPECT(cheapest[set] == NO_SOLUTION ||
			       reduced_cost(m, set, cheapest[set]) > limit ||
			       reduced_cost(m, set, cheapest[set]) >= list.unlisted);
		columns_free(&list.routes);
	}
	relaxation_free(r);
	universe_free(&universe);
	free(cheapest);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

static int64_t optimum_of_graph(const struct relaxation *r, const struct solution *best)
{
	struct graph left = relaxation_graph(r, best);
	int64_t optimum = exhaustive_optimum(r->master.universe->in, &left);

	graph_free(&left);
	return optimum;
}

static const char *bounds_hold(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_routing(random, 2 + random_below(random, 8));
	struct graph g = random_graph(random, in.n, 0.5 + 0.6 * random_unit(random));
	struct budget budget = ample_budget();
	struct solution best = poor_solution(random, &in, &g);
	struct universe universe = universe_of(&in);
	struct relaxation *r = relaxation_new(&universe, &g, &best);
	int64_t optimum = exhaustive_optimum(&in, &g);

	for (int beam = 1; beam < 1 << 12 && r->bound < MIN(cost_of(&best), NO_COST); beam *= 4) {
		if (beam < 16)
			relaxation_improve(r, &best, &budget);
		EXPECT(MIN(r->bound, cost_of(&best)) <= optimum);
		partition_listed(r, beam, &best, &budget);
		EXPECT(MIN(r->bound, cost_of(&best)) <= optimum);
		EXPECT(!best.stop || (is_valid(&in, &best) && graph_holds(&g, &in, &best)));
	}
	EXPECT(cost_of(&best) == optimum && r->bound >= MIN(optimum, NO_COST));
	EXPECT(optimum_of_graph(r, &best) == optimum);
	relaxation_free(r);
	universe_free(&universe);
	free(best.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

static const char *radial_bound_holds(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_routing(random, 2 + random_below(random, 6));
	struct graph g = random_graph(random, in.n, 0.8);

	EXPECT(radial_bound(&in, NULL, &no_limit) <= exhaustive_optimum(&in, NULL));
	EXPECT(radial_bound(&in, &g, &no_limit) <= exhaustive_optimum(&in, &g));
	graph_free(&g);
	instance_free(&in);
	return failure;
}

/* Looking only at near neighbours may lose a little, but must never claim more. */
static const char *neighbours_stand_for_all_pairs(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 40 + random_below(random, 40), true);
	struct graph all = random_graph(random, in.n, 1);

	in.metric = EUC_2D;

	int64_t near = radial_bound(&in, NULL, &no_limit),
	        full = radial_bound(&in, &all, &no_limit);

	EXPECT(near <= full && near >= full * 3 / 4 - 3 * in.n);
	graph_free(&all);
	instance_free(&in);
	return failure;
}

/* Stopped anywhere, or not at all. */
static const char *instances_are_bounded(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_routing(random, 2 + random_below(random, 7));
	struct solution given = poor_solution(random, &in, NULL);
	struct bound_options how = {.work = random_below(random, 3) ? 1 << random_below(random, 16)
	                                                            : 0,
	                            .most_edges = in.n * in.n,
	                            .threads = 1,
	                            .deadline = &no_limit};

	if (given.stop) {
		struct bound b = bound_routes(&in, &given, &how);
		int64_t optimum = exhaustive_optimum(&in, NULL);

		EXPECT(b.value <= optimum);
		EXPECT(!b.better.stop || (is_valid(&in, &b.better) && b.better.cost < given.cost));
		EXPECT(how.work ||
		       (b.value == optimum && MIN(given.cost, cost_of(&b.better)) == optimum));
		EXPECT(!b.graph.first || exhaustive_optimum(&in, &b.graph) == optimum);
		free(b.better.stop);
		graph_free(&b.graph);
	}
	free(given.stop);
	instance_free(&in);
	return failure;
}

static const char *sums_are_exact(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 9, true);
	struct solution none = {0}, vast = {.stop = &in.depot, .cost = (int64_t)1 << 55};
	struct universe universe = universe_of(&in);
	struct master m = master_new(columns_new(&universe), &none);
	double sum = 0;

	for (int v = 0; v < in.n; v++)
		m.dual[v] = (random_unit(random) - 0.5) * pow(10, random_below(random, 19));
	EXPECT(round_duals(&m, &none));
	for (int v = 0; v < in.n; v++)
		sum += m.dual[v] + 1;
	for (int v = 0; v < in.n; v++)
		sum -= m.dual[v];
	EXPECT(sum == in.n);
	EXPECT(!round_duals(&m, &vast));
	master_free(&m);
	universe_free(&universe);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("relaxation: every route below the limit is listed", pricing_misses_nothing, 1500);
	run_test("relaxation: bounds and dropped arcs never lose the optimum", bounds_hold, 1500);
	run_test("relaxation: the radial bound holds", radial_bound_holds, 1500);
	run_test("relaxation: near neighbours stand for all pairs", neighbours_stand_for_all_pairs,
	         50);
	run_test("relaxation: a whole instance's bound holds whenever it is stopped",
	         instances_are_bounded, 600);
	run_test("relaxation: sums of duals are exact, or prove nothing", sums_are_exact, 200);
	return 0;
}
