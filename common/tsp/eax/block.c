#include "tsp/eax/cycles.h"

/* The paper's values: steps without a better set, and the longest that a cycle stays tabu. */
enum { PATIENCE = 20, TENURE = 10 };

/* The cycle of each edge of A that B lacks, in A's order. */
static int *cycles_along(const struct cycles *c, const int *position, int n)
{
	struct keyed *along = allocate(c->node.count / 2, sizeof *along);

	for (int k = 0; k < cycle_count(c); k++)
		for (int i = c->first.at[k]; i < c->first.at[k + 1]; i += 2) {
			const int *edge = c->node.at + i;

			along[i / 2] =
			        (struct keyed){position[edge[!comes_first(position, n, edge)]], k};
		}
	return sorted_items(along, c->node.count / 2);
}

struct blocks blocks_new(const struct cycles *c, const int *position, int n)
{
	int count = cycle_count(c), edges = c->node.count / 2,
	    *along = cycles_along(c, position, n);
	struct blocks b = {.count = count,
	                   .first = filled(count + 1, 0),
	                   .adjacent = filled(2 * (size_t)edges, 0)};
	struct keyed *by_size = allocate(count, sizeof *by_size);

	for (int i = 0; i < edges; i++)
		for (int side = 0; side < 2; side++)
			b.first[along[(i + side) % edges]] += along[i] != along[(i + 1) % edges];
	for (int k = 0; k < count; k++) {
		b.first[k + 1] += b.first[k];
		by_size[k] = (struct keyed){c->first.at[k] - c->first.at[k + 1], k};
	}
	for (int i = 0; i < edges; i++) {
		int x = along[i], y = along[(i + 1) % edges];

		if (x != y) {
			b.adjacent[--b.first[x]] = y;
			b.adjacent[--b.first[y]] = x;
		}
	}
	b.by_size = sorted_items(by_size, count);
	NEW(b.inside, count);
	NEW(b.tabu, count);
	NEW(b.chosen, count);
	NEW(b.best, count);
	free(along);
	return b;
}

void blocks_free(struct blocks *b)
{
	free(b->first);
	free(b->adjacent);
	free(b->by_size);
	free(b->inside);
	free(b->tabu);
	free(b->chosen);
	free(b->best);
}

/* The borders that taking the cycle in, or out, would add. */
static int effect(const struct blocks *b, int k)
{
	int added = b->first[k + 1] - b->first[k] - 2 * b->inside[k];

	return b->chosen[k] ? -added : added;
}

static int toggle(struct blocks *b, int k)
{
	int added = effect(b, k);

	b->chosen[k] = !b->chosen[k];
	for (int i = b->first[k]; i < b->first[k + 1]; i++)
		b->inside[b->adjacent[i]] += b->chosen[k] ? 1 : -1;
	return added;
}

void find_block(struct blocks *b, int rank, struct random *random)
{
	int centre = b->by_size[rank];

	for (int k = 0; k < b->count; k++)
		b->inside[k] = b->tabu[k] = b->chosen[k] = false;

	int borders = toggle(b, centre);

	for (int i = rank + 1; i < b->count; i++) /* first, half of its smaller neighbours */
		b->best[b->by_size[i]] = b->inside[b->by_size[i]] && random_bits(random) & 1;
	for (int i = rank + 1; i < b->count; i++)
		borders += b->best[b->by_size[i]] ? toggle(b, b->by_size[i]) : 0;
	for (int step = 1, idle = 0, fewest = INT32_MAX; idle < PATIENCE; step++, idle++) {
		int move = -1;

		if (borders < fewest) {
			memcpy(b->best, b->chosen, b->count * sizeof *b->best);
			fewest = borders;
			idle = 0;
		}
		for (int k = 0, least = INT32_MAX; k < b->count; k++)
			if (k != centre && (b->chosen[k] || b->inside[k]) && effect(b, k) < least &&
			    (b->tabu[k] < step || borders + effect(b, k) < fewest))
				least = effect(b, move = k);
		if (move >= 0) {
			borders += toggle(b, move);
			b->tabu[move] = step + 1 + random_below(random, TENURE);
		}
	}
}
