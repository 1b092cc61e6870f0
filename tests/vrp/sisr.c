/* The routing heuristics: valid on anything, and ruin and recreate optimal on small instances. */
#include "vrp/sisr/sisr.h"

#include "../support.h"
#include "generate/generate.h"
#include "model/segment.h"
#include "tsp/lkh/lkh.h"
#include "vrp/construct.h"
#include "vrp/sisr/regions.h"

static const char *constructions_are_valid(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 1 + random_below(random, 40), true);
	struct neighbours near = neighbours_new(&in, 1 + random_below(random, 20), 1);
	struct lkh_options how = route_options(1, 2, &no_limit);
	int *clockwise = clockwise_customers(&in);
	solution_vec made = {0};
	int64_t before[4];

	in.fleet = 0;
	PUSH(made, savings(&in, &near, NULL));
	PUSH(made, savings(&in, &near, random));
	PUSH(made, slender_savings(&in, &near, 10 * random_unit(random)));
	PUSH(made, sweep(&in, clockwise, random_below(random, in.n)));
	for (int i = 0; i < COUNT(before); i++)
		before[i] = made.at[i].cost;
	lkh_routes(&in, &made, &how);
	for (int i = 0; i < COUNT(before); i++)
		EXPECT(is_valid(&in, &made.at[i]) && made.at[i].cost <= before[i]);
	solutions_free(&made);
	free(clockwise);
	free(near.row);
	instance_free(&in);
	return failure;
}

/* Costs that break the triangle inequality can hide the optimum, so those need only be valid. */
static const char *small_optima(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 1 + random_below(random, 8), true);
	struct sisr_options how = {2, 3000, 2, .seed = 1, .threads = 2, .deadline = &no_limit};
	solution_vec made = sisr_solutions(&in, NULL, &how);
	int64_t optimum = exhaustive_optimum(&in, NULL);

	for (int i = 0; i < made.count; i++)
		EXPECT(is_valid(&in, &made.at[i]));
	EXPECT(!made.count == (optimum == NO_SOLUTION));
	EXPECT(!made.count || in.metric == EXPLICIT || cost_ceiling(&in) < 100 ||
	       best_solution(&made)->cost == optimum);
	solutions_free(&made);
	instance_free(&in);
	return failure;
}

/* With the heat to pass through any excess, every kind of small instance reaches its optimum. */
static const char *variant_optima(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_variant(random, 1 + random_below(random, 7),
	                                    (ROUTES | random_below(random, 256)) & ~FIXED_EDGES);
	struct sisr_options how = {.runs = 2,
	                           .iterations = 3000,
	                           .hot = 200,
	                           .seed = 1,
	                           .threads = 1,
	                           .deadline = &no_limit};
	solution_vec made = sisr_solutions(&in, NULL, &how);
	int64_t optimum = exhaustive_optimum(&in, NULL);

	for (int i = 0; i < made.count; i++)
		EXPECT(is_valid(&in, &made.at[i]));
	EXPECT((made.count ? best_solution(&made)->cost : NO_SOLUTION) == optimum);
	solutions_free(&made);
	instance_free(&in);
	return failure;
}

/* A plan is planted, and all but a tenth to three tenths of the other roads are missing. */
static const char *sparse_roads_have_plans(struct random *random)
{
	const char *failure = NULL;
	int n = 6 + random_below(random, 20), *order = filled(n, 0);
	struct instance in = {
	        .n = n, .metric = EXPLICIT, .scale = 1, .one_way = true, .first = -1, .last = -1};
	struct sisr_options how = {
	        .runs = 1, .iterations = 10000, .seed = 1, .threads = 1, .deadline = &no_limit};
	double kept = 0.1 + 0.2 * random_unit(random), unit = random_below(random, 3) ? 1 : 1e9;

	NEW(in.weight, (size_t)n * n);
	NEW(in.demand, n);
	sole_type(&in)->capacity[0] = 5;
	for (int v = 1; v < n; v++)
		in.demand[order[v] = v] = 1;
	for (int i = 0; i < n * n; i++)
		in.weight[i] = random_unit(random) < kept || i % (n + 1) == 0
		                       ? unit * (1 + random_below(random, 99))
		                       : HUGE_VAL;
	shuffle(random, order + 1, n - 1);
	for (int i = 1; i < n; i++) {
		in.weight[(i % 4 == 1 ? 0 : order[i - 1]) * n + order[i]] = 99 * unit;
		if (i % 4 == 0 || i == n - 1)
			in.weight[(size_t)order[i] * n] = 99 * unit;
	}
	price_missing_roads(&in);

	solution_vec made = sisr_solutions(&in, NULL, &how);

	EXPECT(made.count == 1 && is_valid(&in, made.at));
	solutions_free(&made);
	free(order);
	instance_free(&in);
	return failure;
}

