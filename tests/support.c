#include "support.h"

#include "decompose/forest.h"

#include <stdio.h>

const char tool_name[] = "test";
const struct watch no_limit = {0};

void run_test(const char *name, test_function *test, int cases)
{
	const char *percent = getenv("TEST_PERCENT");

	if (percent)
		cases = (int)MAX(1, cases * strtol(percent, NULL, 10) / 100);
	for (int seed = 0; seed < cases; seed++) {
		struct random random = random_for(seed, 0);
		const char *failure = test(&random);

		if (failure) {
			printf("FAIL %s: seed %d: %s\n", name, seed, failure);
			return;
		}
	}
	printf("ok %s\n", name);
	fflush(stdout);
}

static int *random_order(struct random *random, int n)
{
	int *order = filled(n, 0);

	for (int i = 0; i < n; i++)
		order[i] = i;
	shuffle(random, order, n);
	return order;
}

static void add_demands(struct random *random, struct instance *in)
{
	int64_t unit = random_below(random, 4) ? 1 : 1000003;

	in->depot = random_below(random, in->n);
	in->capacity = (5 + random_below(random, 16)) * unit;
	NEW(in->demand, in->n);
	for (int v = 0; v < in->n; v++)
		if (v != in->depot)
			in->demand[v] = random_below(random, 6 * (int)unit - (int)unit + 1);
	if (random_below(random, 2))
		in->fleet = (int)MAX(routes_for(total_demand(in), in->capacity), 1) +
		            random_below(random, 2);
}

struct instance random_instance(struct random *random, int n, bool cvrp)
{
	static const int spans[] = {2, 10, 1000, 1000000000};
	struct instance in = {.n = n, .scale = 1, .depot = -1};
	int span = spans[random_below(random, COUNT(spans))];
	struct fault fault;

	in.metric = random_below(random, 2) ? EXPLICIT : EUC_2D;
	NEW(in.point, n);
	NEW(in.weight, triangle_index(n, 0));
	for (int v = 0; v < n; v++) {
		in.point[v].x = random_below(random, span);
		in.point[v].y = random_below(random, span);
	}
	for (size_t i = 0; i < triangle_index(n, 0); i++)
		in.weight[i] = random_below(random, span);
	if (cvrp)
		add_demands(random, &in);
	if (n > 2 && !random_below(random, 4)) {
		struct solution s = random_solution(random, &in);

		for (int i = 0; i < s.length; i++)
			if (!random_below(random, 4))
				fix_edge(&in, s.stop[i], stop_after(&s, i), &fault);
		free(s.stop);
	}
	return in;
}

struct solution random_solution(struct random *random, const struct instance *in)
{
	int *order = random_order(random, in->n);
	int_vec stops = {0};
	int64_t load = 0;

	if (!has_depot(in))
		return solution_of(in, order, in->n);
	PUSH(stops, in->depot);
	for (int i = 0; i < in->n; i++) {
		if (order[i] == in->depot)
			continue;
		if ((load += in->demand[order[i]]) > in->capacity) {
			PUSH(stops, in->depot);
			load = in->demand[order[i]];
		}
		PUSH(stops, order[i]);
	}
	free(order);
	return solution_of(in, stops.at, stops.count);
}

struct graph random_graph(struct random *random, int n, double density)
{
	edge_vec edges = {0};

	for (int u = 0; u < n; u++)
		for (int v = 0; v < u; v++)
			if (random_unit(random) < density)
				PUSH(edges, (struct edge){u, v});
	return graph_of(n, &edges);
}

struct decomposition random_decomposition(struct random *random, const struct graph *g)
{
	struct graph more = random_graph(random, g->n, random_below(random, 3) * 0.2);
	edge_vec edges = {0};

	add_graph_edges(&edges, g);
	add_graph_edges(&edges, &more);
	graph_free(&more);
	more = graph_of(g->n, &edges);

