/* Candidates by alpha-nearness, under the penalties of an ascent (Helsgaun 2000). */
#include "base/threads.h"
#include "bound/tours/onetree.h"
#include "tsp/candidates/problem.h"

enum {
	DENSE_NODES = 7000, /* up to here pricing all pairs costs less than the ascent */
	REPRICED = 8,       /* edges per node that such pricing adds to the graph */
	ITERATIONS = 200,   /* of each ascent */
	MOST_ROUNDS = 6,    /* of repricing, each with another ascent */
	MORE_FOR_TWINS = 3, /* candidates, since an entry or exit has arcs only one way */
	BLOCK = 256,        /* nodes in a task */
};

/* The first step of the ascent, as a share of a typical edge; and of one that only refines. */
#define FIRST_STEP 0.3
#define SECOND_STEP 0.05

/* If missing edges made the tree this much too heavy, the ascent starts over with them. */
#define MISLED 0.002

/* The most of the time left that the ascent may take. */
#define ASCENT_SHARE 0.15

/* All pairs are priced only if the ascent has this long per pair, enough for a few passes. */
#define PAIR_SECONDS 6e-8

struct alpha_job {
	const struct problem *problem;
	const struct onetree *tree;
	const struct deadline *deadline;
	bool all;
	int most;
	struct keyed *found; /* `most` a node; keyed INT64_MAX where there are fewer */
};

/* No tour has an edge that could only replace a fixed one, or that joins two entries or exits. */
static bool is_usable(const struct problem *p, int v, struct keyed edge)
{
	return edge.key < -FIXED_WEIGHT / 2 &&
	       !(p->transform->twinned && edge_cost(&p->in, v, edge.item) == NO_ARC);
}

static void rank_block(void *context, int block, int worker)
{
	const struct alpha_job *r = context;
	bool all = r->all && !time_is_up(r->deadline);

	(void)worker;
	for (int v = block * BLOCK; v < MIN(r->problem->in.n, (block + 1) * BLOCK); v++) {
		struct keyed *row = r->found + (size_t)v * r->most;
		int count = alpha_nearest(r->tree, v, all, r->most, row), kept = 0;

		for (int i = 0; i < count; i++)
			if (is_usable(r->problem, v, row[i]))
				row[kept++] = row[i];
		while (kept < r->most)
			row[kept++] = (struct keyed){INT64_MAX, -1};
	}
}

static struct keyed *rank_edges(const struct problem *p, struct onetree *tree, bool all, int most,
                                const struct problem_options *opt)
{
	struct alpha_job r = {
	        .problem = p, .tree = tree, .deadline = opt->deadline, .all = all, .most = most};

	alpha_prepare(tree);
	NEW(r.found, (size_t)p->in.n * most);
	parallel_for(opt->threads, (p->in.n + BLOCK - 1) / BLOCK, rank_block, &r);
	return r.found;
}

/*
 * Adds to the graph the edges that look best under the penalties, out of all pairs.  Returns
 * whether the tree was far from the true one.
 */
static bool reprice(struct problem *p, struct onetree *tree, const struct problem_options *opt)
{
	struct keyed *found = rank_edges(p, tree, true, REPRICED, opt);
	edge_vec edges = {0};
	int64_t seen = tree->value;

	for (int i = 0; i < p->in.n * REPRICED; i++)
		if (found[i].item >= 0)
			PUSH(edges, (struct edge){i / REPRICED, found[i].item});
	free(found);
	onetree_free(tree);
	graph_extend(&p->graph, &edges);
	*tree = onetree_new(&p->in, &p->graph, p->precision, p->penalty);
	onetree_span(tree);
	return (double)(seen - tree->value) > MISLED * p->typical * p->in.n;
}

/* The tree is a bound for the whole instance only if no pair outside the graph would change it. */
static void choose_candidates(struct problem *p, struct onetree *tree, bool all,
                              const struct problem_options *opt)
{
	int most = MIN(opt->candidates + (p->transform->twinned ? MORE_FOR_TWINS : 0),
	               MOST_CANDIDATES);
	struct keyed *found = rank_edges(p, tree, all, most, opt);

	set_candidates(p, found, most);
	for (int v = 0; v < p->in.n; v++)
		all &= found[(size_t)v * most].key >= 0;
	if (all && !time_is_up(opt->deadline)) /* rounded up */
		p->bound = MAX(p->bound,
		               tree->value / p->precision + (tree->value % p->precision > 0));
	p->refined = true;
	free(found);
}

void problem_refine(struct problem *p, const struct problem_options *opt)
{
	if (!p->candidate || time_is_up(opt->deadline))
		return;

	/* Twins have more ties, and their ascent converges more slowly. */
	int n = p->in.n,
	    usual = MIN(p->transform->twinned ? 2 * ITERATIONS : ITERATIONS, 10 + 2 * n);
	int iterations = (int)(opt->ascent * usual);
	int64_t *before = duplicate(p->penalty, n, sizeof *before);
	struct deadline ascent = deadline_share(opt->deadline, ASCENT_SHARE);
	bool dense = n <= DENSE_NODES && time_left(&ascent) * opt->threads > PAIR_SECONDS * n * n;
	edge_vec edges = {0};

	/* A descent has found edges that the neighbours lack, such as those between clusters. */
	add_solution_edges(&edges, &p->in, &p->start);
	graph_extend(&p->graph, &edges);

	struct onetree tree = onetree_new(&p->in, &p->graph, p->precision, p->penalty);
	struct deadline first = deadline_share(&ascent, dense ? 0.5 : 1);

	ascend(&tree, iterations, p->typical, FIRST_STEP, &first);
	for (int round = 0, misled = dense; misled && round < MOST_ROUNDS && !time_is_up(&ascent);
	     round++) {
		misled = reprice(p, &tree, opt);
		ascend(&tree, iterations, p->typical, misled ? FIRST_STEP : SECOND_STEP, &ascent);
	}
	if (time_is_up(opt->deadline)) /* the old candidates stay, and their weights must hold */
		memcpy(p->penalty, before, n * sizeof *before);
	else
		choose_candidates(p, &tree, dense, opt);
	onetree_free(&tree);
	free(before);
}
