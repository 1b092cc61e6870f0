/* Parts of a graph: windows, districts and groups improve a solution and keep it valid. */
#include "recombine/pieces.h"

#include "../support.h"
#include "decompose/merge.h"
#include "recombine/survey.h"

static const char *parts_stay_valid(struct random *random)
{
	const char *failure = NULL;
	bool cvrp = random_below(random, 2);
	struct instance in = random_instance(random, 20 + random_below(random, 40), cvrp);
	struct budget budget = {INT64_MAX / 2, 1 << 28, 2, &no_limit};
	struct columns routes = columns_new(&in);
	solution_vec pool = {0};
	struct fault fault;

	free(in.fixed);
	in.fixed = NULL;
	for (int i = 0; i < 4; i++)
		PUSH(pool, random_solution(random, &in));
	in.fleet = in.fleet ? route_count(&in, pool.at) : 0;
	for (int i = 0; i < in.n; i += 9)
		fix_edge(&in, pool.at->stop[i], stop_after(pool.at, i), &fault);
	for (int i = 0; i < pool.count && cvrp; i++)
		columns_add_solution(&routes, &pool.at[i]);

	struct graph g = merge_solutions(&in, pool.at, NULL, pool.count, NULL);
	struct solution best = solution_copy(pool.at);
	struct parts parts = {&in, &g, &pool, &best, *random, 64};

	for (int size = 8; size < 20; size += 5)
		if (cvrp)
			solve_districts(&parts, &routes, size, true, &budget);
		else
			solve_tour_windows(&parts, size, &budget);
	EXPECT(is_valid(&in, &best) && graph_holds(&g, &in, &best) && best.cost <= pool.at->cost);
	free(best.stop);
	graph_free(&g);
	columns_free(&routes);
	solutions_free(&pool);
	instance_free(&in);
	return failure;
}

/* A window as large as the graph is the whole problem. */
static const char *whole_parts_are_exact(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 5 + random_below(random, 6), false);
	struct budget budget = {INT64_MAX / 2, 1 << 28, 1, &no_limit};
	solution_vec pool = {0};

	free(in.fixed);
	in.fixed = NULL;
	for (int i = 0; i < 3; i++)
		PUSH(pool, random_solution(random, &in));

	struct graph g = merge_solutions(&in, pool.at, NULL, pool.count, NULL);
	int64_t optimum = exhaustive_optimum(&in, &g);

	for (int way = 0; way < 2; way++) {
		struct solution best = solution_copy(pool.at);
		struct parts parts = {&in, &g, &pool, &best, *random, 1 << 20};

		(way ? merge_groups : solve_tour_windows)(&parts, in.n, &budget);
		EXPECT(is_valid(&in, &best) && best.cost == optimum);
		free(best.stop);
	}
	graph_free(&g);
	solutions_free(&pool);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("part: windows and districts keep the solution valid", parts_stay_valid, 60);
	run_test("part: a part that is everything finds the optimum", whole_parts_are_exact, 300);
	return 0;
}
