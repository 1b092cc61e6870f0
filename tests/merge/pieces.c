/* Parts of a graph: windows and groups improve a solution and keep it valid. */
#include "merge/recombine/pieces.h"

#include "../support.h"
#include "merge/decompose/merge.h"
#include "merge/treedp/translate.h"

struct pool_case {
	struct instance in;
	solution_vec pool;
	struct graph graph;
};

static struct budget ample(int threads)
{
	return (struct budget){
	        .work = INT64_MAX / 2, .bytes = 1 << 28, .threads = threads, .deadline = &no_limit};
}

static void move_node(struct solution *s, int node, int place)
{
	for (int i = 0; i < s->length; i++)
		if (s->stop[i] == node)
			SWAP(int, s->stop[i], s->stop[place]);
}

/* Random solutions, and the roads that they need.  Some edges of the first are fixed. */
static struct pool_case sample_new(struct random *random, int n, unsigned features, int solutions)
{
	struct pool_case s = {.in = random_variant(random, n, features & ~FIXED_EDGES)};
	struct instance *in = &s.in;
	struct fault fault;

	for (int k = 0; k < solutions; k++) {
		struct solution one = random_solution(random, in);

		if (is_path(in) && in->first >= 0)
			move_node(&one, in->first, 0);
		if (is_path(in) && in->last >= 0)
			move_node(&one, in->last, n - 1);
		for (int i = 0; i < leg_count(in, &one); i++)
			if (!has_road(in, one.stop[i], stop_after(&one, i)))
				in->weight[matrix_index(in, one.stop[i], stop_after(&one, i))] = 1;
		PUSH(s.pool, solution_of(in, one.stop, one.length));
	}
	assert(s.pool.at);
	for (int i = 0; i < n - 1 && features & FIXED_EDGES; i += 9)
		fix_edge(in, s.pool.at->stop[i], stop_after(s.pool.at, i), &fault);
	s.graph = merge_solutions(in, s.pool.at, NULL, s.pool.count, NULL);
	return s;
}

static void sample_free(struct pool_case *s)
{
	graph_free(&s->graph);
	solutions_free(&s->pool);
	instance_free(&s->in);
}

static unsigned some_of(struct random *random, unsigned features)
{
	return (unsigned)random_below(random, 256) & features;
}

static struct parts parts_of(struct pool_case *s, struct solution *best, struct random *random,
                             int64_t beam)
{
	*best = solution_copy(s->pool.at);
	return (struct parts){.in = &s->in,
	                      .graph = &s->graph,
	                      .pool = &s->pool,
	                      .best = best,
	                      .random = *random,
	                      .beam = beam};
}

/* A random tour is so poor that a dozen others must offer it something. */
static const char *windows_gain(struct random *random)
{
	const char *failure = NULL;
	struct pool_case s = sample_new(random, 40 + random_below(random, 60),
	                                some_of(random, TREE_SUPPORTS & ~ROUTES), 12);
	struct budget budget = ample(2);
	struct solution best;
	struct parts parts = parts_of(&s, &best, random, 64);

	for (int size = 8; size < 20; size += 5)
		solve_tour_windows(&parts, size, &budget);
	EXPECT(is_valid(&s.in, &best) && graph_holds(&s.graph, &s.in, &best));
	EXPECT(best.cost < s.pool.at->cost);
	free(best.stop);
	sample_free(&s);
	return failure;
}

/* A window as large as the graph is the whole problem, and so is a group of all solutions. */
static const char *whole_parts_are_exact(struct random *random)
{
	const char *failure = NULL;
	struct pool_case s =
	        sample_new(random, 5 + random_below(random, 5),
	                   some_of(random, ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS), 3);
	struct budget budget = ample(1);
	int64_t optimum = exhaustive_optimum(&s.in, &s.graph);
	bool free_end = s.in.open && (s.in.first < 0 || s.in.last < 0);

	for (int grouped = 0; grouped < 2; grouped++) {
		struct solution best;
		struct parts parts = parts_of(&s, &best, random, 1 << 20);

		(grouped ? merge_groups : solve_tour_windows)(&parts, s.in.n, &budget);
		EXPECT(is_valid(&s.in, &best) && best.cost <= s.pool.at->cost);
		EXPECT(best.cost == optimum || (grouped && free_end));
		free(best.stop);
	}
	sample_free(&s);
	return failure;
}

/* A heuristic's tours may take missing roads, which then count at their price. */
static const char *recombines_any_tours(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_variant(random, 3 + random_below(random, 7),
	                                    MISSING_ROADS | some_of(random, ONE_WAY_COSTS));
	struct solution pair[] = {random_solution(random, &in), random_solution(random, &in)};
	struct graph g = merge_solutions(&in, pair, NULL, 2, NULL);
	struct budget budget = ample(1);
	struct solution merged = recombine(&in, pair, 2, 1 << 20, &budget);
	int64_t optimum = exhaustive_optimum(&in, &g);

	EXPECT(merged.cost <= pair->cost && graph_holds(&g, &in, &merged));
	EXPECT(optimum == NO_SOLUTION || (merged.cost == optimum && is_valid(&in, &merged)));
	free(merged.stop);
	free(pair[0].stop);
	free(pair[1].stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("part: windows improve a tour or a path, and keep it valid", windows_gain, 100);
	run_test("part: a part that is everything finds the optimum", whole_parts_are_exact, 600);
	run_test("part: tours that take missing roads recombine", recombines_any_tours, 600);
	return 0;
}
