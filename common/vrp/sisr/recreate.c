/*
 * The paper tries every position for every customer.  Here only those are tried that can well be
 * the best: in the ruined routes, beside near customers, and at the ends of some routes with room.
 * So a step takes the same time on any instance.
 */
#include "vrp/sisr/ruin.h"

#include "vrp/sisr/fleet/insert.h"

/* Above any detour, and small enough to fit in a key with one. */
#define MOST_PRICE (2 * MOST_EDGE_COST)

struct kind {
	bool tabled, one_way, timed, blinks;
};

struct choice {
	int v, blink;              /* the customer, and an anchor to overlook */
	int64_t key;               /* of the best position so far */
	const int32_t *out, *into; /* v's rows of the tables */
};

static SPECIALISED int64_t cost_out(const struct ruin *r, struct kind kind, const struct choice *c,
                                    int stop)
{
	int node = r->routes.stop[stop].node;

	return kind.tabled ? c->out[node] : edge_cost(r->routes.in, c->v, node);
}

static SPECIALISED int64_t cost_into(const struct ruin *r, struct kind kind, const struct choice *c,
                                     int stop)
{
	int node = r->routes.stop[stop].node;

	return kind.tabled ? c->into[node] : edge_cost(r->routes.in, node, c->v);
}

static inline int64_t load_price(const struct ruin *r, int route, int v)
{
	const struct instance *in = r->routes.in;
	int64_t demand = in->demand[v], over = overload(in, r->routes.route[route].load + demand);

	if (!over)
		return 0;

	double price = (r->price.load + r->far_price * (double)r->routes.route[route].travel) *
	               (double)MIN(over, demand);

	return (int64_t)MIN(price, (double)MOST_PRICE);
}

static inline int64_t added_time(const struct linked_routes *all, int anchor, int64_t into, int v,
                                 int64_t out)
{
	const struct instance *in = all->in;
	const struct link *s = &all->stop[anchor];
	int64_t excess = 0, direct = s->leg * all->pace;

	if (route_limit(in)) {
		int64_t length =
		        all->route[s->route].travel * all->pace + all->route[s->route].service;

		excess = overtime(in, length + into + service_at(in, v) + out - direct) -
		         overtime(in, length);
	}
	if (all->clock)
		excess += added_time_warp(in, all->clock[anchor].ready, into, v, out,
		                          all->clock[s->after].latest, direct);
	return excess;
}

/* Considers the position after `anchor`, given the costs to v and from it, and its load's price. */
static SPECIALISED void consider(const struct ruin *r, struct kind kind, struct choice *best,
                                 int anchor, int64_t into, int64_t out, int64_t price)
{
	int64_t overlooked = kind.blinks && anchor == best->blink ? MOST_EDGE_COST : 0;
	int64_t detour = into + out - r->routes.stop[anchor].leg + overlooked;

	/* Time takes long to judge, and most positions are too dear without it. */
	if (kind.timed && detour + price > cost_of(best->key))
		return;
	if (kind.timed) {
		int64_t excess = added_time(&r->routes, anchor, into * r->routes.pace, best->v,
		                            out * r->routes.pace);

		price = (int64_t)MIN((double)price + r->price.time * (double)MAX(excess, 0),
		                     (double)MOST_PRICE);
	}
	best->key = MIN(best->key, position_key(detour + price, anchor));
}

static SPECIALISED void try_beside(const struct ruin *r, struct kind kind, struct choice *best,
                                   int stop)
{
	const struct link *s = &r->routes.stop[stop];
	int64_t price = load_price(r, s->route, best->v), out = cost_out(r, kind, best, stop);
	int64_t into = kind.one_way ? cost_into(r, kind, best, stop) : out;

	consider(r, kind, best, stop, into, cost_out(r, kind, best, s->after), price);
	consider(r, kind, best, s->before, cost_into(r, kind, best, s->before), out, price);
}

static SPECIALISED void try_listed(const struct ruin *r, struct kind kind, struct choice *best,
                                   const struct route_positions *list)
{
	const struct instance *in = r->routes.in;
	const struct leg_position *p = list->position.at;
	int64_t price = load_price(r, list->route, best->v), least = INT64_MAX / 2;

	if (price > cost_of(best->key))
		return;
	for (int i = 0; i < list->position.count; i++) {
		int64_t into =
		        kind.tabled ? best->into[p[i].from] : edge_cost(in, p[i].from, best->v);
		int64_t out = kind.tabled ? best->out[p[i].to] : edge_cost(in, best->v, p[i].to);
		int64_t key = p[i].key + position_key(into + out, 0);

		if (!kind.timed && !kind.blinks)
			least = MIN(least, key);
		else if (key + position_key(price, 0) < best->key)
			consider(r, kind, best, anchor_of(p[i].key), into, out, price);
	}
	if (least < INT64_MAX / 2)
		best->key = MIN(best->key, least + position_key(price, 0));
}

/* An absent customer still points to the stop that it followed. */
static SPECIALISED void try_gap(const struct ruin *r, struct kind kind, struct choice *best)
{
	const struct linked_routes *all = &r->routes;
	int anchor = all->stop[best->v].before;

	while (all->stop[anchor].route < 0)
		anchor = all->stop[anchor].before;
	if (all->route[all->stop[anchor].route].size)
		consider(r, kind, best, anchor, cost_into(r, kind, best, anchor),
		         cost_out(r, kind, best, all->stop[anchor].after),
		         load_price(r, all->stop[anchor].route, best->v));
}

