/* Decompositions, and their check, against the definition. */
#include "merge/decompose/decompose.h"

#include "../support.h"
#include "base/sets.h"
#include "merge/decompose/eliminate.h"

#include <limits.h>

enum { MOST = 30 };

static bool holds(const struct decomposition *d, int bag, int v)
{
	for (int i = d->first[bag]; i < d->first[bag + 1]; i++)
		if (d->member[i] == v)
			return true;
	return false;
}

/* The pieces that the tree has on the bags that hold both; -1 is in every bag. */
static int pieces(const struct decomposition *d, int u, int v)
{
	int *leader = filled(d->bags, -1), count = 0;

	for (int a = 0; a < d->bags; a++) {
		if (u >= 0 && !(holds(d, a, u) && holds(d, a, v)))
			continue;
		count++;
		for (int arc = d->tree.first[a]; arc < d->tree.first[a + 1]; arc++)
			if (u < 0 || (holds(d, d->tree.to[arc], u) && holds(d, d->tree.to[arc], v)))
				count -= unite(leader, a, d->tree.to[arc]);
	}
	free(leader);
	return count;
}

static bool meets_definition(const struct decomposition *d, const struct graph *g)
{
	for (int u = 0; u < g->n; u++)
		for (int v = 0; v <= u; v++)
			if ((u == v || find_arc(g, u, v) >= 0) && pieces(d, u, v) != 1)
				return false;
	return pieces(d, -1, -1) == 1 && edge_count(&d->tree) == d->bags - 1;
}

static const char *decompositions_are_valid(struct random *random)
{
	const char *failure = NULL;
	int n = 1 + random_below(random, MOST),
	    hub = random_below(random, 2) ? -1 : random_below(random, n);
	struct graph g = random_graph(random, n, 0.4 * random_unit(random));
	struct decompose_options how = {
	        .rule = random_below(random, 3), .hub = hub, .threads = 2, .deadline = &no_limit};
	struct decomposition d = decompose(&g, &how);

	EXPECT(meets_definition(&d, &g));
	for (int b = 0; b < d.bags && hub >= 0; b++)
		EXPECT(holds(&d, b, hub));
	decomposition_free(&d);
	graph_free(&g);
	return failure;
}

static const char *prefixes_are_valid(struct random *random)
{
	const char *failure = NULL;
	int n = 1 + random_below(random, MOST), hub = random_below(random, 2) ? -1 : n - 1;
	struct graph g = random_graph(random, n, 0.3 * random_unit(random));
	edge_vec edges = {0};
	int *order = filled(n, 0);

	for (int u = 0; u < n; u++) {
		order[u] = u;
		for (int v = 0; v < u && u != hub; v++)
			if (find_arc(&g, u, v) >= 0)
				PUSH(edges, (struct edge){u, v});
	}
	shuffle(random, order, n);

	struct graph hubless = graph_of(n, &edges);
	struct forest f = forest_new(&hubless, order, random_below(random, n + 1));
	struct decomposition d = forest_decomposition(&f, hub);
	struct fault fault;

	EXPECT(meets_definition(&d, &g) && decomposition_check(&d, &g, &fault));
	EXPECT(hub >= 0 || decomposition_width(&d) == f.width);
	EXPECT(decomposition_width(&d) < n);
	decomposition_free(&d);
	forest_free(&f);
	graph_free(&hubless);
	graph_free(&g);
	return failure;
}

/* The deadline has long passed, so each rule stops at its first look at the clock. */
static const char *late_rules_stop(struct random *random)
{
	const char *failure = NULL;
	const struct deadline late = {.at = 1e-9};
	struct graph g = random_graph(random, 500, 0.02 + 0.5 * random_unit(random));
	struct greedy how = {
	        .by_fill = random_below(random, 2), .most_width = INT_MAX, .deadline = &late};
	struct decompose_options opt = {.rule = random_below(random, 3),
	                                .hub = random_below(random, 2) - 1,
	                                .threads = 1,
	                                .deadline = &late};
	struct decomposition d = decompose(&g, &opt);
	struct fault fault;

	free(greedy_order(&g, &how));
	EXPECT(how.turns < g.n && how.work < 1000000);
	EXPECT(decomposition_check(&d, &g, &fault));
	decomposition_free(&d);
	graph_free(&g);
	return failure;
}

