#include "bound/tours/bound_tours.h"

#include "bound/tours/onetree.h"
#include "bound/tours/scan.h"

/* Costs are scaled up by this for the penalties, or by less if a tree's weight could overflow. */
enum { FINEST_SCALE = 1024 };
#define RANGE 0x1p56

/* Each vertex's lightest links that a stage adds to the graph, and that the core gets. */
enum { GRAPH_LINKS = 5 };
enum { CORE_LINKS = 4 };

/* The first stage has so many iterations, and each later one twice those of the last. */
enum { FIRST_ITERATIONS = 25 };

/* The first step, as a share of the best tour's average link.  Longer stages start finer. */
#define STEP 0.3

/* The ascent has converged when a stage of some length gains less than this share. */
#define LEAST_GAIN 2e-4
enum { TELLING_ITERATIONS = 200 };

/*
 * A stage gives a bound only after a 1-tree over all pairs.  So this many times the cost of the
 * first such tree is held back.
 */
#define RESERVE_TIMES 1.3

/* The work of an iteration, for each vertex and each arc. */
enum { VERTEX_WORK = 30, ARC_WORK = 2 };

struct held_karp_run {
	struct derived costs; /* first, so that its address is the whole's */
	const struct circuit *circuit;
	const struct ascent_plan *plan;
	struct budget *budget;
	struct instance plain; /* the circuit, as the 1-trees want it */
	struct scan weights;
	int64_t *penalty;
	struct graph graph;
};

static int64_t plain_cost(const struct derived *self, int u, int v)
{
	return link_cost(((const struct held_karp_run *)self)->circuit, u, v);
}

/* Returns the bound of the present penalties, and extends the graph. */
static int64_t bound_on_all_pairs(struct held_karp_run *k)
{
	edge_vec links = solution_links(k->circuit, k->plan->best);
	int64_t value = span_all_pairs(&links, &k->weights, k->budget);

	scan_prepare(&k->weights);
	if (!is_spent(k->budget))
		add_lightest_links(&links, &k->weights, GRAPH_LINKS, k->budget);
	graph_extend(&k->graph, &links);
	return value;
}

/* Returns the tree's value on the graph. */
static int64_t ascend_stage(struct held_karp_run *k, int iterations,
                            const struct deadline *deadline)
{
	const struct circuit *c = k->circuit;
	const struct graph *g = k->plan->confines ? k->plan->confines : &k->graph;
	struct onetree tree = onetree_new(&k->plain, g, k->weights.scale, k->penalty);
	int64_t each = (int64_t)VERTEX_WORK * c->n + (int64_t)ARC_WORK * g->first[c->n];
	int64_t most = 2 * k->weights.scale * c->ceiling;
	double typical = (double)k->weights.scale * (double)k->plan->best->cost / c->n;
	double step = STEP * sqrt((double)FIRST_ITERATIONS / iterations);

	iterations = (int)CLAMP(k->budget->work / each, 1, iterations);
	ascend(&tree, iterations, typical, step, deadline);
	k->budget->work -= iterations * each;
	for (int v = 0; v < c->n; v++)
		k->penalty[v] = CLAMP(k->penalty[v], -most, most);
	onetree_span(&tree);

	int64_t value = tree.value;

	onetree_free(&tree);
	return value;
}

static int64_t rounded_up(const struct held_karp_run *k, int64_t value)
{
	return value > 0 ? (value + k->weights.scale - 1) / k->weights.scale : 0;
}

static int64_t climb(struct held_karp_run *k)
{
	const struct ascent_plan *plan = k->plan;
	int64_t cost = plan->best->cost, bound = 0;
	double start = now(), reserve = 0;

	if (!plan->confines) {
		bound = rounded_up(k, bound_on_all_pairs(k));
		reserve = RESERVE_TIMES * (now() - start);
	}
	for (int iterations = FIRST_ITERATIONS;
	     iterations <= plan->longest_stage && !within_gap(plan->opt, bound, cost) &&
	     k->budget->work > 0 && time_left(k->budget->deadline) > reserve &&
	     !time_is_up(k->budget->deadline);
	     iterations *= 2) {
		struct deadline deadline = deadline_share(
		        k->budget->deadline, 1 - reserve / time_left(k->budget->deadline));
		int64_t seen = rounded_up(k, ascend_stage(k, iterations, &deadline));
		int64_t real = plan->confines ? seen : rounded_up(k, bound_on_all_pairs(k));
		bool converged = (double)(seen - bound) < LEAST_GAIN * (double)bound + 1;

		bound = MAX(bound, real);
		if (converged && iterations >= TELLING_ITERATIONS)
			break;
	}
	return bound;
}

int64_t held_karp(const struct circuit *c, const struct ascent_plan *plan, edge_vec *core,
                  struct budget *budget)
{
	double room = RANGE / c->n / (double)c->ceiling;
	struct held_karp_run k = {.costs = {plain_cost, (double)c->ceiling},
	                          .circuit = c,
	                          .plan = plan,
	                          .budget = budget,
	                          .graph = graph_of(c->n, &(edge_vec){0}),
	                          .penalty = allocate(c->n, sizeof *k.penalty)};

	k.plain = (struct instance){.n = c->n,
	                            .metric = EXPLICIT,
	                            .derived = &k.costs,
	                            .fixed = c->forced,
	                            .depot = -1};
	k.weights = (struct scan){
	        .circuit = c, .scale = (int64_t)CLAMP(room, 1, FINEST_SCALE), .penalty = k.penalty};

	int64_t bound = climb(&k);

	if (core && !plan->confines)
		add_lightest_links(core, &k.weights, CORE_LINKS, budget);
	scan_free(&k.weights);
	graph_free(&k.graph);
	free(k.penalty);
	return bound;
}