/* Most other routes are too full to beat the best so far.  They are sifted out without a branch. */
static SPECIALISED void try_others(const struct ruin *r, struct kind kind, struct choice *best)
{
	const struct linked_routes *all = &r->routes;
	const struct instance *in = all->in;
	const struct keyed *near = neighbours_of(&all->cache->near, best->v);
	double affordable =
	        (double)cost_of(best->key) /
	        (r->price.load + r->far_price * (double)all->cache->round_trip[best->v]);
	int64_t demand = in->demand[best->v];
	int64_t fullest = affordable < (double)demand
	                          ? capacity_of(in) - demand + (int64_t)MAX(affordable, 0)
	                          : INT64_MAX;
	int sifted[NEAR_TRIED + ROOMY_ROUTES + 1], count = 0;

	for (int k = 0, tried = MIN(all->cache->near.each, NEAR_TRIED); k < tried; k++) {
		int index = all->stop[near[k].item].route;
		const struct route_sums *route = &all->route[MAX(index, 0)];

		sifted[count] = near[k].item;
		count += (index >= 0) & (route->load <= fullest) &
		         (!route->touched | (route->size > SCANNED_ROUTE));
	}
	for (int i = 0; i < r->roomy_count; i++) {
		const struct route_sums *route = &all->route[r->roomy[i].item];

		sifted[count] = depot_stop(all, r->roomy[i].item);
		count += (route->size > 0) & (route->load <= fullest) & !route->touched;
	}
	for (int i = 0; i < count; i++)
		try_beside(r, kind, best, sifted[i]);
}

static SPECIALISED int search(struct ruin *r, struct kind kind, int v, int blink)
{
	const struct linked_routes *all = &r->routes;
	const struct instance *in = all->in;
	struct choice best = {.v = v, .blink = blink, .key = INT64_MAX};

	if (kind.tabled) {
		best.out = all->cache->out + (size_t)v * in->n;
		best.into = kind.one_way ? all->cache->into + (size_t)v * in->n : best.out;
	}
	if (kind.timed) /* its old position is likely to be good, and so rules out the most */
		try_gap(r, kind, &best);
	for (int i = 0; i < r->positions.list.count; i++)
		try_listed(r, kind, &best, &r->positions.list.at[i]);
	if (cost_of(best.key) >= all->cache->round_trip[v] && !r->no_new_route &&
	    (!in->fleet || all->used < in->fleet)) {
		int empty = depot_stop(all, all->slot[all->used]);

		consider(r, kind, &best, empty, cost_into(r, kind, &best, empty),
		         cost_out(r, kind, &best, empty), 0);
	}

	/* A detour that is less than the way to the nearest customer is seldom beaten. */
	if (all->cache->near.each && cost_of(best.key) >= neighbours_of(&all->cache->near, v)->key)
		try_others(r, kind, &best);
	if (best.key == INT64_MAX)
		try_beside(r, kind, &best, depot_stop(all, all->slot[0]));
	return anchor_of(best.key);
}

/* Returns the stop that v should follow. */
static int find_position(struct ruin *r, int v)
{
	const struct instance *in = r->routes.in;
	bool one_way = in->one_way || in->open;

	if (!r->routes.cache->out)
		return search(r, (struct kind){.one_way = one_way, .timed = is_timed(in)}, v, -1);
	if (is_timed(in))
		return search(r, (struct kind){.tabled = true, .one_way = true, .timed = true}, v,
		              -1);
	if (one_way)
		return search(r, (struct kind){.tabled = true, .one_way = true}, v, -1);
	return search(r, (struct kind){.tabled = true}, v, -1);
}

/* A blink: the best position but the one after this anchor. */
static int find_other_position(struct ruin *r, int v, int anchor)
{
	struct kind any = {.one_way = true, .timed = is_timed(r->routes.in), .blinks = true};

	return search(r, any, v, anchor);
}

/* A customer whose partner on a fixed edge is in a route can only go beside it.  Else -1. */
static int follow_partner(struct ruin *r, int v)
{
	const struct instance *in = r->routes.in;

	for (int side = 0; side < 2 && in->fixed; side++) {
		int partner = in->fixed[v].to[side];

		if (partner >= 0 && r->routes.stop[partner].route >= 0) {
			const struct link *s = &r->routes.stop[partner];
			bool ahead = is_fixed(in, partner, r->routes.stop[s->after].node);
			bool behind = is_fixed(in, partner, r->routes.stop[s->before].node);

			return (ahead == behind ? random_bits(&r->random) & 1 : ahead) ? s->before
			                                                               : partner;
		}
	}
	return -1;
}

static bool keeps_fixed(const struct linked_routes *all, int v)
{
	const struct link *stop = all->stop;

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
	struct linked_routes *all = &r->routes;
	const struct instance *in = all->in;

	order_absent(r);
	if (all->fleet)
		return insert_absent(r, limit);

	int blink = random_below(&r->random, BLINK_MASK + 1);

	list_positions(&r->positions, all, &r->gap);
	for (int i = 0; i < r->absent.count; i++) {
		int v = r->absent.at[i], anchor = follow_partner(r, v);

		if (anchor < 0) {
			anchor = find_position(r, v);
			if (i == blink)
				anchor = find_other_position(r, v, anchor);
		}
		put_customer(all, anchor, v);
		split_position(&r->positions, all, v);
		/* Costs seldom fall as customers return, unless one bridges a missing road. */
		if (penalised_cost(r) > limit &&
		    (!all->sum.banned_legs || i + 1 == r->absent.count))
			return false;
	}
	for (int i = 0; i < r->absent.count && in->fixed; i++) {
		const struct link *s = &all->stop[r->absent.at[i]];

		if (!keeps_fixed(all, s->node) || !keeps_fixed(all, s->before) ||
		    !keeps_fixed(all, s->after))
			return false;
	}
	return true;
}
