#include "bound/tours/onetree.h"

void alpha_prepare(struct onetree *t)
{
	size_t n = t->graph->n;

	t->heaviest = reallocate(t->heaviest, 2 * n, sizeof *t->heaviest);
	memcpy(t->heaviest + n, t->entry, n * sizeof *t->entry);
	for (size_t i = n - 1; i > 0; i--)
		t->heaviest[i] = MAX(t->heaviest[2 * i], t->heaviest[2 * i + 1]);
}

static inline int64_t weight(const struct onetree *t, int u, int v)
{
	return t->precision * edge_cost(t->in, u, v) + t->penalty[u] + t->penalty[v];
}

int64_t alpha_value(const struct onetree *t, int u, int v)
{
	int64_t replaced = INT64_MIN;

	if (is_fixed(t->in, u, v) || (!(u && v) && u + v == t->special[0].item))
		return 0;
	if (!u || !v)
		return weight(t, u, v) - t->special[1].key;

	int low = MIN(t->position[u], t->position[v]) + 1 + t->graph->n;
	int high = MAX(t->position[u], t->position[v]) + 1 + t->graph->n;

	for (; low < high; low = (low + 1) / 2, high /= 2) {
		if (low % 2)
			replaced = MAX(replaced, t->heaviest[low]);
		if (high % 2)
			replaced = MAX(replaced, t->heaviest[high - 1]);
	}
	return weight(t, u, v) - replaced;
}

/* As keep_least, with ties going to the lighter edge. */
static int offer(const struct onetree *t, int v, struct keyed *found, int count, int most,
                 struct keyed edge)
{
	int at = count;

	while (at > 0 && (edge.key < found[at - 1].key ||
	                  (edge.key == found[at - 1].key &&
	                   weight(t, v, edge.item) < weight(t, v, found[at - 1].item))))
		at--;
	if (at == most)
		return count;
	count += count < most;
	memmove(found + at + 1, found + at, (count - 1 - at) * sizeof *found);
	found[at] = edge;
	return count;
}

int alpha_nearest(const struct onetree *t, int v, bool all, int most, struct keyed *found)
{
	const struct graph *g = t->graph;
	int count = 0;

	if (!all || !v) {
		for (int i = all ? 1 : g->first[v]; i < (all ? g->n : g->first[v + 1]); i++) {
			int w = all ? i : g->to[i];

			count = offer(t, v, found, count, most,
			              (struct keyed){alpha_value(t, v, w), w});
		}
		return count;
	}
	count = offer(t, v, found, count, most, (struct keyed){alpha_value(t, v, 0), 0});
	for (int way = -1; way <= 1; way += 2) {
		int64_t replaced = INT64_MIN;

		for (int position = t->position[v] + way; position >= 0 && position < g->n - 1;
		     position += way) {
			int w = t->order[position];

			replaced = MAX(replaced, t->entry[position + (way < 0)]);

			int64_t value = is_fixed(t->in, v, w) ? 0 : weight(t, v, w) - replaced;

			if (count < most || value <= found[most - 1].key)
				count = offer(t, v, found, count, most, (struct keyed){value, w});
		}
	}
	return count;
}
