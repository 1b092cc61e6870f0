#include "tsp/candidates/near.h"

#include "base/random.h"
#include "base/threads.h"

enum {
	PER_QUADRANT = 2, /* these keep the long edges between clusters */
	NEAREST = NEAR_ROW - QUADRANTS * PER_QUADRANT,
	BLOCK = 256, /* nodes in a task */
	TILE = 256,  /* columns of a matrix whose lists stay in the cache together */
	TIES = 1024, /* random tie-breaks, so that not all nodes choose the same few */
};

struct near_job {
	struct near *near;
	const struct deadline *deadline;
};

/* As in the k-d tree; -1 for the same point. */
static int quadrant_of(const struct kdtree *t, int from, int to)
{
	const double *a = t->site[t->site_of[from]].at, *b = t->site[t->site_of[to]].at;
	double x = b[0] - a[0], y = b[1] - a[1];

	return x > 0 && y >= 0 ? 0 : y > 0 ? 1 : x < 0 ? 2 : y < 0 ? 3 : -1;
}

/* A quadrant needs no query of its own if enough of the nearest nodes lie in it. */
static void fill_row(struct near *near, int v)
{
	const struct finder *finder = &near->finder;
	struct keyed found[NEAR_ROW];
	int *by_quadrant = near->by_quadrant + (size_t)v * QUADRANTS, held[QUADRANTS] = {0};
	int count = kdtree_nearest(&finder->tree, v, ANY_QUADRANT, NEAREST, found);

	for (int k = 0; k < count; k++) {
		int quadrant = quadrant_of(&finder->tree, v, found[k].item);

		if (quadrant >= 0 && !held[quadrant]++)
			by_quadrant[quadrant] = found[k].item;
	}
	for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
		if (held[quadrant] >= PER_QUADRANT)
			continue;

		int more = kdtree_nearest(&finder->tree, v, quadrant, PER_QUADRANT, found + count);

		if (more)
			by_quadrant[quadrant] = found[count].item;
		count += more;
	}
	for (int k = 0; k < count; k++)
		near->row[(size_t)v * NEAR_ROW + k] = found[k].item;
}

/* In the order of the k-d tree, which keeps the cache warm. */
static void query_block(void *context, int block, int worker)
{
	const struct near_job *job = context;
	const struct kdtree *tree = &job->near->finder.tree;

	(void)worker;
	for (int i = block * BLOCK; i < MIN(tree->n, (block + 1) * BLOCK); i++) {
		if (i % 16 == 0 && time_is_up(job->deadline))
			return;
		fill_row(job->near, tree->site[i].node);
	}
}

struct shortlist {
	int64_t worst; /* the cost past which nothing gets on it */
	int count;
	struct keyed *best;
};

static void enlist(struct shortlist *list, int64_t cost, int v, int w)
{
	int64_t tie = (int64_t)(scramble((uint64_t)MIN(v, w) << 32 | MAX(v, w)) % TIES);

	list->count =
	        keep_least(list->best, list->count, NEAR_ROW, (struct keyed){cost * TIES + tie, w});
	if (list->count == NEAR_ROW)
		list->worst = list->best[NEAR_ROW - 1].key / TIES;
}

static void scan_row(const struct transformation *t, struct shortlist *list, int a, int low,
                     int high)
{
	int64_t cost[TILE];
	int twin = a - t->stops;

	transformed_row(t, a, low, high, cost);
	for (int b = low; b < high; b++) {
		if (cost[b - low] <= list[a].worst && b != twin)
			enlist(&list[a], cost[b - low], a, b);
		if (cost[b - low] <= list[b].worst && b != twin)
			enlist(&list[b], cost[b - low], b, a);
	}
}

/* Looks at each pair once, for both its ends. */
static void scan_matrix(struct near *near, const struct transformation *t)
{
	int n = t->in.n;
	struct shortlist *list = allocate(n, sizeof *list);
	struct keyed *best = allocate((size_t)n * NEAR_ROW, sizeof *best);

	for (int v = 0; v < n; v++)
		list[v] = (struct shortlist){.worst = t->dear, .best = best + (size_t)v * NEAR_ROW};
	for (int low = 0; low < t->stops; low += TILE)
		for (int a = t->twinned ? t->stops : low; a < n; a++)
			scan_row(t, list, a, low, MIN(MIN(a, t->stops), low + TILE));
	for (int v = 0; v < n; v++)
		for (int k = 0; k < list[v].count; k++)
			near->row[(size_t)v * NEAR_ROW + k] = list[v].best[k].item;
	free(list);
	free(best);
}

struct near near_new(const struct transformation *t, int threads, const struct deadline *deadline)
{
	size_t n = t->in.n;
	struct near near = {.finder = finder_new(&t->in),
	                    .row = filled(n * NEAR_ROW, -1),
	                    .by_quadrant = filled(n * QUADRANTS, -1)};
	struct near_job job = {.near = &near, .deadline = deadline};

	if (near.finder.tree.site)
		parallel_for(threads, (t->in.n + BLOCK - 1) / BLOCK, query_block, &job);
	else
		scan_matrix(&near, t);
	return near;
}

void near_free(struct near *near)
{
	finder_free(&near->finder);
	free(near->row);
	free(near->by_quadrant);
}
