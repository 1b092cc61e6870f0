#include "bound/routes/entry.h"

/* Far more than summing MOST_NODES doubles can lose. */
#define MARGIN (1 - 1e-8)

/* About two seconds. */
enum { MOST_PAIRS = 200000000 };

/* Each of the three at its least over the legs into v, at a pace of 1. */
static struct leg least_leg(const struct instance *in, const struct graph *g, int profile, int v)
{
	const struct vehicle_type walker = {.profile = profile, .pace = 1};
	struct leg least = {.missing = true};

	for (int i = 0; i < (g ? degree(g, v) : in->n); i++) {
		int u = g ? g->to[g->first[v] + i] : i;
		struct leg leg = leg_between(in, &walker, u, v);

		if (u == v || leg.missing)
			continue;
		least = least.missing ? leg
		                      : (struct leg){MIN(least.weight, leg.weight),
		                                     MIN(least.distance, leg.distance),
		                                     MIN(least.time, leg.time), false};
	}
	return least;
}

static double entry_cost(const struct universe *universe, const struct vehicle_type *type, int e,
                         struct leg leg)
{
	const struct rates *rates = &type->rates;
	double service = (double)service_time(universe->in, type, universe->node[e]);
	double share =
	        (double)universe->load[e] / (double)MAX(route_capacity(type, universe->measure), 1);

	leg.time *= type->pace;
	if (type->start == NOWHERE)
		leg = (struct leg){0};
	return leg_cost(rates, leg) + rates->service * service +
	       rates->duration * ((double)leg.time + service) + share * (double)rates->fixed;
}

int64_t entry_bound(const struct universe *universe, const struct graph *g,
                    const struct deadline *deadline)
{
	const struct instance *in = universe->in;
	struct leg *into = allocate(in->profiles + 1, sizeof *into); /* by profile, from -1 */
	int64_t pairs = 0;
	double sum = 0;

	for (int e = 1; e < universe->n && universe->goal == LEAST_COST && universe->relaxable;
	     e++) {
		int v = universe->node[e];
		bool looks = pairs < MOST_PAIRS && !time_is_up(deadline);
		double least = universe->optional[e] ? (double)skip_value(universe, e) : HUGE_VAL;

		for (int p = -1; p < in->profiles; p++) {
			into[p + 1] = looks ? least_leg(in, g, p, v) : (struct leg){0};
			pairs += g ? degree(g, v) : in->n;
		}
		for (int t = 0; t < in->types; t++)
			if (may_serve(in, t, v))
				least = fmin(least, entry_cost(universe, &in->type[t], e,
				                               into[in->type[t].profile + 1]));
		sum += least < HUGE_VAL ? least : 0; /* else there is no solution */
	}
	free(into);
	return (int64_t)ceil(MARGIN * sum);
}
