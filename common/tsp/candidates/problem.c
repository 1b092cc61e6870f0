#include "tsp/candidates/problem.h"

#include "base/threads.h"
#include "bound/tours/alpha.h"
#include "bound/tours/ascent.h"
#include "model/restrict.h"
#include "tsp/candidates/greedy.h"

enum {
	DENSE_NODES = 7000,  /* up to here a look at all pairs costs less than the ascent */
	TABLED_NODES = 1500, /* up to here costs on a sphere, which are slow, are kept in a table */
	REPRICED = 8,        /* edges a node that such a look adds to the graph */
	ITERATIONS = 200,    /* of each ascent */
	MOST_ROUNDS = 6,     /* of repricing, each with another ascent */
	BLOCK = 256,         /* nodes in a task */
};

/* Penalties are fractions of a cost; a typical edge should have this many steps of them. */
#define RESOLUTION 20000.0

/* The first step of the ascent, as a share of a typical edge; and of one that only refines. */
#define FIRST_STEP 0.3
#define SECOND_STEP 0.05

/* If missing edges made the tree this much too heavy, the ascent starts over with them. */
#define MISLED 0.002

/* The most of the time left that the ascent may take. */
#define ASCENT_SHARE 0.2

static void tabulate(struct instance *in)
{
	NEW(in->weight, triangle_index(in->n, 0));
	for (int a = 0; a < in->n; a++)
		for (int b = 0; b < a; b++)
			in->weight[triangle_index(a, b)] = (double)edge_cost(in, a, b);
	in->metric = EXPLICIT;
}

/* Numbers the nodes along the start tour, except in a matrix, which is too large to copy. */
static void renumber(struct problem *p, const struct instance *in, edge_vec *edges, int *around)
{
	int n = in->n, *index = filled(n, 0);

	p->borrows = in->metric == EXPLICIT;
	p->node = duplicate(p->start.stop, n, sizeof *p->node);
	for (int v = 0; v < n; v++)
		index[p->node[v] = p->borrows ? v : p->node[v]] = v;
	if (p->borrows)
		p->in = (struct instance){
		        .n = n,
		        .metric = EXPLICIT,
		        .scale = in->scale,
		        .weight = in->weight,
		        .arcs = in->arcs,
		        .no_road = in->no_road,
		        .fixed = in->fixed ? duplicate(in->fixed, n, sizeof *in->fixed) : NULL,
		        .depot = -1};
	else
		p->in = instance_restrict(in, p->node, n);
	if (is_geographic(in) && n <= TABLED_NODES)
		tabulate(&p->in);
	for (int i = 0; i < n; i++)
		p->start.stop[i] = index[p->start.stop[i]];
	for (struct edge *e = edges->at; e != END(*edges); e++)
		*e = (struct edge){index[e->u], index[e->v]};
	for (size_t i = 0; i < (size_t)n * QUADRANTS; i++)
		around[i] = around[i] < 0 ? -1 : index[around[i]];
	free(index);
}

struct ranking {
	struct problem *problem;
	struct alpha alpha;
	const struct watch *watch;
	bool all;
	int most;
	struct keyed *found; /* `most` a node; item -1 where there are fewer */
};

static void rank_block(void *context, int block, int worker)
{
	const struct ranking *r = context;
	bool all = r->all && !time_is_up(r->watch);

	(void)worker;
	for (int v = block * BLOCK; v < MIN(r->problem->in.n, (block + 1) * BLOCK); v++) {
		struct keyed *row = r->found + (size_t)v * r->most;

		for (int i = alpha_nearest(&r->alpha, v, all, r->most, row); i < r->most; i++)
			row[i] = (struct keyed){INT64_MAX, -1};
	}
}

static struct keyed *rank_edges(struct problem *p, const struct onetree *tree, bool all, int most,
                                const struct problem_options *opt)
{
	struct ranking r = {p, alpha_new(tree), opt->watch, all, most, NULL};

	NEW(r.found, (size_t)p->in.n * most);
	parallel_for(opt->threads, (p->in.n + BLOCK - 1) / BLOCK, rank_block, &r);
	alpha_free(&r.alpha);
	return r.found;
}

/*
 * Adds to the graph the edges that look best under the penalties, out of
 * all pairs.  Returns whether the tree was far from the true one.
 */
static bool reprice(struct problem *p, struct onetree *tree, double typical,
                    const struct problem_options *opt)
{
	struct keyed *found = rank_edges(p, tree, true, REPRICED, opt);
	edge_vec edges = {0};
	int64_t seen = tree->value;

	for (int i = 0; i < p->in.n * REPRICED; i++)
		if (found[i].item >= 0)
			PUSH(edges, (struct edge){i / REPRICED, found[i].item});
	add_solution_edges(&edges, &p->in, &p->start);
	add_graph_edges(&edges, &p->graph);
	free(found);
	onetree_free(tree);
	graph_free(&p->graph);
	p->graph = graph_of(p->in.n, &edges);
	*tree = onetree_new(&p->in, &p->graph, p->precision, p->penalty);
	onetree_span(tree);
	return (double)(seen - tree->value) > MISLED * typical * p->in.n;
}

