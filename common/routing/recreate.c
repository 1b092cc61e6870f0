/*
 * The paper tries every position for every customer.  Here only those are tried that can well be
 * the best: in the ruined routes, beside near customers, and at the depot end of some others.
 * So a step takes the same time on any instance.
 */
#include "routing/ruin.h"

enum {
	BLINK_EVERY = 100, /* positions, on average, as in the paper */
	NEAR_TRIED = 20,
	SCANNED_ROUTE = 30, /* a longer ruined route is tried only at its gaps and near customers */
	ENDS_TRIED = 8,     /* routes */
};

struct choice {
	int v, anchor;
	double cost;
};

/* Considers the position after `anchor`, given v's cost to both sides and the price of its load. */
static inline void consider(struct ruin *r, struct choice *best, int anchor, int64_t legs,
                            double price)
{
	double cost = (double)(legs - r->routes.stop[anchor].leg) + price;

	if (cost >= best->cost)
		return;
	if (r->blink_in-- > 0 || best->anchor < 0) {
		best->cost = cost;
		best->anchor = anchor;
	} else {
		r->blink_in = random_below(&r->random, 2 * BLINK_EVERY);
	}
}

static inline int64_t cost_to(const struct ruin *r, int v, int stop)
{
	return stop < r->routes.in->n ? edge_cost(r->routes.in, v, stop) : r->home[v];
}

static inline double load_price(const struct ruin *r, int route, int v)
{
	const struct routes *all = &r->routes;
	int64_t demand = all->in->demand[v], over = excess(all, all->route[route].load + demand);

	return over ? r->penalty * (double)MIN(over, demand) : 0;
}

/* Both positions beside a stop, to which v's cost is known. */
static inline void try_beside(struct ruin *r, struct choice *best, int stop, int64_t cost)
{
	const struct stop *s = &r->routes.stop[stop];
	double price = load_price(r, s->route, best->v);

	if (price >= best->cost)
		return;
	consider(r, best, stop, cost + cost_to(r, best->v, s->after), price);
	consider(r, best, s->before, cost + cost_to(r, best->v, s->before), price);
}

static void try_route(struct ruin *r, struct choice *best, int route)
{
	const struct stop *stop = r->routes.stop;
	int depot = r->routes.in->n + route, at = depot, size = r->routes.route[route].size;
	int64_t behind = r->home[best->v];
	double price = load_price(r, route, best->v);

	if (!size || price >= best->cost)
		return;
	if (size > SCANNED_ROUTE) {
		try_beside(r, best, depot, behind);
		return;
	}
	do {
		int64_t ahead = cost_to(r, best->v, stop[at].after);

		consider(r, best, at, behind + ahead, price);
		behind = ahead;
	} while ((at = stop[at].after) != depot);
}

static bool was_scanned(const struct ruin *r, int route)
{
	return r->mark[route] == r->stamp && r->routes.route[route].size <= SCANNED_ROUTE;
}

static void find_position(struct ruin *r, struct choice *best)
{
	const struct routes *all = &r->routes;
	const struct keyed *near = neighbours_of(r->near, best->v);

	for (int i = 0; i < r->ruined.count; i++)
		try_route(r, best, r->ruined.at[i]);
	for (int i = 0; i < r->gap.count; i++) {
		int route = all->stop[r->gap.at[i]].route;

		if (route >= 0 && all->route[route].size > SCANNED_ROUTE)
			try_beside(r, best, r->gap.at[i], cost_to(r, best->v, r->gap.at[i]));
	}
	for (int k = 0; k < MIN(r->near->each, r->nt); k++) {
		int route = all->stop[near[k].item].route;

		if (route >= 0 && !was_scanned(r, route))
			try_beside(r, best, near[k].item, near[k].key);
	}
	for (int i = 0; i < all->used && r->full; i++) if (!was_scanned(r, all->slot[i])) try_route(r, best, all->slot[i]);
	for (int i = 0, at = random_below(&r->random, all->used); i < MIN(all->used, r->et); i++) {
		try_beside(r, best, all->in->n + all->slot[at], r->home[best->v]);
		at = at + 1 < all->used ? at + 1 : 0;
	}
}

/* A customer whose partner on a fixed edge is in a route can only go beside it. */
static bool follow_partner(struct ruin *r, struct choice *best)
{
	const struct instance *in = r->routes.in;

	for (int side = 0; side < 2 && in->fixed; side++) {
		int partner = in->fixed[best->v].to[side];

		if (partner >= 0 && r->routes.stop[partner].route >= 0) {
			const struct stop *s = &r->routes.stop[partner];
			bool taken = is_fixed(in, partner, r->routes.stop[s->after].node);
			bool other = is_fixed(in, partner, r->routes.stop[s->before].node);

			best->anchor = (taken == other ? random_bits(&r->random) & 1 : taken) ? s->before : partner;
			return true;
		}
	}
	return false;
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
		struct choice best = {r->absent.at[i].item, -1, HUGE_VAL};

		if (!in->fleet || all->used < in->fleet) {
			best.anchor = in->n + all->slot[all->used];
			best.cost = 2 * (double)r->home[best.v];
		}
		if (!follow_partner(r, &best))
			find_position(r, &best);
		put_after(all, best.v, best.anchor);
		if (penalised_cost(r) > limit)
			return false;

		int route = all->stop[best.v].route;

		if (r->mark[route] != r->stamp) {
			r->mark[route] = r->stamp;
			PUSH(r->ruined, route);
		}
	}
	for (int i = 0; i < r->absent.count && in->fixed; i++) {
		const struct stop *s = &all->stop[r->absent.at[i].item];

		if (!keeps_fixed(all, s->node) || !keeps_fixed(all, s->before) || !keeps_fixed(all, s->after))
			return false;
	}
	return true;
}