	struct forest f = forest_new(&more, random_order(random, g->n));
	struct decomposition plain = forest_decomposition(&f, -1);
	int bags = plain.bags + random_below(random, 4), *source = random_order(random, bags);
	struct decomposition d = {g->n, bags, filled(bags + 1, 0), filled((size_t)bags * g->n, 0)};
	int *place = filled(bags, 0);

	add_graph_edges(&edges, &plain.tree);
	for (int b = 0; b < bags; b++) {
		int from = source[b] < plain.bags ? source[b] : random_below(random, plain.bags);

		place[source[b]] = b;
		d.first[b + 1] = d.first[b];
		if (from != source[b])
			PUSH(edges, (struct edge){from, source[b]});
		for (int i = plain.first[from]; i < plain.first[from + 1]; i++)
			if (from == source[b] || random_below(random, 2))
				d.member[d.first[b + 1]++] = plain.member[i];
	}
	for (int i = 0; i < edges.count; i++)
		edges.at[i] = (struct edge){place[edges.at[i].u], place[edges.at[i].v]};
	d.tree = graph_of(bags, &edges);
	decomposition_free(&plain);
	forest_free(&f);
	graph_free(&more);
	free(source);
	free(place);
	return d;
}

/* Whether v may stand between these two, as far as its fixed edges go. */
static bool may_pass(const struct instance *in, int before, int v, int after)
{
	for (int side = 0; side < 2 && in->fixed; side++) {
		int partner = in->fixed[v].to[side];

		if (partner >= 0 && partner != before && partner != after)
			return false;
	}
	return true;
}

struct exhaustion {
	const struct instance *in;
	const struct graph *g;
	int home, path[MOST_EXHAUSTED + 1];
	int64_t *best;
};

/* Tries every path. */
static void explore(struct exhaustion *e, int length, int set, int64_t cost, int64_t load)
{
	const struct instance *in = e->in;
	int v = e->path[length - 1];

	for (int w = 0; w < in->n; w++) {
		int64_t total = cost + edge_cost(in, v, w),
		        more = has_depot(in) ? in->demand[w] : 0;

		if (w == v || (e->g && find_arc(e->g, v, w) < 0) || set >> w & 1 ||
		    load + more > in->capacity ||
		    (length > 1 && !may_pass(in, e->path[length - 2], v, w)))
			continue;
		e->path[length] = w;
		if (w != e->home)
			explore(e, length + 1, set | 1 << w, total, load + more);
		else if (may_pass(in, v, w, e->path[1]))
			e->best[set] = MIN(e->best[set], total);
	}
}

int64_t *cheapest_cycles(const struct instance *in, const struct graph *g)
{
	struct exhaustion e = {in, g, MAX(in->depot, 0)};

	NEW(e.best, 1 << in->n);
	for (int set = 0; set < 1 << in->n; set++)
		e.best[set] = set ? NO_SOLUTION : 0;
	e.path[0] = e.home;
	explore(&e, 1, 0, 0, 0);
	return e.best;
}

int64_t exhaustive_optimum(const struct instance *in, const struct graph *g)
{
	int64_t *cycle = cheapest_cycles(in, g), *best = duplicate(cycle, 1 << in->n, sizeof *best);
	int all = (1 << in->n) - 1 - (1 << MAX(in->depot, 0));

	/* Each round allows one more route; sets fall, so that it builds on the last round only. */
	for (int routes = 1; has_depot(in) && routes < (in->fleet ? in->fleet : in->n - 1);
	     routes++)
		for (int set = all; set; set = (set - 1) & all)
			for (int part = set; part; part = (part - 1) & set)
				if (cycle[part] < NO_SOLUTION && best[set - part] < NO_SOLUTION)
					best[set] = MIN(best[set], cycle[part] + best[set - part]);

	int64_t optimum = best[all];

	free(cycle);
	free(best);
	return optimum;
}

bool is_valid(const struct instance *in, const struct solution *s)
{
	struct fault fault;

	return s->stop && solution_check(in, s, &fault) && fits_fleet(in, s) &&
	       solution_of(in, s->stop, s->length).cost == s->cost;
}
