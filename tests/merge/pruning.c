/* Graphs on which passes alone would not finish within the budget, so that bounds must prune. */
#include "../dense.h"
#include "merge/decompose/decompose.h"
#include "merge/recombine/search.h"

static struct merge_outcome search_from(const struct instance *in, const struct graph *g,
                                        struct solution *known, enum methods methods, int64_t work)
{
	struct decompose_options order = {
	        .rule = LEAST_FILL, .hub = in->depot, .threads = 1, .deadline = &no_limit};
	struct search_options how = {.methods = methods,
	                             .work = work,
	                             .bytes = 1 << 28,
	                             .seed = 1,
	                             .threads = 1,
	                             .deadline = &no_limit};
	struct decomposition d = decompose(g, &order);
	solution_vec pool = {.at = known, .count = is_valid(in, known)};
	struct merge_outcome out = search_graph(in, g, &d, &pool, &how);

	decomposition_free(&d);
	return out;
}

static const char *pruned_tours(struct random *random)
{
	const char *failure = NULL;
	struct instance in =
	        random_variant(random, 15, random_below(random, 2) ? ONE_WAY_COSTS : 0);
	struct solution poor = random_solution(random, &in);
	struct graph g = random_graph(random, in.n, 1);
	enum methods methods = random_below(random, 4) ? TREE_ONLY : BOTH_METHODS;
	struct merge_outcome out = search_from(&in, &g, &poor, methods, 200000);

	EXPECT(out.proved && is_valid(&in, &out.best) && out.best.cost == subset_optimum(&in, &g));
	EXPECT(methods != TREE_ONLY || (out.found_by == BY_TREE && !out.set_aside));
	free(out.best.stop);
	free(poor.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

/* The two methods share their bounds but not their search, so each checks the other. */
static const char *pruned_routes(struct random *random)
{
	const char *failure = NULL;
	unsigned features = (unsigned)random_below(random, 256) & TREE_SUPPORTS & ~TOURS;
	struct instance in = random_variant(random, 18, features | ROUTES);
	struct solution poor = random_solution(random, &in);
	struct graph g = graph_round(random, &in, &poor, 0.5);
	struct merge_outcome tree = search_from(&in, &g, &poor, TREE_ONLY, 400000);
	struct merge_outcome routes = search_from(&in, &g, &poor, ROUTES_ONLY, 0);

	EXPECT(routes.proved && tree.found_by != BY_ROUTES && tree.proved_by != BY_ROUTES);
	EXPECT(!tree.best.stop || is_valid(&in, &tree.best));
	EXPECT(!routes.best.stop || tree.bound <= routes.best.cost);
	EXPECT(!tree.best.stop || (routes.best.stop && tree.best.cost >= routes.best.cost));
	free(tree.best.stop);
	free(routes.best.stop);
	free(poor.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("pruning: bounds let the tree DP prove a complete graph", pruned_tours, 15);
	run_test("pruning: the tree DP agrees with set partitioning", pruned_routes, 20);
	return 0;
}
