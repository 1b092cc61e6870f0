/* Windows on a tour, each solved by the tree DP with the rest of the tour held as it is. */
#include "merge/recombine/pieces.h"

#include "merge/treedp/translate.h"
#include "merge/treedp/work.h"
#include "spatial/window.h"

enum {
	COVERS = 3,      /* a node lies in about so many windows, so that their borders overlap */
	LEAST_NODES = 4, /* fewer have only one tour */
};

/* The legs of the tour up to some position, as it is numbered and the other way. */
struct mileage {
	int64_t cost[2];
	int missing[2];
};

/* The tour that the windows work on: n nodes, the dummy of a path included. */
struct cover {
	struct parts *parts;
	int n;
	struct pair *tour;
	int *position;
	struct mileage *up_to; /* by position, to n; only with one-way costs */

	int *mark, stamp; /* a node with this mark is in a window of this batch */
	int *index;       /* a node's number in the window being built; else -1 */
	int *spare;

	struct window window[BATCH];
	struct network net[BATCH];
	struct budget budget[BATCH];
	bool better[BATCH];
};

/* Numbers the tour, and measures it.  False, with nothing changed, if it is not one cycle. */
static bool trace_cover(struct cover *c)
{
	if (!trace_positions(c->tour, c->n, c->spare))
		return false;
	SWAP(int *, c->position, c->spare);
	for (int v = 0; v < c->n && c->up_to; v++)
		c->spare[c->position[v]] = v;
	for (int i = 0; i < c->n && c->up_to; i++) {
		int end[2] = {c->spare[i], c->spare[(i + 1) % c->n]};

		for (int back = 0; back < 2; back++) {
			int64_t cost = way_cost(c->parts->in, end[back], end[!back]);

			c->up_to[i + 1].cost[back] = c->up_to[i].cost[back] + cost % NO_WAY;
			c->up_to[i + 1].missing[back] =
			        c->up_to[i].missing[back] + (cost == NO_WAY);
		}
	}
	return true;
}

/* From one position on to another, or once round.  With two-way costs it is a constant, so 0. */
static int64_t subpath_cost(const struct cover *c, int from, int to, bool back)
{
	if (!c->up_to)
		return 0;

	const struct mileage *a = &c->up_to[from], *b = &c->up_to[to];
	const struct mileage *lap = &c->up_to[to <= from ? c->n : 0];

	if (b->missing[back] - a->missing[back] + lap->missing[back])
		return NO_WAY;
	return b->cost[back] - a->cost[back] + lap->cost[back];
}

static int64_t lap_cost(const struct cover *c)
{
	return MIN(subpath_cost(c, 0, 0, false), subpath_cost(c, 0, 0, true));
}

/* Adds the edge from node v to a higher one, unless a subpath outside joins the two already. */
static void add_inner_link(const struct cover *c, const struct window *w, int v, int to,
                           struct network *net)
{
	int i = c->index[v], j = c->index[to];
	bool forth = j == (i + 1) % w->count, back = i == (j + 1) % w->count;

	if (j < 0 || (forth && w->leaves[i]) || (back && w->leaves[j]))
		return;

	struct dp_link l = link_of_edge(c->parts->in, v, to);

	l.u = i;
	l.v = j;
	l.use = forth || back;
	if (is_passable(&l))
		PUSH(net->link, l);
}

static struct network window_network(struct cover *c, const struct window *w)
{
	const struct instance *in = c->parts->in;
	const struct graph *g = c->parts->graph;
	struct network net = {.n = w->count, .directed = c->up_to, .solved = true};

	for (int i = 0; i < w->count; i++)
		c->index[w->node[i]] = i;
	for (int i = 0; i < w->count; i++) {
		int v = w->node[i], j = (i + 1) % w->count;
		int from = c->position[v], to = c->position[w->node[j]];
		struct dp_link subpath = {.u = i, .v = j, .least = 1, .most = 1, .use = 1};

		if (w->leaves[i]) {
			subpath.cost[0] = subpath_cost(c, from, to, false);
			subpath.cost[1] = subpath_cost(c, from, to, true);
			PUSH(net.link, subpath);
		}
		if (v == in->n)
			continue;
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			if (g->to[arc] > v)
				add_inner_link(c, w, v, g->to[arc], &net);
		if (is_path(in))
			add_inner_link(c, w, v, in->n, &net);
	}
	for (int i = 0; i < w->count; i++)
		c->index[w->node[i]] = -1;
	network_orient(&net);
	return net;
}

