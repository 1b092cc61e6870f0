/* Days, patterns, alternative places and split orders, mixed with all other rules. */
#include "../streams.h"
#include "../weeks.h"
#include "bound/routes/certify.h"
#include "merge/decompose/merge.h"
#include "merge/recombine/search.h"
#include "model/checksum.h"
#include "rules/check.h"
#include "vrp/sisr/regions.h"
#include "vrp/sisr/sisr.h"

static struct instance small_week(struct random *random)
{
	uint64_t rules = random_rules(random);

	return random_week(random, 1 + random_below(random, 4), 5, rules);
}

/* By shortfall and cost alone. */
static int rank(const struct solution *a, struct shortfall shortfall, int64_t cost)
{
	int order = compare_shortfalls(a->shortfall, shortfall);

	return order ? order : (a->cost > cost) - (a->cost < cost);
}

static const char *the_optimum_checks(struct random *random)
{
	const char *failure = NULL;
	struct instance in = small_week(random);
	struct solution optimum = exhaustive_week(&in);
	route_vec routes = {0};

	if (optimum.stop) {
		list_routes(&routes, &in, &optimum);

		struct solution priced = solution_of_routes(&in, routes.at, routes.count);

		EXPECT(is_sound(&in, &priced) && !rank(&priced, optimum.shortfall, optimum.cost));
		free(priced.stop);
	}
	free(routes.at);
	free(optimum.stop);
	instance_free(&in);
	return failure;
}

/* Any nodes on any vehicles: what the checker lets pass cannot beat the optimum. */
static const char *no_false_plan_checks(struct random *random)
{
	const char *failure = NULL;
	struct instance in =
	        random_week(random, 1 + random_below(random, 3), 5, RULE_TYPES | RULE_RATES);
	struct solution optimum = exhaustive_week(&in);
	int *node = numbered(in.n);

	for (int tries = 0; tries < 100; tries++) {
		route_vec routes = {0};

		shuffle(random, node, in.n);
		for (int i = 0, k = random_below(random, in.vehicles); i < in.n && k < in.vehicles;
		     i++) {
			if (is_depot(&in, node[i]) || !random_below(random, 4))
				continue;
			if (routes.count &&
			    END(routes)[-1].stop + END(routes)[-1].count == node + i &&
			    random_below(random, 2)) {
				END(routes)[-1].count++;
				continue;
			}
			PUSH(routes, (struct route){in.vehicle[k].type, k, node + i, 1});
			k += 1 + random_below(random, 3);
		}

		struct solution s = solution_of_routes(&in, routes.at, routes.count);

		EXPECT(!is_sound(&in, &s) ||
		       (optimum.stop && rank(&s, optimum.shortfall, optimum.cost) >= 0));
		free(s.stop);
		free(routes.at);
	}
	free(node);
	free(optimum.stop);
	instance_free(&in);
	return failure;
}

/* Stopped anywhere, or not at all. */
static const char *bounds_hold(struct random *random)
{
	const char *failure = NULL;
	struct instance in = small_week(random);
	solution_vec given = random_weeks(random, &in, 2);
	struct bound_options how = {.work = random_below(random, 2) ? 1 << random_below(random, 14)
	                                                            : 0,
	                            .most_edges = in.n * in.n,
	                            .threads = 1,
	                            .deadline = &no_limit};

	if (given.count) {
		struct bound b = bound_routes(&in, given.at, &how);
		struct solution optimum = exhaustive_week(&in);
		const struct solution *best = b.better.stop ? &b.better : given.at;

		EXPECT(is_sound(&in, best) && rank(best, optimum.shortfall, optimum.cost) >= 0);
		EXPECT(rank(&optimum, b.shortfall, b.value) >= 0);
		EXPECT(how.work || !rank(best, b.shortfall, b.value));
		EXPECT(!b.graph.first || !rank(best, optimum.shortfall, optimum.cost) ||
		       graph_holds(&b.graph, &in, &optimum));
		free(b.better.stop);
		free(optimum.stop);
		graph_free(&b.graph);
	}
	solutions_free(&given);
	instance_free(&in);
	return failure;
}

