/*
 * The paper tries every position for every customer.  Here only those are tried that can well be
 * the best: in the ruined routes, beside near customers, and at the depot end of some others.
 * So a step takes the same time on any instance.
 */
#include "vrp/sisr/ruin.h"

enum {
	BLINK_MASK = 127, /* about one position in a hundred is overlooked, as in the paper */
	NEAR_TRIED = 12,
	ENDS_TRIED = 4, /* routes */
	ANCHOR_BITS = 24,
};

/* Above any detour, and small enough to fit in a key with one. */
#define MOST_PRICE (2 * MOST_EDGE_COST)

/*
 * The best position so far is one integer, its cost above the stop that it follows, so that
 * finding the least takes no branch.  Mispredicted branches were most of a step's time.
 */
struct choice {
	int v, blink;
	int64_t key;
};

static inline int64_t cost_of(const struct choice *c)
{
	return c->key / (1 << ANCHOR_BITS);
}

/* Considers the place after `anchor`, given v's cost to both sides and the price of its load. */
static inline void consider(const struct ruin *r, struct choice *best, int anchor, int64_t cost)
{
	int64_t overlooked = ((anchor & BLINK_MASK) == best->blink) * MOST_EDGE_COST;
	int64_t key =
	        (cost - r->routes.stop[anchor].leg + overlooked) * (1 << ANCHOR_BITS) + anchor;

	best->key = MIN(best->key, key);
}

static inline int64_t cost_to(const struct ruin *r, int v, int stop)
{
	int node = r->routes.stop[stop].node;

	return r->table ? r->table[v * r->routes.in->n + node] : edge_cost(r->routes.in, v, node);
}

static inline int64_t load_price(const struct ruin *r, int route, int v)
{
	const struct routes *all = &r->routes;
	int64_t demand = all->in->demand[v], over = excess(all, all->route[route].load + demand);
	double price = r->penalty * (double)MIN(over, demand);

	return (int64_t)MIN(price, (double)MOST_PRICE);
}

/* Both positions beside a stop, to which v's cost is known. */
static inline void try_beside(const struct ruin *r, struct choice *best, int stop, int64_t cost)
{
	const struct stop *s = &r->routes.stop[stop];

	cost += load_price(r, s->route, best->v);
	consider(r, best, stop, cost + cost_to(r, best->v, s->after));
	consider(r, best, s->before, cost + cost_to(r, best->v, s->before));
}

static inline void try_route(const struct ruin *r, struct choice *best, int route)
{
	const struct stop *stop = r->routes.stop;
	int depot = r->routes.in->n + route, at = depot, size = r->routes.route[route].size;
	int64_t behind = r->home[best->v], price = load_price(r, route, best->v);

	if (!size || price > cost_of(best))
		return;
	if (size > SCANNED_ROUTE) {
		try_beside(r, best, depot, behind);
		return;
	}
	do {
		int64_t ahead = cost_to(r, best->v, stop[at].after);

		consider(r, best, at, behind + ahead + price);
		behind = ahead;
	} while ((at = stop[at].after) != depot);
}

/* Returns the stop that v should follow. */
static int find_position(struct ruin *r, int v)
{
	const struct routes *all = &r->routes;
	const struct keyed *near = neighbours_of(r->near, v);
	struct choice best = {v, (int)(random_bits(&r->random) & BLINK_MASK), INT64_MAX};
	int n = all->in->n, placed[NEAR_TRIED] = {0}, count = 0;

	if (!all->in->fleet || all->used < all->in->fleet)
		best.key = 2 * r->home[v] * (1 << ANCHOR_BITS) + n + all->slot[all->used];
	for (int k = 0; k < MIN(r->near->each, NEAR_TRIED); k++) {
		int route = all->stop[near[k].item].route, index = MAX(route, 0);

		placed[count] = k;
		count += (route >= 0) &
		         ((r->mark[index] != r->stamp) | (all->route[index].size > SCANNED_ROUTE));
	}
	for (int i = 0; i < count; i++)
		try_beside(r, &best, near[placed[i]].item, near[placed[i]].key);
	for (int i = 0, at = random_below(&r->random, all->used); i < MIN(all->used, ENDS_TRIED);
	     i++) {
		try_beside(r, &best, n + all->slot[at], r->home[v]);
		at = at + 1 < all->used ? at + 1 : 0;
	}
	for (int i = 0; i < r->ruined.count; i++)
		try_route(r, &best, r->ruined.at[i]);
	for (int i = 0; i < r->gap.count; i++)
		if (all->stop[r->gap.at[i]].route >= 0 &&
		    all->route[all->stop[r->gap.at[i]].route].size)
			try_beside(r, &best, r->gap.at[i], cost_to(r, v, r->gap.at[i]));
	return (int)(best.key & ((1 << ANCHOR_BITS) - 1));
}

/* A customer whose partner on a fixed edge is in a route can only go beside it.  Else -1. */
static int follow_partner(struct ruin *r, int v)
{
	const struct instance *in = r->routes.in;

	for (int side = 0; side < 2 && in->fixed; side++) {
		int partner = in->fixed[v].to[side];

		if (partner >= 0 && r->routes.stop[partner].route >= 0) {
			const struct stop *s = &r->routes.stop[partner];
			bool ahead = is_fixed(in, partner, r->routes.stop[s->after].node);
			bool behind = is_fixed(in, partner, r->routes.stop[s->before].node);

			return (ahead == behind ? random_bits(&r->random) & 1 : ahead) ? s->before
			                                                               : partner;
		}
	}
	return -1;
}

/* At random, by falling demand, farthest first or nearest first, with the paper's odds. */
static void order_absent(struct ruin *r)
{
	struct keyed *absent = r->absent.at;
	int rule = random_below(&r->random, 11);

	for (int i = 0; i < r->absent.count; i++) {
		int v = absent[i].item;

		absent[i].key = rule < 4    ? (int64_t)(random_bits(&r->random) >> 1)
		                : rule < 8  ? -r->routes.in->demand[v]
		                : rule < 10 ? -r->home[v]
		                            : r->home[v];
	}
	sort_keyed(absent, r->absent.count);
}

static bool keeps_fixed(const struct routes *all, int v)
{
	const struct stop *stop = all->stop;

	for (int side = 0; side < 2 && v < all->in->n; side++) {
		int partner = all->in->fixed[v].to[side];

		if (partner >= 0 && stop[stop[v].before].node != partner &&
		    stop[stop[v].after].node != partner)
			return false;
	}
	return true;
}

bool recreate(struct ruin *r, double limit)
{
	struct routes *all = &r->routes;
	const struct instance *in = all->in;

	order_absent(r);
	for (int i = 0; i < r->absent.count; i++) {
		int v = r->absent.at[i].item, anchor = follow_partner(r, v);

		put_after(all, v, anchor < 0 ? find_position(r, v) : anchor);
		if (penalised_cost(r) > limit)
			return false;

		int route = all->stop[v].route;

		if (r->mark[route] != r->stamp) {
			r->mark[route] = r->stamp;
			PUSH(r->ruined, route);
		}
	}
	for (int i = 0; i < r->absent.count && in->fixed; i++) {
		const struct stop *s = &all->stop[r->absent.at[i].item];

		if (!keeps_fixed(all, s->node) || !keeps_fixed(all, s->before) ||
		    !keeps_fixed(all, s->after))
			return false;
	}
	return true;
}
