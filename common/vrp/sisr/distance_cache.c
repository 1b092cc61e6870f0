#include "vrp/sisr/distance_cache.h"

#include "base/memory.h"

static void tabulate(struct distance_cache *t)
{
	const struct instance *in = t->in;
	int n = in->n;

	t->into = NEW(t->out, (size_t)n * n);
	if (in->one_way || in->open)
		NEW(t->into, (size_t)n * n);
	for (int a = 0; a < n; a++)
		for (int b = 0; b < (t->into == t->out ? a : n); b++)
			t->out[a * n + b] = t->into[b * n + a] = (int32_t)edge_cost(in, a, b);
}

/* Spare nodes, and the visits on other days, take up a stop's list of neighbours. */
static int crowding(const struct instance *in)
{
	enum { MOST_CROWDING = 4 };
	int alone = in->n;

	for (int t = 0; t < in->tasks; t++)
		alone -= in->task[t].node.count - 1;
	return MIN((in->n + alone / 2) / alone, MOST_CROWDING);
}

struct distance_cache distance_cache_new(const struct instance *in, int neighbours, int threads)
{
	struct distance_cache t = {.in = in};

	if (neighbours)
		t.near = partners_new(in, neighbours * crowding(in), threads);
	if (!is_plain(in)) {
		t.facts = fleet_facts_new(in, neighbours ? TABLED_NODES : 0);
		return t;
	}
	NEW(t.round_trip, in->n);
	for (int v = 0; v < in->n; v++)
		t.round_trip[v] = edge_cost(in, in->depot, v) + edge_cost(in, v, in->depot);
	if (in->n <= TABLED_NODES && cost_ceiling(in) <= INT32_MAX)
		tabulate(&t);
	return t;
}

void distance_cache_free(struct distance_cache *t)
{
	if (t->into != t->out)
		free(t->into);
	free(t->out);
	free(t->near.row);
	fleet_facts_free(t->facts);
	free(t->round_trip);
}