static int width_by(const struct graph *g, enum ordering rule)
{
	struct decompose_options how = {
	        .rule = rule, .hub = -1, .threads = 1, .deadline = &no_limit};
	struct decomposition d = decompose(g, &how);
	int width = decomposition_width(&d);

	decomposition_free(&d);
	return width;
}

/* Like merged tours: long, and wide in many separate places, which a search cannot all mend. */
static struct graph random_band(struct random *random, int n, int reach)
{
	edge_vec edges = {0};

	for (int v = 0; v < n; v++) {
		PUSH(edges, (struct edge){v, (v + 1) % n});
		if (random_below(random, 2))
			PUSH(edges, (struct edge){v, (v + 2 + random_below(random, reach)) % n});
	}
	return graph_of(n, &edges);
}

static const char *best_is_narrowest(struct random *random)
{
	const char *failure = NULL;
	struct graph g = random_band(random, 500, 4 + random_below(random, 16));
	int best = width_by(&g, BEST_ORDER);

	EXPECT(best <= width_by(&g, LEAST_DEGREE) && best <= width_by(&g, LEAST_FILL));
	graph_free(&g);
	return failure;
}

static const char *check_agrees(struct random *random)
{
	const char *failure = NULL;
	struct graph g = random_graph(random, 2 + random_below(random, 10), 0.3);
	struct decomposition d = random_decomposition(random, &g);
	int bag = random_below(random, d.bags), v = random_below(random, g.n);
	struct fault fault;

	EXPECT(decomposition_check(&d, &g, &fault));
	if (random_below(random, 2) && !holds(&d, bag, v) && d.first[bag] < d.first[bag + 1]) {
		d.member[d.first[bag]] = v;
	} else {
		edge_vec edges = {0};

		add_graph_edges(&edges, &d.tree);
		graph_free(&d.tree);
		if (edges.count)
			edges.at[random_below(random, edges.count)].u = bag;
		d.tree = graph_of(d.bags, &edges);
	}
	EXPECT(decomposition_check(&d, &g, &fault) == meets_definition(&d, &g));
	decomposition_free(&d);
	graph_free(&g);
	return failure;
}

/* A vertex's degree, or the edges missing among its neighbours. */
static int rule_value(bool adjacent[MOST][MOST], int n, int v, bool by_fill)
{
	int value = 0;

	for (int a = 0; a < n; a++)
		for (int b = 0; b <= a; b++)
			if (adjacent[v][a] && adjacent[v][b])
				value += by_fill ? a != b && !adjacent[a][b] : a == b;
	return value;
}

static const char *rules_are_followed(struct random *random)
{
	const char *failure = NULL;
	int n = 1 + random_below(random, MOST);
	struct graph g = random_graph(random, n, 0.2);
	struct greedy how = {.by_fill = random_below(random, 2), .most_width = MOST};
	int *order = greedy_order(&g, &how);
	bool adjacent[MOST][MOST];

	for (int a = 0; a < n; a++)
		for (int b = 0; b < n; b++)
			adjacent[a][b] = find_arc(&g, a, b) >= 0;
	for (int turn = 0; turn < n; turn++) {
		int v = order[turn], value = rule_value(adjacent, n, v, how.by_fill);

		for (int later = turn + 1; later < n; later++)
			EXPECT(value <= rule_value(adjacent, n, order[later], how.by_fill));
		for (int a = 0; a < n; a++) {
			for (int b = 0; b < n; b++)
				adjacent[a][b] |= a != b && adjacent[v][a] && adjacent[v][b];
			adjacent[a][v] = false;
		}
	}
	free(order);
	graph_free(&g);
	return failure;
}

int main(void)
{
	run_test("decompose: every rule meets the definition", decompositions_are_valid, 200);
	run_test("decompose: an order cut short meets it too", prefixes_are_valid, 300);
	run_test("decompose: every rule stops when time is up", late_rules_stop, 20);
	run_test("decompose: the best order is no wider than either rule", best_is_narrowest, 100);
	run_test("decompose: the check agrees with the definition", check_agrees, 2000);
	run_test("decompose: each step takes a vertex of least degree or fill", rules_are_followed,
	         100);
	return 0;
}
