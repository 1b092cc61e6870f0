#include "recombine/pieces.h"

#include "decompose/merge.h"
#include "spatial/window.h"
#include "treedp/reduce.h"

/* For the potentials: a part is not worth more. */
enum { SWEEPS = 8 };

/* One pass on a decomposition of the network's own.  Returns whether it found a better solution. */
static bool improve_network(struct network *net, int64_t beam, struct budget *budget)
{
	struct reduction r = reduce(net);
	struct program p = program_new(&r.net, SWEEPS);
	int64_t before = network_cost(net);

	program_pass(&p, beam, budget);
	reduction_lift(&r, net);
	budget->work -= 2LL * net->link.count + 16LL * r.net.link.count;
	program_free(&p);
	reduction_free(&r);
	return network_cost(net) < before;
}

struct solution recombine(const struct instance *in, const struct solution *solutions, int count,
                          int64_t beam, struct budget *budget)
{
	struct graph g = merge_solutions(in, solutions, NULL, count, NULL);
	struct network net = network_of(in, &g, solutions);
	struct solution s = improve_network(&net, beam, budget) ? network_solution(&net, in)
	                                                        : solution_copy(solutions);

	budget->work -= (int64_t)count * in->n / 4;
	network_free(&net);
	graph_free(&g);
	return s;
}

struct batch {
	struct parts *parts;
	struct budget budget[BATCH];
	solution_vec group[BATCH]; /* borrowed */
	struct solution merged[BATCH + 1];
	struct window window[BATCH];
	struct network net[BATCH];
	bool better[BATCH];
};

void run_batch(void *context, struct budget *each, int count, task_function *solve,
               struct budget *budget)
{
	int64_t share = budget->work / MAX(count, 1) + 1;

	for (int i = 0; i < count; i++)
		each[i] = (struct budget){share, budget->bytes / BATCH, 1, budget->watch};
	parallel_for(budget->threads, count, solve, context);
	for (int i = 0; i < count; i++)
		budget->work -= share - each[i].work;
}

static void merge_group(void *context, int task, int worker)
{
	struct batch *b = context;

	(void)worker;
	b->merged[task + 1] = recombine(b->parts->in, b->group[task].at, b->group[task].count,
	                                b->parts->beam, &b->budget[task]);
}

void merge_groups(struct parts *p, int size, struct budget *budget)
{
	int *rank = rank_solutions(p->pool);

	for (int next = 0; next < p->pool->count && !is_spent(budget);) {
		struct batch b = {.parts = p};
		int count = 0, gains = 0;

		for (; count < BATCH && next < p->pool->count; count++) {
			PUSH(b.group[count], *p->best);
			while (b.group[count].count <= size && next < p->pool->count)
				PUSH(b.group[count], p->pool->at[rank[next++]]);
		}
		run_batch(&b, b.budget, count, merge_group, budget);
		for (int i = 0; i < count; i++) {
			gains += b.merged[i + 1].cost < p->best->cost;
			free(b.group[i].at);
		}
		b.merged[0] = gains > 1 ? recombine(p->in, b.merged + 1, count, p->beam, budget)
		                        : (struct solution){0};
		for (int i = 0; i <= count; i++)
			keep_better(p->best, b.merged[i]);
		report_progress(budget->watch, p->best->cost);
	}
	free(rank);
}

/* index[] is -1 for every node, before and after. */
static struct network window_network(const struct parts *p, const struct window *w, int *index)
{
	struct network net = {.n = w->count, .solved = true};
	const struct graph *g = p->graph;

	for (int i = 0; i < w->count; i++)
		index[w->node[i]] = i;
	for (int i = 0; i < w->count; i++) {
		int v = w->node[i];

		if (w->leaves[i])
			PUSH(net.link, (struct link){i, (i + 1) % w->count, 0, 0, 1, 1, 1});
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++) {
			int j = index[g->to[arc]];
			bool next = j == i + 1, last = i == 0 && j == w->count - 1;

			if (j > i && !(next && w->leaves[i]) && !(last && w->leaves[j]))
				PUSH(net.link, (struct link){i, j, edge_cost(p->in, v, g->to[arc]),
				                             0, is_fixed(p->in, v, g->to[arc]), 1,
				                             next || last});
		}
	}
	for (int i = 0; i < w->count; i++)
		index[w->node[i]] = -1;
	return net;
}

static void solve_window(void *context, int task, int worker)
{
	struct batch *b = context;

	(void)worker;
	b->better[task] = improve_network(&b->net[task], b->parts->beam, &b->budget[task]);
}

/* The tour that the windows work on. */
struct cover {
	struct pair *tour;
	int *position, *spare, *mark, *index, *ball;
	int stamp;
};

/* Windows that are each right can together cut the tour in two.  Then only the first counts. */
static void apply_windows(struct batch *b, int count, struct cover *c, int n)
{
	struct pair *before = duplicate(c->tour, n, sizeof *before);

	for (int limit = count;; limit = 1) {
		for (int i = 0, applied = 0; i < count && applied < limit; i++) {
			if (!b->better[i])
				continue;

			struct pair *inside = network_pairs(&b->net[i]);

			window_apply(&b->window[i], inside, c->position, n, c->tour);
			free(inside);
			applied++;
		}
		if (trace_positions(c->tour, n, c->spare))
			break;
		memcpy(c->tour, before, n * sizeof *before);
	}
	SWAP(int *, c->position, c->spare);
	free(before);
}

void solve_tour_windows(struct parts *p, int size, struct budget *budget)
{
	int n = p->in->n;
	struct cover c = {solution_pairs(p->best, n),
	                  filled(n, 0),
	                  filled(n, 0),
	                  filled(n, 0),
	                  filled(n, -1),
	                  filled(size, 0),
	                  0};

	trace_positions(c.tour, n, c.position);
	for (int left = 3 * n; left > 0 && !is_spent(budget); left -= BATCH * size) {
		struct batch b = {.parts = p};
		int count = 0, gains = 0;

		c.stamp++;
		for (int tries = 0; tries < 2 * BATCH && count < BATCH; tries++) {
			int seed = random_below(&p->random, n), nodes = 0;

			if (c.mark[seed] != c.stamp)
				nodes = graph_ball(p->graph, seed, size, c.mark, c.stamp, c.ball);
			if (nodes < 4)
				continue;
			b.window[count] = window_new(c.ball, nodes, c.position, n);
			b.net[count] = window_network(p, &b.window[count], c.index);
			count++;
		}
		run_batch(&b, b.budget, count, solve_window, budget);
		for (int i = 0; i < count; i++)
			gains += b.better[i];
		if (gains)
			apply_windows(&b, count, &c, n);
		budget->work -= gains ? n / 8 : 0;
		for (int i = 0; i < count; i++) {
			window_free(&b.window[i]);
			network_free(&b.net[i]);
		}
	}
	keep_better(p->best, solution_from_pairs(p->in, c.tour));
	report_progress(budget->watch, p->best->cost);
	free(c.tour);
	free(c.position);
	free(c.spare);
	free(c.mark);
	free(c.index);
	free(c.ball);
}