/* The graph holds an optimum, which the pool lacks. */
static const char *merging_is_exact(struct random *random)
{
	const char *failure = NULL;
	struct instance in = small_week(random);
	struct solution optimum = exhaustive_week(&in);
	solution_vec pool = random_weeks(random, &in, random_below(random, 4));
	struct search_options how = {
	        .methods = BOTH_METHODS, .bytes = 1 << 24, .threads = 1, .deadline = &no_limit};
	edge_vec edges = {0};

	for (int i = -!!optimum.stop; i < pool.count; i++)
		add_solution_edges(&edges, &in, i < 0 ? &optimum : &pool.at[i]);

	struct graph g = graph_of(in.n, &edges);
	struct decomposition d = random_decomposition(random, &g);
	struct merge_outcome out = search_graph(&in, &g, &d, &pool, &how);

	EXPECT(out.proved && !out.best.stop == !optimum.stop);
	EXPECT(!out.best.stop || (is_sound(&in, &out.best) && graph_holds(&g, &in, &out.best) &&
	                          !rank(&out.best, optimum.shortfall, optimum.cost)));
	free(out.best.stop);
	free(optimum.stop);
	solutions_free(&pool);
	decomposition_free(&d);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

static const char *search_finds_optima(struct random *random)
{
	const char *failure = NULL;
	enum { CASES = 200, MOST_MISSED = 8 };
	struct sisr_options how = {
	        .runs = 1, .iterations = 1500, .hot = 200, .threads = 1, .deadline = &no_limit};
	int missed = 0;

	for (int k = 0; k < CASES; k++) {
		struct instance in = small_week(random);
		struct solution optimum = exhaustive_week(&in);
		solution_vec made = sisr_solutions(&in, NULL, &how);
		bool valid = made.count && is_sound(&in, made.at) && fits_fleet(&in, made.at);
		int order =
		        valid && optimum.stop ? rank(made.at, optimum.shortfall, optimum.cost) : 1;

		EXPECT(!valid || (optimum.stop && order >= 0));
		missed += optimum.stop && order;
		solutions_free(&made);
		free(optimum.stop);
		instance_free(&in);
	}
	EXPECT(missed <= MOST_MISSED);
	return failure;
}

/* Regions and districts cut through tasks. */
static const char *large_weeks_stay_valid(struct random *random)
{
	const char *failure = NULL;
	uint64_t rules = random_rules(random) | RULE_PARTIAL;
	struct instance in = random_week(random, 40, 80, rules);
	struct sisr_options how = {
	        .runs = 3, .iterations = 300, .threads = 1, .deadline = &no_limit};
	solution_vec pool = sisr_solutions(&in, NULL, &how);
	bool valid = pool.count;

	for (const struct solution *s = pool.at; s != END(pool); s++) {
		EXPECT(only_leaves_out(&in, s) && fits_fleet(&in, s));
		valid &= is_sound(&in, s);
	}
	if (valid) {
		struct graph g = merge_solutions(&in, pool.at, NULL, pool.count, NULL);
		struct search_options merging = {.methods = POOL_ONLY,
		                                 .work = 100000,
		                                 .bytes = 1 << 24,
		                                 .threads = 1,
		                                 .deadline = &no_limit};
		struct merge_outcome out = search_graph(&in, &g, NULL, &pool, &merging);

		EXPECT(is_sound(&in, &out.best) && graph_holds(&g, &in, &out.best));
		EXPECT(compare_solutions(&out.best, best_solution(&pool)) <= 0);
		free(out.best.stop);
		graph_free(&g);
	}
	solutions_free(&pool);
	instance_free(&in);
	return failure;
}

static const char *streams_keep_tasks(struct random *random)
{
	const char *failure = NULL;
	struct stream s = {.instance = small_week(random)};

	s.instance.name = copy_text("week");
	s.solutions = random_weeks(random, &s.instance, 2);
	if (!s.instance.no_road) {
		struct stream got = through_a_file(&s, stream_write, false);
		struct solution ours = exhaustive_week(&s.instance),
		                theirs = exhaustive_week(&got.instance);

		EXPECT(got.instance.n == s.instance.n && got.solutions.count == s.solutions.count);
		EXPECT(!ours.stop == !theirs.stop && !rank(&ours, theirs.shortfall, theirs.cost));
		for (int i = 0; i < got.solutions.count; i++)
			EXPECT(!compare_solutions(&got.solutions.at[i], &s.solutions.at[i]));
		free(ours.stop);
		free(theirs.stop);
		stream_free(&got);
	}
	stream_free(&s);
	return failure;
}

int main(void)
{
	setenv("TM_TUNING", "region_nodes=15 region_routes=1 epoch_steps=1", 1);
	run_test("tasks: the exhaustive optimum checks at its cost", the_optimum_checks, 300);
	run_test("tasks: no plan that checks is below it", no_false_plan_checks, 200);
	run_test("tasks: a bound holds whenever it is stopped", bounds_hold, 300);
	run_test("tasks: merging matches exhaustive search", merging_is_exact, 300);
	run_test("tasks: the search matches exhaustive search", search_finds_optima, 1);
	run_test("tasks: regions and districts keep a week valid", large_weeks_stay_valid, 20);
	run_test("tasks: a stream keeps them", streams_keep_tasks, 100);
	return 0;
}
