#include "tsp/candidates/greedy.h"

#include "base/sets.h"
#include "base/threads.h"
#include "spatial/neighbours.h"

enum {
	NEAREST = 7,
	PER_QUADRANT = 2, /* these keep the long edges between clusters */
	ROW = NEAREST + QUADRANTS * PER_QUADRANT,
	GREEDY_EACH = 5, /* the greedy rule hardly ever takes an edge past these */
	BLOCK = 256,     /* nodes in a task */
};

struct job {
	struct finder finder;
	const struct watch *watch;
	int *near; /* ROW for each node; -1 is none */
	int *around;
};

/* The order of the k-d tree is one that keeps the cache warm. */
static int node_at(const struct finder *f, int index)
{
	return f->tree.site ? f->tree.site[index].node : index;
}

static void find_block(void *context, int block, int worker)
{
	const struct job *job = context;
	const struct instance *in = job->finder.in;
	struct keyed found[ROW];

	(void)worker;
	for (int i = block * BLOCK; i < MIN(in->n, (block + 1) * BLOCK); i++) {
		int v = node_at(&job->finder, i), *row = job->near + (size_t)v * ROW;

		if (i % 16 == 0 && time_is_up(job->watch))
			return;

		int count = find_nearest(&job->finder, v, ANY_QUADRANT,
		                         in->metric == EXPLICIT ? ROW : NEAREST, found);

		for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
			int more = find_nearest(&job->finder, v, quadrant, PER_QUADRANT,
			                        found + count);

			if (more)
				job->around[(size_t)v * QUADRANTS + quadrant] = found[count].item;
			count += more;
		}
		for (int k = 0; k < count; k++)
			row[k] = found[k].item;
	}
}

static void link_if_free(struct pair *next, int *leader, int a, int b)
{
	if (next[a].to[1] < 0 && next[b].to[1] < 0 && unite(leader, a, b)) {
		next[a].to[next[a].to[0] >= 0] = b;
		next[b].to[next[b].to[0] >= 0] = a;
	}
}

/* Paths from the fixed edges and then the cheapest. */
static struct pair *greedy_paths(const struct instance *in, const struct job *job)
{
	struct pair *next = empty_pairs(in->n);
	int *leader = filled(in->n, -1);
	VEC(struct keyed) by_cost = {0};

	for (int v = 0; v < in->n && in->fixed; v++)
		for (int side = 0; side < 2 && in->fixed[v].to[side] >= 0; side++)
			link_if_free(next, leader, v, in->fixed[v].to[side]);
	for (int v = 0; v < in->n && (v || !time_is_up(job->watch)); v++)
		for (int i = v * ROW; i < v * ROW + GREEDY_EACH && job->near[i] >= 0; i++)
			if (v < job->near[i] || i < v * ROW + 2)
				PUSH(by_cost, (struct keyed){edge_cost(in, v, job->near[i]), i});
	sort_keyed(by_cost.at, by_cost.count);
	for (int i = 0; i < by_cost.count; i++)
		link_if_free(next, leader, by_cost.at[i].item / ROW, job->near[by_cost.at[i].item]);
	free(by_cost.at);
	free(leader);
	return next;
}

/* Walks a path to its end, goes to the nearest end of another, and so on. */
static int *chain_paths(struct job *job, const struct pair *next, int n)
{
	int *stop = filled(n, 0), count = 0, scanned = 0;
	bool *done = allocate(n, sizeof *done), hurry = time_is_up(job->watch);

	for (int v = 0; v < n && !hurry; v++)
		if (next[v].to[1] >= 0)
			finder_remove(&job->finder, v);
	while (count < n) {
		struct keyed start;

		if (count && !hurry) {
			find_nearest(&job->finder, stop[count - 1], ANY_QUADRANT, 1, &start);
		} else {
			do
				start.item = node_at(&job->finder, scanned++);
			while (done[start.item] || next[start.item].to[1] >= 0);
		}
		for (int from = -1, v = start.item; v >= 0; count++) {
			done[stop[count] = v] = true;
			v = other_of(next[v], from);
			from = stop[count];
		}
		if ((hurry = hurry || time_is_up(job->watch)))
			continue;
		finder_remove(&job->finder, start.item);
		finder_remove(&job->finder, stop[count - 1]);
	}
	free(done);
	return stop;
}

struct solution greedy_start(const struct instance *in, int threads, const struct watch *watch,
                             edge_vec *edges, int *around)
{
	struct job job = {finder_new(in), watch, filled((size_t)in->n * ROW, -1), around};

	parallel_for(threads, (in->n + BLOCK - 1) / BLOCK, find_block, &job);

	struct pair *next = greedy_paths(in, &job);
	struct solution tour = solution_of(in, chain_paths(&job, next, in->n), in->n);

	for (int v = 0; v < in->n && (v || !time_is_up(watch)); v++)
		for (int i = v * ROW; i < (v + 1) * ROW && job.near[i] >= 0; i++)
			PUSH(*edges, (struct edge){v, job.near[i]});
	add_solution_edges(edges, in, &tour);
	finder_free(&job.finder);
	free(job.near);
	free(next);
	return tour;
}
