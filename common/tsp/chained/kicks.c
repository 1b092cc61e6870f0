#include "tsp/chained/kicks.h"

enum {
	TRIES = 12,     /* to find the edges, as some are fixed or found twice */
	WANDERING = 40, /* random steps between them; with fewer the descent undoes the kick */
	STRIDE = 16,    /* kicks move along the nodes by so many, which keeps the cache warm */
	SAMPLED = 4,    /* nodes in a stride, of which the one with the worst edge is kicked */

	/*
	 * On clustered nodes much of what a tour loses lies in a few long edges.  So one kick in
	 * BOLD takes the worst edge of BOLD_STRIDES strides, and the longest near that.
	 */
	BOLD = 3,
	BOLD_STRIDES = 32,
};

static int64_t weight_after(const struct ring *r, int v)
{
	return r->spot[v].weight[rising_side(r, v)];
}

/* A node in these strides whose edge is heavy for that node. */
static int choose_first(const struct ring *r, const int64_t *lightest, int64_t stride, int strides,
                        struct random *random)
{
	struct keyed worst = {.key = INT64_MIN};

	for (int i = 0; i < SAMPLED * strides; i++) {
		int v = (int)((stride * STRIDE + random_below(random, STRIDE * strides)) % r->n);
		int64_t excess = weight_after(r, v) - lightest[v];

		if (excess > worst.key)
			worst = (struct keyed){excess, v};
	}
	return worst.item;
}

/* The end of a random walk, or if `bold` the node with the heaviest edge in its second half. */
static int wander(const struct ring *r, int start, bool bold, struct random *random)
{
	const struct graph *g = &r->problem->graph;
	int v = start, heaviest = -1;

	for (int i = 0; i < WANDERING; i++) {
		v = g->to[g->first[v] + random_below(random, degree(g, v))];
		if (bold && 2 * i >= WANDERING && v != start &&
		    (heaviest < 0 || weight_after(r, v) > weight_after(r, heaviest)))
			heaviest = v;
	}
	return heaviest < 0 ? v : heaviest;
}

bool choose_bridge(const struct ring *r, const int64_t *lightest, int64_t number,
                   struct random *random, struct keyed *edge)
{
	bool bold = number % BOLD == 0;
	int first = choose_first(r, lightest, number, bold ? BOLD_STRIDES : 1, random), count = 0;

	for (int tries = 0; tries < TRIES && count < BRIDGE; tries++) {
		int v = tries ? wander(r, first, bold && 2 * tries < TRIES, random) : first;
		bool fresh = true;

		if (weight_after(r, v) == UNBREAKABLE)
			v = r->spot[v].link.to[!rising_side(r, v)];
		for (int i = 0; i < count; i++)
			fresh &= edge[i].item != v;
		if (fresh && weight_after(r, v) != UNBREAKABLE)
			count = keep_least(edge, count, BRIDGE, (struct keyed){place_of(r, v), v});
	}
	return count == BRIDGE;
}
