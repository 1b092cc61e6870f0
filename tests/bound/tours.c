/* The bound on tours and paths, its graph and its proofs, against exhaustive search. */
#include "../support.h"
#include "bound/tours/bound_tours.h"

/* Every solution, with what the cheap ones use. */
struct census {
	const struct instance *in;
	const struct graph *g; /* NULL for all edges */
	int stop[MOST_EXHAUSTED];
	solution_vec all;
};

static void list_solutions(struct census *c, int length)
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
	struct census c = {.in = in, .g = g};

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
	                              .watch = &no_limit};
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
		struct bound b = bound_tours_on(&in, confines, given, &opt);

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

int main(void)
{
	run_test("tours: the bound, the graph and the proof hold, wherever it stops", claims_hold,
	         1500);
	return 0;
}
