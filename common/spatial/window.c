#include "spatial/window.h"

#include "base/memory.h"
#include "base/sort.h"

static bool adjacent(const int *position, int n, int a, int b)
{
	int gap = abs(position[a] - position[b]);

	return gap == 1 || gap == n - 1;
}

struct window window_new(const int *nodes, int count, const int *position, int n)
{
	struct keyed *along = allocate(count, sizeof *along);
	struct window w = {.count = count};

	for (int i = 0; i < count; i++)
		along[i] = (struct keyed){position[nodes[i]], nodes[i]};
	w.node = sorted_items(along, count);
	NEW(w.leaves, count);
	for (int i = 0; i < count; i++)
		w.leaves[i] = !adjacent(position, n, w.node[i], w.node[(i + 1) % count]);
	return w;
}

void window_free(struct window *w)
{
	free(w->node);
	free(w->leaves);
}

/* The neighbour of v that comes after it in the tour, or before it. */
static int neighbour(struct pair p, const int *position, int n, int v, bool after)
{
	return p.to[position[p.to[0]] != (position[v] + (after ? 1 : n - 1)) % n];
}

void window_apply(const struct window *w, const struct pair *inside, const int *position, int n,
                  struct pair *tour)
{
	for (int i = 0; i < w->count; i++) {
		int v = w->node[i], after = (i + 1) % w->count;
		int before = (i + w->count - 1) % w->count;
		struct pair old = tour[v];

		for (int side = 0; side < 2; side++) {
			int j = inside[i].to[side];

			if ((j == after && w->leaves[i]) || (j == before && w->leaves[before]))
				tour[v].to[side] = neighbour(old, position, n, v, j == after);
			else
				tour[v].to[side] = w->node[j];
		}
	}
}

bool trace_positions(const struct pair *tour, int n, int *position)
{
	int from = tour[0].to[0], v = 0, count = 0;

	do {
		int to = other_of(tour[v], from);

		position[v] = count++;
		from = v;
		v = to;
	} while (v != 0);
	return count == n;
}
