/*
 * Partitioning by given routes, against a search of all subsets; the whole search; and districts.
 */
#include "setpart/set_partitioning.h"

#include "../sample.h"
#include "merge/decompose/merge.h"
#include "merge/recombine/search.h"
#include "merge/recombine/subproblem.h"

/* Tries each route for the first customer that is left. */
static int64_t best_partition(const struct column_pool *c, const int *set, int left, int trucks)
{
	int64_t best = left ? NO_SOLUTION : 0;

	for (int j = 0; j < c->column.count && left && trucks; j++)
		if (set[j] & left & -left && !(set[j] & ~left)) {
			int64_t rest = best_partition(c, set, left - set[j], trucks - 1);

			if (rest < NO_SOLUTION)
				best = MIN(best, rest + c->column.at[j].cost);
		}
	return best;
}

static int64_t optimum_of_routes(const struct column_pool *c)
{
	const struct instance *in = c->universe->in;
	int *set = filled(c->column.count, 0);

	for (int j = 0; j < c->column.count; j++)
		for (int i = 0; i < c->column.at[j].size; i++)
			set[j] |= 1 << c->universe->node[stops_of(c, &c->column.at[j])[i]];

	int64_t optimum = best_partition(c, set, (1 << in->n) - 1 - (1 << in->depot),
	                                 in->fleet ? in->fleet : in->n);

	free(set);
	return optimum;
}

static struct instance unfixed_instance(struct random *random, int n)
{
	return random_variant(random, n, ROUTES | (random_below(random, 2) ? ONE_WAY_COSTS : 0));
}

/* Large enough for cuts to matter, with the best kept back so that they prune. */
static const char *partitioning_is_exact(struct random *random)
{
	const char *failure = NULL;
	struct instance in = unfixed_instance(random, 10 + random_below(random, 5));
	struct universe universe = universe_of(&in);
	struct column_pool routes = columns_new(&universe);
	struct budget budget = ample_budget();
	struct solution best = {0};

	for (int i = 0; i < 40; i++) {
		struct solution s = random_solution(random, &in);

		columns_add_solution(&routes, &s);
		keep_better(&best, fits_fleet(&in, &s) ? solution_copy(&s) : (struct solution){0});
		free(s.stop);
	}

	int64_t optimum = optimum_of_routes(&routes);
	struct partitioning x = partitioning_new(routes, NULL, &best, &budget);

	for (int beam = 1; beam < 1 << 16 && !is_exhausted(&x, &best); beam *= 8) {
		partitioning_tighten(&x, 1, &best, &budget);
		partitioning_solve(&x, beam, &best, &budget);
		EXPECT(MIN(x.bound, cost_of(&best)) <= optimum);
	}
	EXPECT(cost_of(&best) == optimum && is_exhausted(&x, &best));
	EXPECT(!best.stop || is_valid(&in, &best));
	master_free(&x.master);
	universe_free(&universe);
	free(best.stop);
	instance_free(&in);
	return failure;
}

/* Under arbitrary duals of cuts, the state with the lower bound is often the dearer one. */
static const char *cuts_mislead_no_pass(struct random *random)
{
	const char *failure = NULL;
	struct instance in = unfixed_instance(random, 7 + random_below(random, 4));
	struct universe universe = universe_of(&in);
	struct column_pool routes = columns_new(&universe);
	struct budget budget = ample_budget();
	struct solution none = {0};

	for (int i = 0; i < 20; i++) {
		struct solution s = random_solution(random, &in);

		columns_add_solution(&routes, &s);
		free(s.stop);
	}

	int64_t optimum = optimum_of_routes(&routes), cost = 0;
	struct master m = master_new(routes, &none);

	for (int i = 0; i < 4; i++) {
		struct constraint cut = {.kind = CAPACITY_CUT,
		                         .least = 1,
		                         .most = HUGE_VAL,
		                         .member = filled(3, 0),
		                         .size = 3};

		for (int k = 0; k < 3; k++)
			cut.member[k] = 1 + i + k;
		master_add_cut(&m, cut);
		m.dual[first_cut(&m) + i] = 4 * m.typical * random_unit(random);
	}
	EXPECT(make_feasible(&m, &none, &budget));
	master_trim(&m, m.columns.column.count, HUGE_VAL);
	master_reprice(&m, &budget);

	struct selection found = partition_routes(&m, 1 << 16, 0, &none, &budget);

	for (int i = 0; i < found.column.count; i++)
		cost += m.columns.column.at[found.column.at[i]].cost;
	EXPECT((found.column.count ? cost : NO_SOLUTION) == optimum);
	free(found.column.at);
	master_free(&m);
	universe_free(&universe);
	instance_free(&in);
	return failure;
}