static const char *constructions_keep_time(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_variant(random, 2 + random_below(random, 40),
	                                    (ROUTES | random_below(random, 256)) &
	                                            ~(FIXED_EDGES | MISSING_ROADS | OPEN_ENDS));
	struct neighbours near = partners_new(&in, 10, 1);
	int *clockwise = clockwise_customers(&in);
	struct solution made[] = {savings(&in, &near, random), sweep(&in, clockwise, 0)};
	bool alone = true; /* each stop can have a truck of its own */

	in.fleet = 0;
	for (int v = 0; v < in.n; v++)
		alone &= segment_fits(&in, segment_close(&in, segment_of(&in, v)));
	for (int i = 0; i < COUNT(made); i++) {
		EXPECT(!alone || is_valid(&in, &made[i]));
		free(made[i].stop);
	}
	free(clockwise);
	free(near.row);
	instance_free(&in);
	return failure;
}

static struct instance uniform_instance(struct random *random, int n)
{
	struct recipe recipe = {.n = n, .side = 1000, .seed = random_bits(random), .capacity = 50};
	struct instance in = {0};
	struct fault unused;

	generate_instance(&in, &recipe, &unused);
	return in;
}

static const char *regions_gain(struct random *random)
{
	const char *failure = NULL;
	struct instance in = uniform_instance(random, 300);
	struct neighbours near = partners_new(&in, 20, 1);
	struct solution start = savings(&in, &near, NULL);
	struct cooling how = {.hot = mean_leg(&in, &start, true) / 5,
	                      .steps = 120 * in.n,
	                      .samples = 3,
	                      .random = *random,
	                      .deadline = &no_limit};
	solution_vec made[2] = {{0}};

	how.cold = how.hot / 10;
	in.fleet = route_count(&in, &start) + 1;
	for (int threads = 1; threads <= 2; threads++)
		anneal_regions(&in, &start, &how, 3, threads, &made[threads - 1]);
	EXPECT(made[0].count == how.samples + 1 && made[1].count == made[0].count);
	for (int i = 0; i < made[0].count && !failure; i++)
		EXPECT(is_valid(&in, &made[0].at[i]) && made[0].at[i].cost == made[1].at[i].cost);
	EXPECT(best_solution(&made[0])->cost < start.cost - start.cost / 100);
	solutions_free(&made[0]);
	solutions_free(&made[1]);
	free(start.stop);
	free(near.row);
	instance_free(&in);
	return failure;
}

static const char *one_sample_is_taken(struct random *random)
{
	const char *failure = NULL;
	struct instance in = uniform_instance(random, 300);
	struct sisr_options how = {.runs = 1,
	                           .iterations = 1000,
	                           .samples = 1,
	                           .seed = random_bits(random),
	                           .threads = 1,
	                           .deadline = &no_limit};
	solution_vec made = sisr_solutions(&in, NULL, &how);

	EXPECT(made.count == 2);
	solutions_free(&made);
	instance_free(&in);
	return failure;
}

/* Of the travel between customers, the share that leads to or from the depot. */
static double radial_share(const struct instance *in, const struct solution *s)
{
	int64_t radial = 0, all = 0;

	for (int i = 0; i < s->length; i++) {
		int a = s->stop[i], b = stop_after(s, i);

		if (a != in->depot && b != in->depot) {
			radial += llabs(edge_cost(in, in->depot, a) - edge_cost(in, in->depot, b));
			all += edge_cost(in, a, b);
		}
	}
	return (double)radial / (double)all;
}

static const char *long_routes_start_slender(struct random *random)
{
	const char *failure = NULL;
	struct instance in = uniform_instance(random, 1000);
	struct neighbours near = partners_new(&in, 40, 1);
	struct sisr_options how = {.runs = 1, .iterations = 1, .threads = 1, .deadline = &no_limit};

	sole_type(&in)->capacity[0] = total_demand(&in) / 12;

	struct solution round = savings(&in, &near, NULL);
	solution_vec made = sisr_solutions(&in, NULL, &how);

	EXPECT(made.count == 1 && is_valid(&in, made.at));
	EXPECT(made.count && radial_share(&in, made.at) > 1.1 * radial_share(&in, &round));
	solutions_free(&made);
	free(round.stop);
	free(near.row);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("routing: savings and sweep are valid, and reordering never hurts",
	         constructions_are_valid, 300);
	run_test("routing: ruin and recreate matches exhaustive search", small_optima, 200);
	run_test("routing: so it does with direction, missing roads and time", variant_optima, 300);
	run_test("routing: it finds a plan on sparse roads", sparse_roads_have_plans, 8);
	run_test("routing: savings and sweep keep windows and limits", constructions_keep_time,
	         500);
	run_test("routing: regions gain, whatever the threads", regions_gain, 1);
	run_test("routing: one sample is one more solution", one_sample_is_taken, 10);
	run_test("routing: long routes start out pointing to the depot", long_routes_start_slender,
	         5);
	return 0;
}
