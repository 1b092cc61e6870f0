/* 1-trees and alpha-values against their definitions, by Kruskal's method on all pairs. */

#include "../support.h"
#include "base/sets.h"
#include "bound/tours/onetree.h"

enum { PRECISION = 10 };

/* The weight of the least 1-tree that has the edge u-v, or any if they are equal. */
static int64_t least_onetree(const struct instance *in, const int64_t *penalty, int u, int v)
{
	int n = in->n, *leader = filled(n, -1), count = 0, at_zero = 0;
	struct keyed *edge = allocate((size_t)n * n, sizeof *edge);
	int64_t sum = 0;

	for (int a = 0; a < n; a++)
		for (int b = a + 1; b < n; b++) {
			bool forced = a == MIN(u, v) && b == MAX(u, v);
			int64_t weight = PRECISION * edge_cost(in, a, b) + penalty[a] + penalty[b];

			edge[count++] = (struct keyed){forced ? INT64_MIN : weight, a * n + b};
		}
	sort_keyed(edge, count);
	for (int i = 0; i < count; i++) {
		int a = edge[i].item / n, b = edge[i].item % n;

		if (a ? unite(leader, a, b) : at_zero++ < 2)
			sum += PRECISION * edge_cost(in, a, b) + penalty[a] + penalty[b];
	}
	free(edge);
	free(leader);
	return sum;
}

static const char *alpha_by_definition(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 4 + random_below(random, 10), false);
	struct graph g = random_graph(random, in.n, 1);
	int64_t penalty[MOST_EXHAUSTED], twice = 0;
	struct keyed found[MOST_EXHAUSTED];

	free(in.fixed);
	in.fixed = NULL;
	for (int v = 0; v < in.n; v++)
		twice += 2 * (penalty[v] = random_below(random, 100) - 50);

	struct onetree tree = onetree_new(&in, &g, PRECISION, penalty);

	onetree_span(&tree);

	alpha_prepare(&tree);
	int64_t least = least_onetree(&in, penalty, 0, 0);

	EXPECT(tree.value == least - twice);
	for (int u = 0; u < in.n; u++) {
		int count = alpha_nearest(&tree, u, random_below(random, 2), in.n, found);

		EXPECT(count == in.n - 1);
		for (int i = 0; i < count; i++) {
			EXPECT(found[i].key ==
			       least_onetree(&in, penalty, u, found[i].item) - least);
			EXPECT(found[i].key == alpha_value(&tree, u, found[i].item));
			EXPECT(!i || found[i - 1].key <= found[i].key);
		}
	}

	onetree_free(&tree);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

static const char *ascent_bounds(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 4 + random_below(random, 5), false);
	struct graph g = random_graph(random, in.n, 1);
	int64_t penalty[MOST_EXHAUSTED] = {0}, optimum = exhaustive_optimum(&in, NULL);
	struct onetree tree = onetree_new(&in, &g, PRECISION, penalty);

	onetree_span(&tree);

	int64_t before = tree.value;

	ascend(&tree, 50, (double)optimum * PRECISION / in.n, 0.3, &no_limit);
	EXPECT(before <= tree.value && tree.value <= PRECISION * optimum);
	onetree_free(&tree);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("alpha: values match their definition", alpha_by_definition, 150);
	run_test("alpha: the ascent's bound stays below the optimum", ascent_bounds, 300);
	return 0;
}
