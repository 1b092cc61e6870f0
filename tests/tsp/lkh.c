/* The tour heuristics: valid on anything, and optimal on what exhaustive search can check. */
#include "tsp/lkh/lkh.h"

#include "../support.h"
#include "tsp/eax/eax.h"
#include "tsp/lkh/descent.h"

static const char *check_tours(const struct instance *in, solution_vec *made, int64_t at_most)
{
	const char *failure = NULL;

	for (int i = 0; i < made->count; i++)
		EXPECT(is_valid(in, &made->at[i]));
	EXPECT(made->count && best_solution(made)->cost <= at_most);
	solutions_free(made);
	return failure;
}

static const char *small_optima(struct random *random)
{
	struct instance in = random_instance(random, 1 + random_below(random, 9), false);
	struct lkh_options lkh = {.runs = 3,
	                          .trials = 20,
	                          .k = USUAL_K,
	                          .candidates = 8,
	                          .seed = 1,
	                          .threads = 1,
	                          .deadline = &no_limit};
	struct eax_options eax = {
	        .tours = 3, .population = 30, .seed = 1, .threads = 1, .deadline = &no_limit};
	solution_vec made =
	        random_below(random, 2) ? lkh_tours(&in, NULL, &lkh) : eax_tours(&in, NULL, &eax);
	const char *failure = check_tours(&in, &made, exhaustive_optimum(&in, NULL));

	instance_free(&in);
	return failure;
}

static const char *any_settings(struct random *random)
{
	struct instance in = random_instance(random, 10 + random_below(random, 60), false);
	struct lkh_options lkh = {
	        .runs = 2, .trials = 3, .seed = 1, .threads = 2, .deadline = &no_limit};
	struct eax_options eax = {.tours = 3,
	                          .population = 2 + random_below(random, 10),
	                          .seed = 1,
	                          .threads = 2,
	                          .deadline = &no_limit};

	lkh.k = 2 + random_below(random, 5);
	lkh.candidates = 1 + random_below(random, 4);

	solution_vec cold = lkh_tours(&in, NULL, &lkh), warm = lkh_tours(&in, cold.at, &lkh);
	solution_vec bred = eax_tours(&in, cold.at, &eax);
	const char *failure = NULL;

	EXPECT(!check_tours(&in, &warm, cold.at->cost));
	EXPECT(!check_tours(&in, &bred, cold.at->cost));
	EXPECT(!check_tours(&in, &cold, NO_SOLUTION));
	instance_free(&in);
	return failure;
}

/* Only the optimal tour's edges and the start's are cheap, and they differ by a double bridge. */
static const char *double_bridge(struct random *random)
{
	const char *failure = NULL;
	int quarter = 3 + random_below(random, 6), n = 4 * quarter, *stop = filled(n, 0);
	struct instance in = {.n = n, .metric = EXPLICIT, .scale = 1, .depot = -1};

	NEW(in.weight, triangle_index(n, 0));
	for (size_t i = 0; i < triangle_index(n, 0); i++)
		in.weight[i] = 1000;
	for (int i = 0; i < n; i++) {
		in.weight[triangle_index(i, (i + 1) % n)] = (i + 1) % quarter ? 0 : 1;
		stop[i] = (4 - i / quarter) % 4 * quarter + i % quarter;
	}
	for (int i = quarter; i <= n; i += quarter)
		in.weight[triangle_index(stop[i - 1], stop[i % n])] = 2;

	struct problem_options how = {
	        .candidates = 3, .ascent = 1, .threads = 1, .deadline = &no_limit};
	struct problem p = problem_new(&in, NULL, &how);

	problem_refine(&p, &how);

	struct descent d = descent_new(&p, 3, &no_limit);

	for (int quick = 1; quick >= 0; quick--) {
		d.quick = quick;

		struct solution tour = descend(&d, stop, random);

		EXPECT(tour.cost == (quick ? 8 : 4));
		free(tour.stop);
	}
	descent_free(&d);
	problem_free(&p);
	free(stop);
	instance_free(&in);
	return failure;
}

static const char *no_time_at_all(struct random *random)
{
	struct instance in = random_variant(random, 4 + random_below(random, 40),
	                                    random_bits(random) & (ONE_WAY_COSTS | OPEN_ENDS));
	struct deadline past = {.start = now(), .at = now()};
	struct lkh_options lkh = {
	        .k = MOST_K, .candidates = MOST_CANDIDATES, .threads = 1, .deadline = &past};
	struct eax_options eax = {.tours = 1, .threads = 1, .deadline = &past};
	solution_vec made =
	        random_below(random, 2) ? lkh_tours(&in, NULL, &lkh) : eax_tours(&in, NULL, &eax);
	const char *failure = check_tours(&in, &made, NO_SOLUTION);

	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("lkh: small tours match exhaustive search", small_optima, 150);
	run_test("lkh: any settings give valid tours, and warm ones no worse", any_settings, 60);
	run_test("lkh: finds a double bridge that sequential moves cannot", double_bridge, 6);
	run_test("lkh: there is a valid tour even with no time at all", no_time_at_all, 60);
	return 0;
}
