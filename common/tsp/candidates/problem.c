#include "tsp/candidates/problem.h"

#include "model/restrict.h"
#include "tsp/candidates/near.h"

enum {
	TABLED_NODES = 1500, /* up to here costs on a sphere, which are slow, are kept in a table */
	MORE_IN_MATRIX = 3,  /* extra candidates, since a matrix has no quadrants */
	LIKELY_ENDS = 16,    /* the start's longest edges, whose ends are tried as a path's */
};

/* Weights are costs scaled up until a typical edge has this many units, for fine penalties. */
#define RESOLUTION 20000.0

/* A weight must leave room for sums of many, and for the mark of a fixed edge. */
#define MOST_WEIGHT 1e14

/* The weight of the hub's lightest edge, in typical edges.  So only outlying nodes choose it. */
#define HUB_WEIGHT 2

/* Some nodes of an instance under new numbers, without a copy of its matrix. */
struct view {
	struct derived costs; /* first, so that a pointer to it is one to the view */
	const struct instance *whole;
	const int *node;
};

static int64_t viewed_cost(const struct derived *self, int a, int b)
{
	const struct view *view = (const struct view *)self;
	int64_t cost = edge_cost(view->whole, view->node[a], view->node[b]);

	return cost == NO_ARC ? 0 : cost; /* only a window's fixed edges join such a pair */
}

/* Makes p's instance of the nodes that p->node lists.  index[] is the reverse, or -1. */
static void take_nodes(struct problem *p, const struct instance *whole, int n, const int *index)
{
	struct fault unused;

	if (whole->metric != EXPLICIT) {
		p->in = instance_restrict(whole, p->node, n);
		return;
	}
	NEW(p->view, 1);
	*p->view = (struct view){.costs.cost = viewed_cost, .whole = whole, .node = p->node};
	p->in = (struct instance){
	        .n = n, .metric = EXPLICIT, .scale = 1, .derived = &p->view->costs, .depot = -1};
	for (int v = 0; v < n && whole->fixed; v++)
		for (int side = 0; side < 2; side++) {
			int w = whole->fixed[p->node[v]].to[side];

			if (w >= 0 && index[w] > v)
				fix_edge(&p->in, v, index[w], &unused);
		}
}

static void tabulate(struct instance *in)
{
	double *weight = allocate(triangle_index(in->n, 0), sizeof *weight);

	for (int a = 0; a < in->n; a++)
		for (int b = 0; b < a; b++)
			weight[triangle_index(a, b)] = (double)edge_cost(in, a, b);
	in->weight = weight;
	in->metric = EXPLICIT;
	in->derived = NULL;
	in->scale = 1;
}

/* A matrix keeps its numbers, and so its rows. */
static bool is_renumbered(const struct transformation *t)
{
	return t->real->metric != EXPLICIT;
}

/* Numbers the nodes along the start tour, from node 0.  Returns the new number of each. */
static int *renumber(struct problem *p)
{
	const struct transformation *t = p->transform;
	int n = t->in.n, *index = filled(n, 0), zero = position_in(p->start.stop, n, 0);

	p->node = is_renumbered(t) ? rotated(p->start.stop, n, zero) : numbered(n);
	for (int v = 0; v < n; v++)
		index[p->node[v]] = v;
	for (int i = 0; i < n; i++)
		p->start.stop[i] = index[p->start.stop[i]];
	if (is_renumbered(t))
		take_nodes(p, &t->in, n, index);
	else
		p->in = t->in;
	if (is_geographic(t->real) && n <= TABLED_NODES)
		tabulate(&p->in);
	return index;
}

static bool is_distance(const struct problem *p, int a, int b)
{
	return !is_hub(p->transform, a) && !is_hub(p->transform, b) && !is_fixed(&p->in, a, b) &&
	       llabs(edge_cost(&p->in, a, b)) < p->transform->dear;
}

