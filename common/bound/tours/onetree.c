#include "bound/tours/onetree.h"

struct onetree onetree_new(const struct instance *in, const struct graph *g, int64_t precision,
                           int64_t *penalty)
{
	struct onetree t = {.in = in,
	                    .graph = g,
	                    .precision = precision,
	                    .penalty = penalty,
	                    .queue = heap_new(g->n)};

	NEW(t.arc_weight, g->first[g->n]);
	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			t.arc_weight[arc] = is_fixed(in, v, g->to[arc])
			                            ? FIXED_WEIGHT
			                            : precision * edge_cost(in, v, g->to[arc]);
	NEW(t.order, g->n);
	NEW(t.position, g->n);
	NEW(t.parent, g->n);
	NEW(t.entry, g->n);
	NEW(t.degree, g->n);
	NEW(t.key, g->n);
	return t;
}

void onetree_free(struct onetree *t)
{
	free(t->arc_weight);
	free(t->order);
	free(t->position);
	free(t->parent);
	free(t->entry);
	free(t->heaviest);
	free(t->degree);
	free(t->key);
	heap_free(&t->queue);
}

static void add_edge(struct onetree *t, int a, int b, int64_t weight)
{
	if (weight < FIXED_WEIGHT / 2) /* a fixed edge counts at its real cost */
		weight += t->precision * edge_cost(t->in, a, b) - FIXED_WEIGHT;
	t->value += weight;
	t->degree[a]++;
	t->degree[b]++;
}

void onetree_span(struct onetree *t)
{
	const struct graph *g = t->graph;
	const int64_t *penalty = t->penalty;
	int64_t *key = t->key;

	t->value = 0;
	for (int v = 0; v < g->n; v++) {
		t->value -= 2 * penalty[v];
		t->degree[v] = 0;
		key[v] = v ? INT64_MAX : INT64_MIN;
	}
	heap_set(&t->queue, 1, 0);
	for (int position = 0; t->queue.count; position++) {
		int v = t->order[position] = heap_pop(&t->queue).item;

		t->position[v] = position;
		if (position)
			add_edge(t, v, t->parent[v], t->entry[position] = key[v]);
		key[v] = INT64_MIN;
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++) {
			int w = g->to[arc];
			int64_t weight = t->arc_weight[arc] + penalty[v] + penalty[w];

			if (weight < key[w]) {
				t->parent[w] = v;
				heap_set(&t->queue, w, key[w] = weight);
			}
		}
	}
	assert(degree(g, 0) >= 2);
	for (int arc = 0, count = 0; arc < g->first[1]; arc++) {
		int64_t weight = t->arc_weight[arc] + penalty[0] + penalty[g->to[arc]];

		count = keep_least(t->special, count, 2, (struct keyed){weight, g->to[arc]});
	}
	for (int i = 0; i < 2; i++)
		add_edge(t, 0, t->special[i].item, t->special[i].key);
}
