#include "setpart/branching_order.h"

/* A better solution's customers are expected to bear this share of the gap, all alike. */
#define GAP_SHARE 0.5

struct guide guide_new(const struct master *m, const struct branching_order *t,
                       const struct counters *k, const struct solution *best)
{
	struct guide g = {.hash = allocate(t->customers + 1, sizeof *g.hash),
	                  .rest = allocate((size_t)(t->customers + 1) * k->words, sizeof *g.rest)};

	if (!best->stop)
		return g;

	struct column_pool own = columns_new(m->universe);

	g.credit = GAP_SHARE * duality_gap(m, best) / t->customers;
	columns_add_solution(&own, best);
	for (const struct column *c = own.column.at; c != END(own.column); c++) {
		int level = t->customers;

		for (int i = 0; i < c->size; i++)
			level = MIN(level, t->level_of[stops_of(&own, c)[i]]);
		g.hash[level + 1] = c->hash;
		count_column(k, &own, c, g.rest + (size_t)level * k->words);
	}
	for (int level = 0; level < t->customers; level++)
		g.hash[level + 1] += g.hash[level];
	for (size_t i = (size_t)t->customers * k->words; i--;)
		g.rest[i] += g.rest[i + k->words];
	columns_free(&own);
	return g;
}

void guide_free(struct guide *g)
{
	free(g->hash);
	free(g->rest);
}
