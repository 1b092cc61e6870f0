/* The bound on tours and paths, its graph and its proofs, against exhaustive search. */
#include "../support.h"
#include "bound/tours/bound_tours.h"

/* Every solution, with what the cheap ones use. */
struct all_tours {
	const struct instance *in;
	const struct graph *g; /* NULL for all edges */
	int stop[MOST_EXHAUSTED];
	solution_vec all;
};

static void list_solutions(struct all_tours *c, int length)
{
	int n = c->in->n;

	if (length == n) {
		struct solution s = solution_of(c->in, c->stop, n);

		if (is_valid(c->in, &s) && (!c->g || graph_holds(c->g, c->in, &s)))
			PUSH(c->all, solution_copy(&s));
	}
	for (int i = length; i < n; i++) {
		SWAP(int, c->stop[i], c->stop[length]);
		list_solutions(c, length + 1);
		SWAP(int, c->stop[i], c->stop[length]);
	}
}

static solution_vec all_solutions(const struct instance *in, const struct graph *g)
{
	struct all_tours c = {.in = in, .g = g};

	for (int v = 0; v < in->n; v++)
		c.stop[v] = v;
	list_solutions(&c, !is_path(in));
	return c.all;
}

/* Brings a matrix near the limit of costs, where its differences are in the last digits. */
static void raise_costs(struct instance *in)
{
	for (size_t i = 0; in->weight && i < matrix_cells(in); i++)
		in->weight[i] += (double)(MOST_EDGE_COST - 1000000) / in->scale;
	price_missing_roads(in);
}

static struct instance any_instance(struct random *random, int n)
{
	unsigned features = (unsigned)random_bits(random) & TOUR_BOUND_SUPPORTS;
	struct instance in = random_variant(random, n, features);

	if (!random_below(random, 4))
		raise_costs(&in);
	return in;
}

/* Often too little work to finish, so that it stops in each phase. */
static struct bound_options any_options(struct random *random, bool finish)
{
	return (struct bound_options){.work = finish ? 0 : 1 << (8 + random_below(random, 7)),
	                              .most_edges = 100000,
	                              .threads = 1,
	                              .deadline = &no_limit};
}

static const char *check_claims(const struct instance *in, const solution_vec *all,
                                const struct solution *given, const struct bound *b)
{
	const char *failure = NULL;
	const struct solution *best = b->better.stop ? &b->better : given;

	EXPECT(b->value <= best_solution(all)->cost);
	EXPECT(best == given || (is_valid(in, best) && best->cost < given->cost));
	EXPECT(!b->graph.first || graph_holds(&b->graph, in, best));
	for (int i = 0; i < all->count && b->graph.first; i++)
		EXPECT(all->at[i].cost >= best->cost || graph_holds(&b->graph, in, &all->at[i]));
	return failure;
}

static const char *claims_hold(struct random *random)
{
	const char *failure = NULL;
	struct instance in = any_instance(random, 1 + random_below(random, 7));
	struct graph g = random_graph(random, in.n, 0.8);
	const struct graph *confines = random_below(random, 4) ? NULL : &g;
	solution_vec all = all_solutions(&in, confines);

	for (int run = 0; run < 4 && all.count && !failure; run++) {
		const struct solution *given = &all.at[random_below(random, all.count)];
		struct bound_options opt = any_options(random, !run);
		struct bound b = bound_tours(&in, confines, given, &opt);

		failure = check_claims(&in, &all, given, &b);
		EXPECT(run || b.value == (b.better.stop ? b.better.cost : given->cost));
		EXPECT(!confines || !b.better.stop || graph_holds(&g, &in, &b.better));
		free(b.better.stop);
		graph_free(&b.graph);
	}
	solutions_free(&all);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

/* A ring and a few more roads: large enough to need branching, with few enough tours to list. */
static struct instance sparse_instance(struct random *random)
{
	struct instance in = {.metric = EXPLICIT, .scale = 1, .depot = -1};
	int spread = 4 << random_below(random, 6);

	in.one_way = random_below(random, 2);
	in.n = in.one_way ? 22 : 30;
	NEW(in.weight, matrix_cells(&in));
	for (size_t i = 0; i < matrix_cells(&in); i++)
		in.weight[i] = HUGE_VAL;

	int *other = filled(in.n, 0);

	for (int v = 0; v < in.n; v++)
		other[v] = v;
	for (int round = 0; round < (in.one_way ? 2 : 1); round++) {
		shuffle(random, other, in.n);
		for (int i = 0; i < in.n; i += in.one_way ? 1 : 2)
			in.weight[matrix_index(&in, other[i], other[(i + 1) % in.n])] =
			        random_below(random, spread);
	}
	for (int v = 0; v < in.n; v++)
		in.weight[matrix_index(&in, v, (v + 1) % in.n)] = random_below(random, 2 * spread);
	price_missing_roads(&in);
	free(other);
	return in;
}

/* Extends a walk along the roads; the stops after it are the nodes still to visit. */
static void list_tours(const struct instance *in, const bool *road, int *stop, int length,
                       solution_vec *all)
{
	const bool *onward = road + (size_t)stop[length - 1] * in->n;

	if (length == in->n && onward[0])
		PUSH(*all, solution_of(in, duplicate(stop, in->n, sizeof *stop), in->n));
	for (int i = length; i < in->n; i++)
		if (onward[stop[i]]) {
			SWAP(int, stop[i], stop[length]);
			list_tours(in, road, stop, length + 1, all);
			SWAP(int, stop[i], stop[length]);
		}
}

static solution_vec all_tours(const struct instance *in)
{
	int n = in->n, *stop = filled(n, 0);
	bool *road = allocate((size_t)n * n, sizeof *road);
	solution_vec all = {0};

	for (int i = 0; i < n * n; i++)
		road[i] = has_road(in, i / n, i % n);
	for (int v = 0; v < n; v++)
		stop[v] = v;
	list_tours(in, road, stop, 1, &all);
	free(stop);
	free(road);
	return all;
}

static const char *branching_loses_nothing(struct random *random)
{
	const char *failure = NULL;
	struct instance in = sparse_instance(random);
	solution_vec all = all_tours(&in);
	const struct solution *given = &all.at[random_below(random, all.count)];
	struct bound_options opt = any_options(random, true);
	bool proved = false;

	for (opt.work = 20000; opt.work < 10000000 && !proved && !failure;
	     opt.work += opt.work / 2) {
		struct bound b = bound_tours(&in, NULL, given, &opt);

		failure = check_claims(&in, &all, given, &b);
		proved = b.value == (b.better.stop ? b.better.cost : given->cost);
		free(b.better.stop);
		graph_free(&b.graph);
	}
	EXPECT(proved);
	solutions_free(&all);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("tours: branching loses no better tour", branching_loses_nothing, 100);
	run_test("tours: the bound, the graph and the proof hold, wherever it stops", claims_hold,
	         800);
	return 0;
}