static void choose_precision(struct problem *p)
{
	double sum = 0;
	int count = 0;

	for (int i = 0; i < p->in.n; i++) {
		int a = p->start.stop[i], b = stop_after(&p->start, i);

		if (is_distance(p, a, b)) {
			sum += fabs((double)edge_cost(&p->in, a, b));
			count++;
		}
	}

	double typical = fmax(sum / MAX(count, 1), 1e-3);

	p->precision = (int64_t)fmax(1, fmin(ceil(RESOLUTION / typical),
	                                     MOST_WEIGHT / (cost_ceiling(&p->transform->in) + 1)));
	if (p->transform->twinned) /* alpha-values are computed for pairs that are no arc, too */
		p->precision = MIN(p->precision, INT64_MAX / 8 / NO_ARC);
	p->typical = typical * (double)p->precision;
}

/* Cancels the high cost of the hub's edges by a penalty, and joins it to a path's likely ends. */
static void connect_hub(struct problem *p, int hub, edge_vec *edges)
{
	struct keyed longest[LIKELY_ENDS];
	int count = 0;
	int64_t least = NO_ARC;

	for (int i = 0; i < p->in.n; i++) {
		int a = p->start.stop[i], b = stop_after(&p->start, i);

		if (is_hub(p->transform, a))
			continue;
		least = MIN(least, edge_cost(&p->in, hub, a));
		if (!is_hub(p->transform, b) && !is_fixed(&p->in, a, b))
			count = keep_least(longest, count, LIKELY_ENDS,
			                   (struct keyed){-edge_cost(&p->in, a, b), i});
	}
	p->penalty[hub] = (int64_t)(HUB_WEIGHT * p->typical) - p->precision * least;
	for (int i = 0; i < 2 * count; i++) {
		int end = p->start.stop[(longest[i / 2].item + i % 2) % p->in.n];

		if (edge_cost(&p->in, hub, end) < NO_ARC)
			PUSH(*edges, (struct edge){hub, end});
	}
}

static void build_graph(struct problem *p, const struct near *near, const int *index)
{
	edge_vec edges = {0};
	int n = p->in.n;

	RESERVE(edges, (size_t)n * (NEAR_ROW + 1));
	for (int v = 0; v < n; v++) {
		const int *row = near->row + (size_t)p->node[v] * NEAR_ROW;

		for (int i = 0; i < NEAR_ROW && row[i] >= 0; i++)
			PUSH(edges, (struct edge){v, index[row[i]]});
	}
	for (int hub = 0; hub < n && is_hub(p->transform, hub); hub += p->transform->stops)
		connect_hub(p, hub, &edges);
	add_solution_edges(&edges, &p->in, &p->start);
	p->graph = graph_of(n, &edges);
}

static void keep_quadrants(struct problem *p, const struct near *near, const int *index)
{
	NEW(p->by_quadrant, (size_t)p->in.n * QUADRANTS);
	for (size_t i = 0; i < (size_t)p->in.n * QUADRANTS; i++) {
		int w = near->by_quadrant[(size_t)p->node[i / QUADRANTS] * QUADRANTS +
		                          i % QUADRANTS];

		p->by_quadrant[i] = w < 0 ? -1 : index[w];
	}
}

/* A fixed edge is in every tour already. */
static void add_candidate(struct problem *p, int v, int w, bool in_tree)
{
	struct candidate_edge *c = candidate_row(p, v);

	while (c->to >= 0 && c->to != w)
		c++;
	if (c->to != w && !is_fixed(&p->in, v, w))
		*c = (struct candidate_edge){
		        .to = w, .in_tree = in_tree, .weight = edge_weight(p, v, w)};
}

void set_candidates(struct problem *p, const struct keyed *ranked, int most)
{
	free(p->candidate);
	p->row_length = most + EXTRA_CANDIDATES + 1;
	NEW(p->candidate, (size_t)p->in.n * p->row_length);
	for (int v = 0; v < p->in.n; v++) {
		const struct keyed *best = ranked + (size_t)v * most;

		for (int i = 0; i < p->row_length; i++)
			candidate_row(p, v)[i].to = -1;
		for (int i = 0; i < most && best[i].key < INT64_MAX; i++)
			add_candidate(p, v, best[i].item, best[i].key <= 0);
		for (int i = v * QUADRANTS; p->by_quadrant && i < (v + 1) * QUADRANTS; i++)
			if (p->by_quadrant[i] >= 0)
				add_candidate(p, v, p->by_quadrant[i], false);
	}
}

