#include "merge/decompose/decompose.h"

#include "base/threads.h"
#include "merge/decompose/eliminate.h"

#include <limits.h>

enum {
	TRIES = 8,            /* on each core; many enough to share among threads */
	MOST_ROUNDS = 60,     /* small graphs have nothing left to find by then */
	EXACT_WIDTH = 3,      /* least degree is exact up to treewidth 2, so it cannot better a 3 */
	HOPELESS_WIDTH = 500, /* no DP can use it, and least fill takes its cube in time */
	THREADED_CORE = 100,  /* on fewer vertices, a try is over before a thread has started */
	NOISE_LEVELS = 4,     /* tries differ in their noise: up to 0, 2, 4 or 6 edges */
	WORK_PER_ARC = 400,   /* of a try on a wide core, roughly */
};

/* About 0.1 s, which is where more search stops paying in the tree DP's time. */
#define SEARCH_WORK 3e7

/* The rest of the time is for the bags and for writing them, which is linear in their size. */
#define ORDERING_SHARE 0.7

/*
 * The wide part of an order: the bags past some size and all above them, as the graph that is
 * left once the rest has been eliminated.  It is small, so trying again on it is cheap.
 */
struct core {
	struct graph graph;
	int_vec turn; /* of each of its vertices */
	bool *holds;  /* by turn */
	double weight;

	struct order_attempt {
		struct random random;
		struct greedy how;
		int *order;
	} attempt[TRIES];
};

static void add_clique(edge_vec *edges, const int *turn, int count, const int *index)
{
	for (int i = 0; i < count; i++)
		for (int j = 0; j < i; j++)
			PUSH(*edges, (struct edge){index[turn[i]], index[turn[j]]});
}

/* An eliminated subtree adds a clique to the core: the later neighbours of its root. */
static struct core core_new(const struct graph *g, const struct forest *f, int threshold)
{
	struct core c = {.holds = allocate(f->n, sizeof(bool))};
	int *by_turn = filled(f->n, -1), *by_vertex = filled(f->n, -1);
	edge_vec edges = {0};

	for (int turn = 0; turn < f->n; turn++) {
		if (!(c.holds[turn] |= later_count(f, turn) >= threshold))
			continue;
		if (f->parent[turn] >= 0)
			c.holds[f->parent[turn]] = true;
		by_turn[turn] = by_vertex[f->order[turn]] = c.turn.count;
		PUSH(c.turn, turn);
		c.weight += bag_weight(later_count(f, turn));
	}
	for (int turn = 0; turn < f->n; turn++) {
		int v = f->order[turn];

		if (!c.holds[turn] && f->parent[turn] >= 0 && c.holds[f->parent[turn]])
			add_clique(&edges, f->later.at + f->first[turn], later_count(f, turn),
			           by_turn);
		for (int arc = g->first[v]; c.holds[turn] && arc < g->first[v + 1]; arc++)
			if (by_vertex[g->to[arc]] > by_vertex[v])
				PUSH(edges, (struct edge){by_vertex[v], by_vertex[g->to[arc]]});
	}
	c.graph = graph_of(c.turn.count, &edges);
	free(by_turn);
	free(by_vertex);
	return c;
}

static void core_free(struct core *c)
{
	for (int i = 0; i < TRIES; i++)
		free(c->attempt[i].order);
	graph_free(&c->graph);
	free(c->turn.at);
	free(c->holds);
}

static void try_order(void *context, int task, int worker)
{
	struct core *c = context;
	struct order_attempt *a = &c->attempt[task];

	(void)worker;
	a->how.random = &a->random;
	a->how.noise = 2 * random_unit(&a->random) * (task % NOISE_LEVELS);
	a->order = greedy_order(&c->graph, &a->how);
}

/*
 * The order of the forest, with the core's part replaced.  The core holds each of its turns'
 * parents, so the other turns can all go first and keep their bags.
 */
static int *splice_order(const struct forest *f, const struct core *c, const int *core_order)
{
	int *order = filled(f->n, 0), count = 0;

	for (int turn = 0; turn < f->n; turn++)
		if (!c->holds[turn])
			order[count++] = f->order[turn];
	for (int i = 0; i < c->turn.count; i++)
		order[count++] = f->order[c->turn.at[core_order[i]]];
	return order;
}

static void reorder(struct forest *f, const struct graph *g, int *order)
{
	forest_free(f);
	*f = forest_new(g, order, g->n);
}