static const char *search_is_exact(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_routing(random, 1 + random_below(random, 9));
	struct graph g = random_graph(random, in.n, 0.5 + 0.6 * random_unit(random));
	struct decomposition d = random_decomposition(random, &g);
	struct search_options how = {.methods =
	                                     random_below(random, 2) ? ROUTES_ONLY : BOTH_METHODS,
	                             .bytes = 1 << 24,
	                             .threads = 1,
	                             .deadline = &no_limit};
	solution_vec pool = {0};

	for (int i = random_below(random, 4); i && in.n > 1; i--) {
		struct solution s = poor_solution(random, &in, &g);

		if (s.stop)
			PUSH(pool, s);
	}

	struct merge_outcome out = search_graph(&in, &g, &d, &pool, &how);

	EXPECT(out.proved && cost_of(&out.best) == exhaustive_optimum(&in, &g));
	EXPECT(!out.best.stop || (is_valid(&in, &out.best) && graph_holds(&g, &in, &out.best)));
	EXPECT(how.methods != ROUTES_ONLY || in.n == 1 ||
	       (out.found_by != BY_TREE && out.proved_by != BY_TREE));
	free(out.best.stop);
	solutions_free(&pool);
	decomposition_free(&d);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

/* Villages of four, far apart: two close pairs each, and a truck carries two. */
static struct instance villages(int count)
{
	struct instance in = {.n = 1 + 4 * count, .metric = EUC_2D, .scale = 1, .depot = 0};

	sole_type(&in)->capacity[0] = 2;
	NEW(in.point, in.n);
	NEW(in.demand, in.n);
	for (int i = 0; i < 4 * count; i++) {
		int village = i / 4;

		in.point[1 + i] =
		        (struct point){.x = 1000 * village + (i & 2) * 50 + (i & 1), .y = 1e6};
		in.demand[1 + i] = 1;
	}
	return in;
}

/* Pairs the close ones in every so many villages, from the first on, and crosses the others. */
static struct solution pair_up(const struct instance *in, int first, int every)
{
	int_vec stop = {0};

	for (int i = 0; i < in->n - 1; i++) {
		bool close = i / 4 % every == first;

		if (i % 2 == 0)
			PUSH(stop, 0);
		PUSH(stop, 1 + (close || i % 4 % 3 == 0 ? i : i ^ 3));
	}
	return solution_of(in, stop.at, stop.count);
}

/* Each input is right in a third of the villages, so one sweep must put them all right. */
static const char *districts_gain(struct random *random)
{
	const char *failure = NULL;
	struct instance in = villages(20 + random_below(random, 40));

	in.fleet = random_below(random, 2) * (in.n - 1) / 2;

	struct universe universe = universe_of(&in);
	struct column_pool routes = columns_new(&universe);
	struct budget budget = ample_budget();
	struct solution ideal = pair_up(&in, 0, 1);
	solution_vec pool = {0};

	budget.threads = 2;
	for (int i = 0; i < 3; i++) {
		PUSH(pool, pair_up(&in, i, 3));
		columns_add_solution(&routes, &pool.at[i]);
	}

	struct graph g = merge_solutions(&in, pool.at, NULL, pool.count, NULL);

	for (int priced = 0; priced < 2; priced++) {
		struct solution best = solution_copy(pool.at);
		struct parts parts = {.in = &in,
		                      .graph = &g,
		                      .pool = &pool,
		                      .best = &best,
		                      .random = *random,
		                      .beam = 16};

		EXPECT(best.cost > ideal.cost);
		EXPECT(solve_subproblems(&parts, &universe, priced ? NULL : &routes, 12, &budget));
		EXPECT(is_valid(&in, &best) && graph_holds(&g, &in, &best) &&
		       best.cost == ideal.cost);
		free(best.stop);
	}
	graph_free(&g);
	columns_free(&routes);
	universe_free(&universe);
	solutions_free(&pool);
	free(ideal.stop);
	instance_free(&in);
	return failure;
}

/* Districts of a tangled solution share a fleet, and have every kind of constraint. */
static const char *districts_stay_valid(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_routing(random, 20 + random_below(random, 20));
	struct budget budget = ample_budget();
	int_vec stop = {0};

	in.fleet = 0;
	for (int v = 0; v < in.n; v++)
		if (v != in.depot) {
			PUSH(stop, in.depot);
			PUSH(stop, v);
		}

	struct solution best = solution_of(&in, stop.at, stop.count);
	struct graph g = random_graph(random, in.n, 1);
	struct parts parts = {.in = &in, .graph = &g, .best = &best, .random = *random, .beam = 16};

	for (int size = 4; size < 8 && is_valid(&in, &best); size += 3) {
		in.fleet = route_count(&in, &best);

		struct universe universe = universe_of(&in);

		solve_subproblems(&parts, &universe, NULL, size, &budget);
		universe_free(&universe);
		EXPECT(is_valid(&in, &best));
	}
	free(best.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("partition: given routes match a search of all subsets", partitioning_is_exact,
	         250);
	run_test("partition: the duals of cuts mislead no pass", cuts_mislead_no_pass, 300);
	run_test("partition: the search matches exhaustive search, with every feature",
	         search_is_exact, 1500);
	run_test("partition: districts gather what each input has right", districts_gain, 5);
	run_test("partition: districts keep the solution valid", districts_stay_valid, 10);
	return 0;
}
