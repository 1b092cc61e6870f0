/*
 * Let a leg's climb be how much further from the depot it ends than it starts, plus how much nearer
 * to getting home.  A route's climbs add up to at least the round trip of its farthest customer.
 * So for any share s, a solution costs at least s times the sum of those trips, plus what its legs
 * cost less s times their climbs; and of that, each customer pays half of its two cheapest legs.
 * This needs no triangle inequality, and is only weaker without.
 */
#include "bound/routes/certify.h"

#include "spatial/neighbours.h"

static const double shares[] = {0, 0.5, 0.8, 0.95, 1};

enum {
	SHARES = COUNT(shares),
	NEAREST = 12,
	SLACK = 3, /* what rounding the three sides of a triangle can hide */
	NODES_PER_CHECK = 64,
};

/* Relative to the sizes of the terms: far more than summing MOST_NODES doubles can lose. */
#define MARGIN 1e-8

struct trip {
	double out, home;
};

/* Under one share, a customer's cheapest legs: in, out, and to two different places. */
struct legs {
	double way[2], either[2];
};

struct radial {
	const struct instance *in;
	const struct graph *g;
	struct finder finder;
	struct trip *trip;
	double sum[SHARES], size;
};

static bool is_straight(const struct instance *in)
{
	return in->metric == EUC_2D || in->metric == EUC_3D || in->metric == CEIL_2D ||
	       in->metric == FLOOR_2D || in->metric == ATT || in->metric == GEOM;
}

/* With the customers farthest first, the one that overflows k trucks puts k + 1 that far out. */
static double farthest_trips(const struct radial *r)
{
	const struct instance *in = r->in;
	struct keyed *order = allocate(in->n, sizeof *order);
	int64_t load = 0, trucks = 0;
	double sum = 0;

	for (int v = 0; v < in->n; v++)
		order[v] = (struct keyed){-(int64_t)(r->trip[v].out + r->trip[v].home), v};
	sort_keyed(order, in->n);
	for (int i = 0; i < in->n; i++) {
		load += in->demand[order[i].item];

		int64_t needed = MAX(routes_for(load, capacity_of(in)), 1);

		sum -= (double)order[i].key * (double)(needed - trucks);
		trucks = needed;
	}
	free(order);
	return sum;
}

static void offer_either(struct legs *l, double cost)
{
	l->either[1] = MIN(l->either[1], MAX(l->either[0], cost));
	l->either[0] = MIN(l->either[0], cost);
}

static void offer_legs(const struct radial *r, int v, int w, struct legs *legs)
{
	double cost[2], climb[2];

	for (int out = 0; out < 2; out++) {
		int a = out ? v : w, b = out ? w : v;

		cost[out] = has_road(r->in, a, b) ? (double)edge_cost(r->in, a, b) : HUGE_VAL;
		climb[out] = MAX(r->trip[b].out - r->trip[a].out, 0) +
		             MAX(r->trip[a].home - r->trip[b].home, 0);
	}

	/* The depot pays no half, and may be at both ends. */
	double part = w == r->in->depot ? 1 : 0.5;

	for (int s = 0; s < SHARES; s++) {
		double to = part * (cost[0] - shares[s] * climb[0]),
		       from = part * (cost[1] - shares[s] * climb[1]);

		legs[s].way[0] = MIN(legs[s].way[0], to);
		legs[s].way[1] = MIN(legs[s].way[1], from);
		offer_either(&legs[s], MIN(to, from));
		if (w == r->in->depot)
			offer_either(&legs[s], MAX(to, from));
	}
}

/* Beyond the nearest, a leg costs no less than to the last of them, and climbs no more. */
static void offer_nearest(const struct radial *r, int v, struct legs *legs)
{
	struct keyed near[NEAREST];
	int count = find_nearest(&r->finder, v, ANY_QUADRANT, NEAREST, near);
	double far = 0;

	offer_legs(r, v, r->in->depot, legs);
	for (int i = 0; i < count; i++)
		if (near[i].item != r->in->depot) {
			offer_legs(r, v, near[i].item, legs);
			far = (double)near[i].key;
		}
	for (int s = 0; s < SHARES && count == NEAREST; s++) {
		double half = ((1 - shares[s]) * far - SLACK) / 2;

		for (int out = 0; out < 2; out++) {
			legs[s].way[out] = MIN(legs[s].way[out], half);
			offer_either(&legs[s], half);
		}
	}
}

static void add_customer(struct radial *r, int v)
{
	const struct graph *g = r->g;
	struct legs legs[SHARES];

	for (int s = 0; s < SHARES; s++)
		legs[s] = (struct legs){{HUGE_VAL, HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
	if (r->finder.in)
		offer_nearest(r, v, legs);
	for (int i = 0; !r->finder.in && i < (g ? degree(g, v) : r->in->n); i++)
		if (g || i != v)
			offer_legs(r, v, g ? g->to[g->first[v] + i] : i, legs);
	if (g && r->in->open && find_arc(g, v, r->in->depot) < 0) /* the way home needs no edge */
		offer_legs(r, v, r->in->depot, legs);
	for (int s = 0; s < SHARES; s++) {
		double paid =
		        MAX(legs[s].way[0] + legs[s].way[1], legs[s].either[0] + legs[s].either[1]);

		if (paid < HUGE_VAL) { /* else there is no solution, and any bound holds */
			r->sum[s] += paid;
			r->size += fabs(paid);
		}
	}
}

int64_t radial_bound(const struct instance *in, const struct graph *g,
                     const struct deadline *deadline)
{
	struct radial r = {.in = in, .g = g};
	int done = 0;

	NEW(r.trip, in->n);
	for (int v = 0; v < in->n; v++) {
		r.trip[v].out =
		        has_road(in, in->depot, v) ? (double)edge_cost(in, in->depot, v) : 0;
		r.trip[v].home =
		        has_road(in, v, in->depot) ? (double)edge_cost(in, v, in->depot) : 0;
	}
	if (!g && is_straight(in))
		r.finder = finder_new(in);
	for (; done < in->n && (done % NODES_PER_CHECK || !time_is_up(deadline)); done++)
		if (done != in->depot)
			add_customer(&r, done);

	double trips = farthest_trips(&r), best = 0;

	/* One not reached may pay nothing at share 0; on straight lines only rounding is owed. */
	for (int s = 0; s < (done == in->n || is_straight(in) ? SHARES : 1); s++)
		best = fmax(best, shares[s] * (trips - SLACK * (double)(in->n - done)) + r.sum[s]);
	if (r.finder.in)
		finder_free(&r.finder);
	free(r.trip);
	return (int64_t)ceil(fmax(0, best - MARGIN * (trips + r.size)));
}
