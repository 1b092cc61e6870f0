#include "tsp/chained/kicks.h"

enum {
	TRIES = 12,      /* to find the edges, as some are fixed or found twice */
	WALK_STEPS = 40, /* steps of the random walk to each; a shorter kick is undone */
	STRIDE = 16,     /* successive kicks are so many nodes apart, for the cache */
	SAMPLED = 4,     /* nodes in a stride, of which the one with the worst edge is kicked */

	/*
	 * On clustered nodes much of what a tour loses lies in a few long edges.  So one kick in
	 * BOLD takes the worst edge of BOLD_STRIDES strides, and the longest near that.
	 */
	BOLD = 3,
	BOLD_STRIDES = 32,
};

static int64_t weight_after(const struct two_level_list *l, int v)
{
	return l->spot[v].weight[rising_side(l, v)];
}

/* Of a sample from these strides, the node whose tour edge most exceeds its lightest edge. */
static int choose_first(const struct two_level_list *l, const int64_t *lightest, int64_t stride,
                        int strides, struct random *random)
{
	struct keyed worst = {.key = INT64_MIN};

	for (int i = 0; i < SAMPLED * strides; i++) {
		int v = (int)((stride * STRIDE + random_below(random, STRIDE * strides)) % l->n);
		int64_t excess = weight_after(l, v) - lightest[v];

		if (excess > worst.key)
			worst = (struct keyed){excess, v};
	}
	return worst.item;
}

/* The end of a random walk, or if `bold` the node with the heaviest edge in its second half. */
static int walk_from(const struct two_level_list *l, int start, bool bold, struct random *random)
{
	const struct graph *g = &l->problem->graph;
	int v = start, heaviest = -1;

	for (int i = 0; i < WALK_STEPS; i++) {
		v = g->to[g->first[v] + random_below(random, degree(g, v))];
		if (bold && 2 * i >= WALK_STEPS && v != start &&
		    (heaviest < 0 || weight_after(l, v) > weight_after(l, heaviest)))
			heaviest = v;
	}
	return heaviest < 0 ? v : heaviest;
}

bool choose_bridge(const struct two_level_list *l, const int64_t *lightest, int64_t number,
                   struct random *random, struct keyed *edge)
{
	bool bold = number % BOLD == 0;
	int first = choose_first(l, lightest, number, bold ? BOLD_STRIDES : 1, random), count = 0;

	for (int tries = 0; tries < TRIES && count < BRIDGE; tries++) {
		int v = tries ? walk_from(l, first, bold && 2 * tries < TRIES, random) : first;
		bool fresh = true;

		if (weight_after(l, v) == UNBREAKABLE)
			v = l->spot[v].link.to[!rising_side(l, v)];
		for (int i = 0; i < count; i++)
			fresh &= edge[i].item != v;
		if (fresh && weight_after(l, v) != UNBREAKABLE)
			count = keep_least(edge, count, BRIDGE,
			                   (struct keyed){position_of(l, v), v});
	}
	return count == BRIDGE;
}
