/* The routing heuristics: valid on anything, and ruin and recreate optimal on small instances. */
#include "vrp/sisr/sisr.h"

#include "../support.h"
#include "tsp/lkh/lkh.h"
#include "vrp/construct.h"

static const char *constructions_are_valid(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 1 + random_below(random, 40), true);
	struct neighbours near = neighbours_new(&in, 1 + random_below(random, 20), 1);
	struct lkh_options how = route_options(1, 2, &no_limit);
	int *clockwise = clockwise_customers(&in);
	solution_vec made = {0};
	int64_t before[3];

	in.fleet = 0;
	PUSH(made, savings(&in, &near, NULL));
	PUSH(made, savings(&in, &near, random));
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
	struct sisr_options how = {2, 3000, 2, .seed = 1, .threads = 2, .watch = &no_limit};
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

int main(void)
{
	run_test("routing: savings and sweep are valid, and reordering never hurts",
	         constructions_are_valid, 300);
	run_test("routing: ruin and recreate matches exhaustive search", small_optima, 200);
	return 0;
}
