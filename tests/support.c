#include "support.h"

#include "merge/decompose/eliminate.h"

#include <stdio.h>

const char tool_name[] = "test";
const struct deadline no_limit = {0};

void run_test(const char *name, test_function *test, int cases)
{
	const char *percent = getenv("TEST_PERCENT"), *only = getenv("TEST_SEED");
	int first = only ? (int)strtol(only, NULL, 10) : 0;

	if (percent)
		cases = (int)MAX(1, cases * strtol(percent, NULL, 10) / 100);
	for (int seed = first; seed < (only ? first + 1 : cases); seed++) {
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
	sole_type(in)->capacity[0] = (5 + random_below(random, 16)) * unit;
	NEW(in->demand, in->n);
	for (int v = 0; v < in->n; v++)
		if (v != in->depot)
			in->demand[v] = random_below(random, 6 * (int)unit - (int)unit + 1);
	if (random_below(random, 2))
		in->fleet = (int)MAX(routes_for(total_demand(in), capacity_of(in)), 1) +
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
		if ((load += in->demand[order[i]]) > capacity_of(in)) {
			PUSH(stops, in->depot);
			load = in->demand[order[i]];
		}
		PUSH(stops, order[i]);
	}
	free(order);
	return solution_of(in, stops.at, stops.count);
}

static void add_roads(struct random *random, struct instance *in, unsigned features)
{
	static const int spans[] = {2, 10, 1000, 1000000000};
	int span = spans[random_below(random, COUNT(spans))];

	in->metric = EXPLICIT;
	in->one_way = features & ONE_WAY_COSTS;
	free(in->weight);
	NEW(in->weight, matrix_cells(in));
	for (size_t i = 0; i < matrix_cells(in); i++)
		in->weight[i] = features & MISSING_ROADS && !random_below(random, 5)
		                        ? HUGE_VAL
		                        : random_below(random, span);
}

static void add_times(struct random *random, struct instance *in, unsigned features)
{
	int leg = (int)fmin(cost_ceiling(in) / 4 + 1, fmin(1e8, 2e9 / (in->n + 4))),
	    day = leg * (in->n + 4);

	NEW(in->service, in->n);
	for (int v = 0; v < in->n; v++)
		in->service[v] = v == in->depot ? 0 : random_below(random, leg);
	if (features & ROUTE_LIMIT)
		set_route_limit(in, 6 * (int64_t)leg + random_below(random, day));
	if (features & TIME_WINDOWS)
		NEW(in->window, in->n);
	for (int v = 0; v < in->n && in->window; v++) {
		int64_t opens = random_below(random, v == in->depot ? leg : day);
		int64_t length = v == in->depot ? 2 * (int64_t)day
		                                : (int64_t)leg + random_below(random, day);

		in->window[v] = (struct time_window){opens, random_below(random, 5) ? opens + length
		                                                                    : FOREVER};
	}
}

/* Time goes in finer ticks than costs, and is no longer a whole number of them. */
static void set_pace(struct random *random, struct instance *in, int pace)
{
	sole_type(in)->pace = pace;
	if (route_limit(in))
		set_route_limit(in, route_limit(in) * pace + random_below(random, pace));
	for (int v = 0; v < in->n; v++) {
		if (v != in->depot)
			in->service[v] = in->service[v] * pace + random_below(random, pace);
		if (in->window)
			in->window[v].earliest *= pace;
		if (in->window && in->window[v].latest < FOREVER)
			in->window[v].latest =
			        in->window[v].latest * pace + random_below(random, pace);
	}
}

struct instance random_variant(struct random *random, int n, unsigned features)
{
	struct instance in = random_instance(random, n, features & ROUTES);

	if (features & (ONE_WAY_COSTS | MISSING_ROADS))
		add_roads(random, &in, features);
	if (has_depot(&in) && features & (ROUTE_LIMIT | TIME_WINDOWS))
		add_times(random, &in, features);
	if ((in.open = features & OPEN_ENDS)) {
		int last = random_below(random, n);

		in.first = has_depot(&in)            ? in.depot
		           : random_below(random, 3) ? random_below(random, n)
		                                     : -1;
		in.last = last != in.first && (!has_depot(&in) || in.fleet == 1) &&
		                          random_below(random, 2)
		                  ? last
		                  : -1;
	}
	if (!(features & FIXED_EDGES)) {
		free(in.fixed);
		in.fixed = NULL;
	}
	if (in.service && random_below(random, 2))
		set_pace(random, &in, 2 + random_below(random, 59));
	price_missing_roads(&in);
	return in;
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

	struct forest f = forest_new(&more, random_order(random, g->n), g->n);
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

bool is_valid(const struct instance *in, const struct solution *s)
{
	struct fault fault;

	return s->stop && solution_check(in, s, &fault) && fits_fleet(in, s) &&
	       solution_of(in, s->stop, s->length).cost == s->cost;
}