/* Reorders a core by least fill with noise.  Narrower wins, then lighter.  Returns the work. */
static int64_t refine(const struct graph *g, struct forest *f, struct random *random,
                      const struct decompose_options *opt)
{
	assert(f->turns == f->n && f->width > EXACT_WIDTH);

	int lowest = MAX(EXACT_WIDTH, f->width / 4), most_width = f->width, width = most_width;
	struct core c = core_new(g, f, lowest + random_below(random, width * 3 / 4 - lowest + 1));
	int64_t work = 8LL * f->n + 2LL * f->later.count; /* the passes that make core and forest */
	int tries = c.graph.first[c.graph.n] > SEARCH_WORK / WORK_PER_ARC ? 1 : TRIES;
	const int *best = NULL;

	for (int i = 0; i < tries; i++) {
		c.attempt[i].random = random_for(random_bits(random), i);
		c.attempt[i].how = (struct greedy){
		        .by_fill = true, .most_width = width, .deadline = opt->deadline};
	}
	parallel_for(c.graph.n > THREADED_CORE ? opt->threads : 1, tries, try_order, &c);
	for (const struct order_attempt *a = c.attempt; a < c.attempt + tries; a++) {
		work += a->how.work;
		if (a->how.turns == c.graph.n &&
		    (a->how.width < width || (a->how.width == width && a->how.weight < c.weight))) {
			width = a->how.width;
			c.weight = a->how.weight;
			best = a->order;
		}
	}
	if (best) {
		reorder(f, g, splice_order(f, &c, best));
		assert(f->width <= most_width);
	}
	core_free(&c);
	return work;
}

static struct graph without_vertex(const struct graph *g, int hub)
{
	edge_vec edges = {0};

	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			if (v < g->to[arc] && v != hub && g->to[arc] != hub)
				PUSH(edges, (struct edge){v, g->to[arc]});
	return graph_of(g->n, &edges);
}

static struct forest greedy_forest(const struct graph *g, struct greedy *how)
{
	int *order = greedy_order(g, how);

	return forest_new(g, order, how->turns);
}

/* Least fill is the slower rule.  If it runs out of half the time, least degree gets the rest. */
static struct forest fill_forest(const struct graph *g, const struct deadline *deadline)
{
	struct deadline half = deadline_share(deadline, 0.5);
	struct greedy by_fill = {.by_fill = true, .most_width = INT_MAX, .deadline = &half};
	struct greedy by_degree = {.most_width = INT_MAX, .deadline = deadline};
	struct forest f = greedy_forest(g, &by_fill);

	if (f.turns < f.n) {
		struct forest other = greedy_forest(g, &by_degree);

		if (other.width < f.width)
			SWAP(struct forest, f, other);
		forest_free(&other);
	}
	return f;
}

/* Starts from the better of the two rules and never widens, so it is no wider than either. */
static struct forest best_forest(const struct graph *g, const struct decompose_options *opt)
{
	double start = now();
	struct greedy by_degree = {.most_width = INT_MAX, .deadline = opt->deadline};
	struct forest f = greedy_forest(g, &by_degree);
	double pass_seconds = now() - start; /* a round's own passes cannot be cut short */

	if (f.width <= EXACT_WIDTH || f.width > HOPELESS_WIDTH || f.turns < f.n ||
	    time_left(opt->deadline) < pass_seconds)
		return f;

	struct greedy by_fill = {.by_fill = true, .most_width = f.width, .deadline = opt->deadline};
	struct random random = random_for(opt->seed, 0);
	int *order = greedy_order(g, &by_fill);

	if (by_fill.turns == g->n && (by_fill.width < f.width || by_fill.weight < by_degree.weight))
		reorder(&f, g, order);
	else
		free(order);

	/* No search is worth more than the tree DP could spend on what it has. */
	double worth = fmin(SEARCH_WORK, by_degree.weight), work = (double)by_degree.work;
	int rounds = work > 10 * SEARCH_WORK ? 0 : MOST_ROUNDS; /* one would overspend many times */

	for (int round = 0; round < rounds && (!round || work <= worth); round++) {
		if (f.width <= EXACT_WIDTH || time_is_up(opt->deadline) ||
		    time_left(opt->deadline) < pass_seconds)
			break;
		work += (double)refine(g, &f, &random, opt);
	}
	return f;
}

struct decomposition decompose(const struct graph *whole, const struct decompose_options *opt)
{
	struct deadline deadline = deadline_share(opt->deadline, ORDERING_SHARE);
	struct decompose_options ordering = *opt;
	struct greedy by_degree = {.most_width = INT_MAX, .deadline = &deadline};
	struct graph g = without_vertex(whole, opt->hub);

	ordering.deadline = &deadline;

	struct forest f = opt->rule == LEAST_DEGREE ? greedy_forest(&g, &by_degree)
	                  : opt->rule == LEAST_FILL ? fill_forest(&g, &deadline)
	                                            : best_forest(&g, &ordering);
	struct decomposition d = forest_decomposition(&f, opt->hub);

	forest_free(&f);
	graph_free(&g);
	return d;
}