/* A batch's first window to hold an end of a path takes the dummy, and so may move that end. */
static int add_dummy(struct cover *c, int *node, int count)
{
	int dummy = c->parts->in->n;

	for (int i = 0; i < count && dummy < c->n && c->mark[dummy] != c->stamp; i++)
		if (in_pair(c->tour[node[i]], dummy))
			c->mark[node[count++] = dummy] = c->stamp;
	return count;
}

/* Returns the number of windows, which share no node. */
static int choose_windows(struct cover *c, int size)
{
	struct parts *p = c->parts;
	int count = 0, *ball = c->spare;

	c->stamp++;
	for (int tries = 0; tries < 2 * BATCH && count < BATCH; tries++) {
		int seed = random_below(&p->random, p->in->n), nodes = 0;

		if (c->mark[seed] != c->stamp)
			nodes = graph_ball(p->graph, seed, size, c->mark, c->stamp, ball);
		if (nodes < LEAST_NODES)
			continue;
		c->window[count] = window_new(ball, add_dummy(c, ball, nodes), c->position, c->n);
		c->net[count] = window_network(c, &c->window[count]);
		count++;
	}
	return count;
}

static void solve_window(void *context, int task, int worker)
{
	struct cover *c = context;

	(void)worker;
	c->better[task] = improve_network(&c->net[task], c->parts->beam, &c->budget[task]);
}

static void apply_windows(struct cover *c, int first, int end)
{
	for (int i = first; i < end; i++) {
		if (!c->better[i])
			continue;

		struct pair *inside = network_pairs(&c->net[i]);

		window_apply(&c->window[i], inside, c->position, c->n, c->tour);
		free(inside);
	}
}

/*
 * Windows that are each right can together cut the tour in two, or turn a subpath that only one of
 * them meant to.  Then only the first counts.
 */
static void adopt_windows(struct cover *c, int first, int end)
{
	struct pair *before = duplicate(c->tour, c->n, sizeof *before);
	int *position = duplicate(c->position, c->n, sizeof *position);
	int64_t cost = lap_cost(c);

	apply_windows(c, first, end);
	if (!trace_cover(c) || (c->up_to && lap_cost(c) >= cost)) {
		assert(end > first + 1);
		SWAP(struct pair *, c->tour, before);
		SWAP(int *, c->position, position);
		apply_windows(c, first, first + 1);
		trace_cover(c);
	}
	assert(!c->up_to || lap_cost(c) < cost);
	free(before);
	free(position);
}

void solve_tour_windows(struct parts *p, int size, struct budget *budget)
{
	int n = cycle_nodes(p->in);
	struct cover c = {.parts = p,
	                  .n = n,
	                  .tour = cycle_pairs(p->in, p->best),
	                  .position = filled(n, 0),
	                  .up_to = p->in->one_way ? allocate(n + 1, sizeof *c.up_to) : NULL,
	                  .mark = filled(n, 0),
	                  .index = filled(n, -1),
	                  .spare = filled(n, 0)};

	trace_cover(&c);
	for (int left = COVERS * n; left > 0 && !is_spent(budget); left -= BATCH * size) {
		int count = choose_windows(&c, size), first = 0;

		run_batch(&c, c.budget, count, solve_window, budget);
		while (first < count && !c.better[first])
			first++;
		if (first < count) {
			adopt_windows(&c, first, count);
			budget->work -= n / TRACED_STOPS_PER_UNIT;
		}
		for (int i = 0; i < count; i++) {
			window_free(&c.window[i]);
			network_free(&c.net[i]);
		}
	}
	keep_better(p->best, solution_along(p->in, c.tour));
	report_progress(budget->deadline, p->best->cost);
	free(c.tour);
	free(c.position);
	free(c.up_to);
	free(c.mark);
	free(c.index);
	free(c.spare);
}
