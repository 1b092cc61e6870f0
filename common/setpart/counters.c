#include "setpart/columns.h"

#include "base/bits.h"

static void add(const struct counters *k, int limit, int64_t amount, uint64_t *sum)
{
	sum[k->position[limit] / 64] += (uint64_t)amount << k->position[limit] % 64;
}

struct counters counters_new(const struct universe *g)
{
	struct counters k = {.position = filled(g->limit.count, 0)};
	int next = 0;

	NEW(k.guard, g->limit.count);
	NEW(k.full, g->limit.count);
	for (int l = 0; l < g->limit.count; l++) {
		int bits = 0;

		while (g->limit.at[l] >> bits)
			bits++;
		if (next % 64 + bits >= 64)
			next += 64 - next % 64;
		k.position[l] = next;
		k.guard[next / 64] |= bit((next + bits) % 64);
		add(&k, l, g->limit.at[l], k.full);
		next += bits + 1;
	}
	k.words = (next + 63) / 64;
	return k;
}

void counters_free(struct counters *k)
{
	free(k->position);
	free(k->guard);
	free(k->full);
}

void count_column(const struct counters *k, const struct column_pool *c,
                  const struct column *column, uint64_t *sum)
{
	struct keyed use[2];

	for (int i = column_uses(c, column, use); i--;)
		add(k, use[i].item, use[i].key, sum);
}
