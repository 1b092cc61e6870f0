/* The whole search against exhaustive search, with room to finish and without. */
#include "merge/recombine/search.h"

#include "../support.h"
#include "merge/treedp/whole.h"

struct graph_case {
	struct instance in;
	struct graph graph;
	struct decomposition decomposition;
	solution_vec pool;
	int64_t optimum;
};

/* A few solutions and some more edges.  Half the time the solutions are then withheld. */
static struct graph_case sample_new(struct random *random, bool cvrp, unsigned supported)
{
	unsigned features = (unsigned)random_below(random, 256) & supported & ~(TOURS | ROUTES);
	int n = 1 + random_below(random, cvrp ? 9 : 11);
	struct graph_case s = {.in = random_variant(random, n, features | (cvrp ? ROUTES : TOURS))};
	struct graph extra = random_graph(random, s.in.n, random_below(random, 4) * 1.2 / s.in.n);
	bool withheld = random_below(random, 2);
	edge_vec edges = {0};

	add_graph_edges(&edges, &extra);
	graph_free(&extra);
	for (int i = random_below(random, 4); i; i--) {
		struct solution one = random_solution(random, &s.in);

		add_solution_edges(&edges, &s.in, &one);
		if (!withheld && is_valid(&s.in, &one))
			PUSH(s.pool, one);
		else
			free(one.stop);
	}
	for (int v = 0; v < s.in.n && s.in.fixed && random_below(random, 40); v++)
		for (int side = 0; side < 2 && s.in.fixed[v].to[side] >= 0; side++)
			PUSH(edges, (struct edge){v, s.in.fixed[v].to[side]});
	s.graph = graph_of(s.in.n, &edges);
	s.decomposition = random_decomposition(random, &s.graph);
	s.optimum = exhaustive_optimum(&s.in, &s.graph);
	return s;
}

static void sample_free(struct graph_case *s)
{
	instance_free(&s->in);
	graph_free(&s->graph);
	decomposition_free(&s->decomposition);
	solutions_free(&s->pool);
}

static const char *check_search(struct random *random, bool cvrp, bool starved)
{
	const char *failure = NULL;
	enum methods methods = random_below(random, 2) ? TREE_ONLY : BOTH_METHODS;
	struct graph_case s = sample_new(random, cvrp, search_supports(methods));
	struct search_options how = {.methods = methods,
	                             .bytes = 1 << 28,
	                             .seed = 1,
	                             .threads = 1,
	                             .deadline = &no_limit};

	if (starved && random_below(random, 2))
		how.work = 1 + random_below(random, 1 << random_below(random, 14));
	else if (starved)
		how.work = 20000, how.bytes = random_below(random, 6000);

	struct merge_outcome out = search_graph(&s.in, &s.graph, &s.decomposition, &s.pool, &how);
	int64_t cost = out.best.stop ? out.best.cost : NO_SOLUTION;

	EXPECT(out.proved || starved);
	EXPECT(!out.proved || cost == s.optimum);
	EXPECT(out.bound <= s.optimum);
	EXPECT(!s.pool.count || cost <= best_solution(&s.pool)->cost);
	EXPECT(!out.best.stop ||
	       (is_valid(&s.in, &out.best) && graph_holds(&s.graph, &s.in, &out.best)));
	free(out.best.stop);
	sample_free(&s);
	return failure;
}

static const char *exact_tours(struct random *random)
{
	return check_search(random, false, false);
}

static const char *exact_routes(struct random *random)
{
	return check_search(random, true, false);
}

static const char *honest_tours(struct random *random)
{
	return check_search(random, false, true);
}

static const char *honest_routes(struct random *random)
{
	return check_search(random, true, true);
}

/* The passes alone, with no help from parts or duals.  The pool comes in between them. */
static const char *widening_beams(struct random *random)
{
	const char *failure = NULL;
	struct graph_case s = sample_new(random, random_below(random, 2), TREE_SUPPORTS);
	struct solution best = {0};
	struct budget budget = {
	        .work = INT64_MAX / 2, .bytes = 1 << 28, .threads = 1, .deadline = &no_limit};
	int *turn = forget_turns(&s.decomposition);

	if (s.in.n > 2 && !s.in.fixed) {
		struct whole *w = whole_new(&s.in, &s.graph, turn, &best, &no_limit);
		int handed = 0;
		int64_t bound = 0, cost = NO_SOLUTION;

		for (int64_t beam = 1; beam < 1 << 24 && bound < MIN(cost, INFINITE_COST);
		     beam *= 2) {
			if (handed < s.pool.count)
				keep_better(&best, solution_copy(&s.pool.at[handed++]));
			bound = whole_pass(w, beam, &best, &budget);
			cost = best.stop ? best.cost : NO_SOLUTION;
			EXPECT(MIN(bound, cost) <= s.optimum);
		}
		EXPECT(cost == s.optimum && bound >= MIN(cost, INFINITE_COST));
		EXPECT(!best.stop || is_valid(&s.in, &best));
		whole_free(w);
	}
	free(turn);
	free(best.stop);
	sample_free(&s);
	return failure;
}

int main(void)
{
	run_test("dp: tours match exhaustive search", exact_tours, 2000);
	run_test("dp: routes match exhaustive search", exact_routes, 2000);
	run_test("dp: a starved search for tours claims nothing false", honest_tours, 1000);
	run_test("dp: a starved search for routes claims nothing false", honest_routes, 1000);
	run_test("dp: every beam gives a true bound, and a wide one the optimum", widening_beams,
	         3000);
	return 0;
}
