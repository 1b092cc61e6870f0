#include "tsp/candidates/near.h"

#include "base/sets.h"
#include "model/graph.h"

enum {
	EACH = 5,       /* the greedy rule hardly ever takes an edge past these */
	BOTH_SIDES = 2, /* past these, an edge counts only in the row of its lower end */
};

static void link_if_free(struct pair *next, int *leader, int a, int b)
{
	if (next[a].to[1] < 0 && next[b].to[1] < 0 && unite(leader, a, b))
		link_nodes(next, a, b);
}

static struct pair *greedy_paths(const struct transformation *t, const int *row, bool hurry)
{
	const struct instance *in = &t->in;
	struct pair *next = empty_pairs(in->n);
	int *leader = filled(in->n, -1);
	VEC(struct keyed) by_cost = {0};

	for (int v = 0; v < in->n && t->links; v++)
		for (int side = 0; side < 2 && t->links[v].to[side] >= 0; side++)
			link_if_free(next, leader, v, t->links[v].to[side]);
	for (int v = 0; v < in->n && !hurry; v++)
		for (int i = v * NEAR_ROW; i < v * NEAR_ROW + EACH && row[i] >= 0; i++)
			if ((v < row[i] || i < v * NEAR_ROW + BOTH_SIDES) && !is_hub(t, v) &&
			    !is_hub(t, row[i]))
				PUSH(by_cost, (struct keyed){edge_cost(in, v, row[i]), i});
	sort_keyed(by_cost.at, by_cost.count);
	for (int i = 0; i < by_cost.count; i++)
		link_if_free(next, leader, by_cost.at[i].item / NEAR_ROW, row[by_cost.at[i].item]);
	free(by_cost.at);
	free(leader);
	return next;
}

/* A path is entered at an end.  With twins, that must be the end that is an entry. */
static bool may_enter(const struct transformation *t, const struct pair *next, int v)
{
	return next[v].to[1] < 0 && v < t->stops;
}

/* Walks a path to its end, goes to the nearest end of another, and so on. */
static int *chain_paths(const struct transformation *t, struct finder *finder,
                        const struct pair *next, const struct deadline *deadline)
{
	int *rough = finder->tree.site ? kdtree_tour(&finder->tree) : NULL; /* if time runs out */
	int n = t->in.n, *stop = filled(n, 0), count = 0, scanned = 0;
	bool *done = allocate(n, sizeof *done), hurry = rough && time_is_up(deadline);

	for (int v = 0; v < n && !hurry; v++)
		if (!may_enter(t, next, v))
			finder_remove(finder, v);
	while (count < n) {
		struct keyed start = {.item = 0};

		if (count && !hurry)
			find_nearest(finder, stop[count - 1], ANY_QUADRANT, 1, &start);
		else if (count || !is_hub(t, 0) || !may_enter(t, next, 0))
			do
				start.item = rough ? rough[scanned++] : scanned++;
			while (done[start.item] || !may_enter(t, next, start.item));
		for (int from = -1, v = start.item; v >= 0; count++) {
			done[stop[count] = v] = true;
			v = other_of(next[v], from);
			from = stop[count];
		}
		if ((hurry = hurry || (rough && time_is_up(deadline))))
			continue;
		finder_remove(finder, start.item);
		finder_remove(finder, stop[count - 1]);
	}
	free(done);
	free(rough);
	return stop;
}

struct solution greedy_tour(const struct transformation *t, struct near *near,
                            const struct deadline *deadline)
{
	struct pair *next =
	        greedy_paths(t, near->row, near->finder.tree.site && time_is_up(deadline));
	int *stop = chain_paths(t, &near->finder, next, deadline);

	free(next);
	return solution_of(&t->in, stop, t->in.n);
}
