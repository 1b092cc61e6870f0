/* The order in which the absent customers are put back. */
#include "vrp/sisr/fleet/routes.h"
#include "vrp/sisr/ruin.h"

/* So few are sorted faster by counting, which takes no branch and runs in vectors. */
enum { RANKED = 16, LOT_BITS = 8 };

/* The orders of insertion, and how many chances each has: the paper's, and two for windows. */
enum order { AT_RANDOM, HEAVIEST, FARTHEST, NEAREST, NARROWEST, EARLIEST, MOST_URGENT };

static const enum order orders[] = {AT_RANDOM, AT_RANDOM, AT_RANDOM, AT_RANDOM, HEAVIEST,
                                    HEAVIEST,  HEAVIEST,  HEAVIEST,  FARTHEST,  FARTHEST,
                                    NEAREST,   NARROWEST, NARROWEST, EARLIEST};
enum { TIMED_ORDERS = 3 };

/* In a partial plan, the share of steps that go by priority instead. */
#define URGENT_FIRST 0.2
#define SEEKING_URGENT_FIRST 0.5 /* and by urgency, for a chain that is seeking */

static int64_t order_key(const struct linked_routes *all, enum order order, int v)
{
	const struct fleet_facts *facts = all->cache->facts;
	const int64_t *load = facts ? facts->bulk : all->in->demand;
	const int64_t *round_trip = facts ? facts->lone : all->cache->round_trip;

	switch (order) {
	case HEAVIEST:
		return -load[v];
	case FARTHEST:
		return -round_trip[v];
	case NEAREST:
		return round_trip[v];
	case MOST_URGENT:
		return real_key(-all->fleet->urgency[v]);
	case NARROWEST:
		return all->in->window[v].latest - all->in->window[v].earliest;
	default:
		return all->in->window[v].earliest;
	}
}

/* Sorts as the key does, to about three digits. */
static int32_t short_key(int64_t key)
{
	float size = fabsf((float)key);
	int32_t bits;

	memcpy(&bits, &size, sizeof bits);
	return key < 0 ? -bits : bits;
}

/* Ties go by lot, and then by index, so that no two ranks are equal. */
static void rank_few(struct ruin *r, enum order order)
{
	int *absent = r->absent.at, count = r->absent.count, was[RANKED];
	int32_t key[RANKED];

	for (int i = 0; i < RANKED; i++)
		key[i] = INT32_MAX;
	for (int i = 0; i < count; i++) {
		int32_t own = short_key(order_key(&r->routes, order, absent[i]));

		key[i] = (own & -(RANKED << LOT_BITS)) +
		         random_below(&r->random, 1 << LOT_BITS) * RANKED + i;
		was[i] = absent[i];
	}
	for (int i = 0; i < count; i++) {
		int rank = 0;

		for (int j = 0; j < RANKED; j++)
			rank += key[j] < key[i];
		absent[rank] = was[i];
	}
}

void order_absent(struct ruin *r)
{
	int *absent = r->absent.at, count = r->absent.count;
	enum order order = orders[random_below(
	        &r->random, COUNT(orders) - (r->routes.in->window ? 0 : TIMED_ORDERS))];

	if (r->routes.fleet && (r->seeking || r->routes.in->partial) &&
	    random_unit(&r->random) < (r->seeking ? SEEKING_URGENT_FIRST : URGENT_FIRST))
		order = MOST_URGENT;
	if (count <= RANKED && order != AT_RANDOM && order != MOST_URGENT) {
		rank_few(r, order);
		return;
	}
	shuffle(&r->random, absent, count);
	if (order == AT_RANDOM)
		return;
	RESERVE(r->order, count);
	for (int i = 0; i < count; i++)
		r->order.at[i] = (struct keyed){order_key(&r->routes, order, absent[i]), absent[i]};
	sort_keyed(r->order.at, count);
	for (int i = 0; i < count; i++)
		absent[i] = r->order.at[i].item;
}
