/*
 * Strings move a few customers at a time, so by themselves they never turn two long routes into two
 * others.  The exchange of tails (2-opt*) does, but between full routes it seldom fits.  Made
 * across the gaps of a ruin it fits far more often, since the absent customers then even out the
 * loads.
 */
#include "vrp/sisr/ruin.h"

#include "vrp/sisr/fleet/moves.h"

/* Bounds the time of a step. */
enum { LONGEST_CROSSED = 300 };

/* A route, parted at a gap. */
struct halves {
	int gap, route;
	int head_size, tail_size;
	int64_t head_load, tail_load; /* of a plain instance */
};

static struct halves halves_at(const struct linked_routes *r, int gap)
{
	struct halves h = {.gap = gap, .route = r->stop[gap].route};

	for (int v = gap; is_customer(r, v); v = r->stop[v].before) {
		h.head_load += r->fleet ? 0 : r->in->demand[v];
		h.head_size++;
	}
	h.tail_load = r->route[h.route].load - h.head_load;
	h.tail_size = r->route[h.route].size - h.head_size;
	return h;
}

static void reverse(int *item, int count)
{
	for (int i = 0; i < count / 2; i++)
		SWAP(int, item[i], item[count - 1 - i]);
}

static int reload_after(const struct linked_routes *all, int stop)
{
	return all->fleet ? all->fleet->reload[stop] : NOWHERE;
}

/* a's tail changes places with b's tail, or else with b's head, and then both are turned round. */
static void exchange(struct ruin *r, struct halves a, struct halves b, bool turned)
{
	struct linked_routes *all = &r->routes;
	int anchor = turned ? depot_stop(all, b.route) : b.gap;
	int count = turned ? b.head_size : b.tail_size;

	RESERVE(r->scratch, a.tail_size + count + 1);

	int *from_a = r->scratch.at, *from_b = from_a + a.tail_size;

	int reload_a = reload_after(all, a.gap), reload_b = reload_after(all, anchor);

	take_run(all, all->stop[a.gap].after, a.tail_size, from_a);
	take_run(all, all->stop[anchor].after, count, from_b);
	if (turned) {
		reverse(from_a, a.tail_size);
		reverse(from_b, count);
	}
	put_run(all, a.gap, from_b, count);
	put_run(all, anchor, from_a, a.tail_size);
	if (turned)
		PUSH(r->gap, a.tail_size ? from_a[a.tail_size - 1] : anchor);
	if (all->fleet) {
		set_reload(all, a.gap, count ? reload_a : NOWHERE);
		set_reload(all, anchor, a.tail_size ? reload_b : NOWHERE);
		refit_ruined(r);
	}
}

static bool both_fit(const struct instance *in, int64_t load, int64_t other)
{
	return !overload(in, MAX(load, other));
}

static bool fits_straight(struct linked_routes *all, struct halves a, struct halves b)
{
	if (all->fleet)
		return may_take_tail(all, a.gap, b.gap) && may_take_tail(all, b.gap, a.gap);
	return both_fit(all->in, a.head_load + b.tail_load, b.head_load + a.tail_load) &&
	       (!all->clock ||
	        (all->clock[a.gap].ready <= all->clock[all->stop[b.gap].after].latest &&
	         all->clock[b.gap].ready <= all->clock[all->stop[a.gap].after].latest));
}

static bool fits_turned(struct linked_routes *all, struct halves a, struct halves b)
{
	if (all->fleet)
		return may_join_heads(all, a.gap, b.gap);
	return !all->clock &&
	       both_fit(all->in, a.head_load + b.head_load, a.tail_load + b.tail_load);
}

void cross_routes(struct ruin *r)
{
	if (!r->gap.count)
		return;

	struct linked_routes *all = &r->routes;
	const struct instance *in = all->in;
	int x = r->gap.at[random_below(&r->random, r->gap.count)];
	int y = r->gap.at[random_below(&r->random, r->gap.count)];

	for (int i = 0; i < r->gap.count && all->stop[x].route == all->stop[y].route; i++)
		y = r->gap.at[i];
	if (all->stop[x].route < 0 || all->stop[y].route < 0)
		return;
	if (in->fixed || all->stop[x].route == all->stop[y].route ||
	    all->route[all->stop[x].route].size + all->route[all->stop[y].route].size >
	            2 * LONGEST_CROSSED)
		return;

	struct halves a = halves_at(all, x), b = halves_at(all, y);
	bool straight = (a.head_size || b.head_size) && (a.tail_size || b.tail_size) &&
	                fits_straight(all, a, b);
	bool turned = fits_turned(all, a, b);

	if (straight || turned)
		exchange(r, a, b, straight && turned ? random_bits(&r->random) & 1 : turned);
}