/* The tree is a bound for the whole instance only if no pair outside the graph would change it. */
static void choose_candidates(struct problem *p, const struct onetree *tree,
                              const struct problem_options *opt)
{
	int n = p->in.n, most = opt->candidates;
	bool all = n <= DENSE_NODES;
	struct keyed *found = rank_edges(p, tree, all, most, opt);

	p->row_length = most + EXTRA_CANDIDATES + 1;
	NEW(p->candidate, (size_t)n * p->row_length);
	for (int v = 0; v < n; v++) {
		const struct keyed *best = found + (size_t)v * most;
		struct candidate *row = p->candidate + (size_t)v * p->row_length;

		all &= best->key >= 0;
		for (int i = 0; i < p->row_length; i++)
			row[i].to = -1;
		for (int i = 0; i < most && best[i].key < -FIXED_WEIGHT / 2; i++)
			row[i] = (struct candidate){best[i].item, best[i].key <= 0,
			                            edge_weight(p, v, best[i].item)};
	}
	if (all && !time_is_up(opt->watch))
		p->bound = (tree->value + p->precision - 1) / p->precision;
	free(found);
}

static void add_quadrants(struct problem *p, const int *around)
{
	for (int v = 0; v < p->in.n; v++)
		for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
			struct candidate *c = p->candidate + (size_t)v * p->row_length;
			int w = around[(size_t)p->node[v] * QUADRANTS + quadrant];

			while (c->to >= 0 && c->to != w)
				c++;
			if (c->to != w)
				*c = (struct candidate){w, false, edge_weight(p, v, w)};
		}
}

static void find_candidates(struct problem *p, const struct problem_options *opt)
{
	int n = p->in.n, iterations = (int)(opt->ascent * MIN(ITERATIONS, 10 + 2 * n));
	double typical = fmax((double)p->start.cost / n, 1e-3);
	struct watch ascent = watch_share(opt->watch, ASCENT_SHARE);

	/* A weight must leave room for sums of many, and for the mark of a fixed edge. */
	p->precision = (int64_t)fmax(
	        1, fmin(ceil(RESOLUTION / typical), 1e14 / (cost_ceiling(&p->in) + 1)));
	typical *= (double)p->precision;
	NEW(p->penalty, n);

	struct onetree tree = onetree_new(&p->in, &p->graph, p->precision, p->penalty);
	struct watch first = watch_share(&ascent, n <= DENSE_NODES ? 0.5 : 1);

	ascend(&tree, iterations, typical, FIRST_STEP, &first);
	for (int round = 0, misled = 1;
	     n <= DENSE_NODES && misled && round < MOST_ROUNDS && !time_is_up(&ascent); round++) {
		misled = reprice(p, &tree, typical, opt);
		ascend(&tree, iterations, typical, misled ? FIRST_STEP : SECOND_STEP, &ascent);
	}
	if (!time_is_up(opt->watch))
		choose_candidates(p, &tree, opt);
	onetree_free(&tree);
}

struct problem problem_new(const struct instance *in, const struct solution *known,
                           const struct problem_options *opt)
{
	edge_vec edges = {0};
	int *around = filled((size_t)in->n * QUADRANTS, -1);
	struct problem p = {.start = greedy_start(in, opt->threads, opt->watch, &edges, around)};

	if (known) {
		add_solution_edges(&edges, in, known);
		free(p.start.stop);
		p.start = solution_copy(known);
	}
	renumber(&p, in, &edges, around);
	if (in->n > 3 && !time_is_up(opt->watch))
		p.graph = graph_of(in->n, &edges);
	if (in->n > 3 && !time_is_up(opt->watch))
		find_candidates(&p, opt);
	if (p.candidate && opt->quadrants)
		add_quadrants(&p, around);
	free(edges.at);
	free(around);
	return p;
}

struct problem problem_window(const struct problem *p, const struct window *w, int *index)
{
	int n = w->count, *stop = filled(n, 0);
	struct problem part = {instance_restrict(&p->in, w->node, n), .precision = p->precision};
	struct fault unused;

	part.node = duplicate(w->node, n, sizeof *w->node);
	part.row_length = p->row_length;
	NEW(part.penalty, n);
	NEW(part.candidate, (size_t)n * p->row_length);
	for (int v = 0; v < n; v++)
		index[w->node[v]] = stop[v] = v;
	for (int v = 0; v < n; v++) {
		struct candidate *row = part.candidate + (size_t)v * p->row_length;

		if (w->leaves[v])
			fix_edge(&part.in, v, (v + 1) % n, &unused);
		part.penalty[v] = p->penalty[w->node[v]];
		for (int i = 0; i < p->row_length; i++)
			row[i].to = -1;
		for (const struct candidate *c = p->candidate + (size_t)w->node[v] * p->row_length;
		     c->to >= 0; c++)
			if (index[c->to] >= 0)
				*row++ = (struct candidate){index[c->to], c->in_tree, c->weight};
	}
	for (int v = 0; v < n; v++)
		index[w->node[v]] = -1;
	part.start = solution_of(&part.in, stop, n);
	return part;
}

struct solution problem_export(const struct problem *p, const struct instance *in,
                               const struct solution *tour)
{
	int n = in->n, zero = 0, *stop = filled(n, 0);

	while (p->node[tour->stop[zero]])
		zero++;

	bool forward = p->node[stop_after(tour, zero)] < p->node[tour->stop[(zero + n - 1) % n]];

	for (int i = 0; i < n; i++)
		stop[i] = p->node[tour->stop[(zero + (forward ? i : n - i)) % n]];
	return (struct solution){stop, n, tour->cost, false};
}

void problem_free(struct problem *p)
{
	if (p->borrows)
		p->in.weight = NULL;
	instance_free(&p->in);
	graph_free(&p->graph);
	free(p->node);
	free(p->start.stop);
	free(p->penalty);
	free(p->candidate);
}