int64_t *lightest_edges(const struct problem *p)
{
	int64_t *lightest = allocate(p->in.n, sizeof *lightest);

	for (int v = 0; v < p->in.n; v++) {
		lightest[v] = -UNBREAKABLE;
		for (const struct candidate_edge *c = candidate_row(p, v); c->to >= 0; c++)
			lightest[v] = MIN(lightest[v], c->weight);
	}
	return lightest;
}

static void choose_nearest(struct problem *p, int most)
{
	const struct graph *g = &p->graph;
	struct keyed *ranked = allocate((size_t)g->n * most, sizeof *ranked);

	for (int v = 0; v < g->n; v++) {
		struct keyed *best = ranked + (size_t)v * most;
		int count = 0;

		for (const int *w = g->to + g->first[v]; w < g->to + g->first[v + 1]; w++)
			if (!is_fixed(&p->in, v, *w))
				count = keep_least(best, count, most,
				                   (struct keyed){edge_weight(p, v, *w), *w});
		while (count < most)
			best[count++].key = INT64_MAX;
	}
	set_candidates(p, ranked, most);
	free(ranked);
}

struct problem problem_new(const struct instance *real, const struct solution *known,
                           const struct problem_options *opt)
{
	struct transformation *t = transformation_new(real, opt->averaged);
	struct near near = near_new(t, opt->threads, opt->deadline);
	struct problem p = {.transform = t, .bound = INT64_MIN};

	p.start = known ? transformed_tour(t, known) : greedy_tour(t, &near, opt->deadline);

	int *index = renumber(&p);

	if (t->in.n > 3 && !(is_renumbered(t) && time_is_up(opt->deadline))) {
		NEW(p.penalty, p.in.n);
		choose_precision(&p);
		build_graph(&p, &near, index);
		if (opt->quadrants)
			keep_quadrants(&p, &near, index);
		choose_nearest(&p, MIN(opt->candidates + (is_renumbered(t) ? 0 : MORE_IN_MATRIX),
		                       MOST_CANDIDATES));
	}
	near_free(&near);
	free(index);
	return p;
}

struct problem problem_window(const struct problem *p, const struct window *w, int *index)
{
	int n = w->count, *stop = filled(n, 0);
	struct problem part = {.transform = p->transform,
	                       .is_window = true,
	                       .node = duplicate(w->node, n, sizeof *w->node),
	                       .precision = p->precision,
	                       .typical = p->typical,
	                       .bound = INT64_MIN,
	                       .row_length = p->row_length};
	struct fault unused;

	NEW(part.penalty, n);
	NEW(part.candidate, (size_t)n * p->row_length);
	for (int v = 0; v < n; v++)
		index[w->node[v]] = stop[v] = v;
	take_nodes(&part, &p->in, n, index);
	for (int v = 0; v < n; v++) {
		struct candidate_edge *row = candidate_row(&part, v);

		if (w->leaves[v])
			fix_edge(&part.in, v, (v + 1) % n, &unused);
		part.penalty[v] = p->penalty[w->node[v]];
		for (int i = 0; i < p->row_length; i++)
			row[i].to = -1;
		for (const struct candidate_edge *c = candidate_row(p, w->node[v]); c->to >= 0; c++)
			if (index[c->to] >= 0) {
				*row = *c;
				row++->to = index[c->to];
			}
	}
	for (int v = 0; v < n; v++)
		index[w->node[v]] = -1;
	part.start = solution_of(&part.in, stop, n);
	return part;
}

struct solution problem_export(const struct problem *p, const struct solution *tour)
{
	int *stop = filled(p->in.n, 0);

	for (int i = 0; i < p->in.n; i++)
		stop[i] = p->node[tour->stop[i]];

	struct solution s = real_solution(p->transform, stop);

	free(stop);
	return s;
}

void report_cost(const struct problem *p, const struct deadline *deadline, int64_t cost)
{
	if (p->transform->exact)
		report_progress(deadline, real_cost(p->transform, cost));
}

void problem_free(struct problem *p)
{
	if (p->view || is_renumbered(p->transform)) /* else it is borrowed */
		instance_free(&p->in);
	if (!p->is_window)
		transformation_free(p->transform);
	graph_free(&p->graph);
	free(p->view);
	free(p->node);
	free(p->by_quadrant);
	free(p->start.stop);
	free(p->penalty);
	free(p->candidate);
}
