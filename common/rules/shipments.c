/* A shipment is picked up, and later delivered, on one trip; or from tables, on one route. */
#include "rules/walk.h"

static bool is_shipped(const struct instance *in, int v)
{
	return in->stop[v].partner >= 0;
}

bool is_carried_past(const struct instance *in, struct route route, int i, int j)
{
	const struct stop *stop = &in->stop[route.stop[i]];

	return stop->kind == STOP_PICKUP &&
	       position_in(route.stop + i, j - i, stop->partner) == j - i;
}

static void check(struct walk *w)
{
	const int *node = w->route.stop;

	for (int i = 0; i < w->route.count; i++) {
		const struct stop *stop = &w->in->stop[node[i]];
		int step = stop->kind == STOP_PICKUP ? 1 : -1, j = i;

		if (stop->partner < 0)
			continue;
		while (j >= 0 && j < w->route.count && node[j] != stop->partner &&
		       (w->in->through_reloads || !is_depot(w->in, node[j])))
			j += step;
		if (j < 0 || j == w->route.count || node[j] != stop->partner)
			violate(w, SHIPMENT_ORDER, i + 1, stop->partner, 0)->lasting =
			        j < w->route.count;
	}
}

static const char *words(const struct instance *in, const struct violation *v)
{
	if (in->through_reloads)
		return in->stop[v->node].kind == STOP_PICKUP
		               ? "{vehicle} picks up at {stop}, and does not deliver at {other} "
		                 "later"
		               : "{vehicle} delivers at {stop}, and has not picked up at {other}";
	return in->stop[v->node].kind == STOP_PICKUP ? "{vehicle} picks up at {stop}, and does not "
	                                               "deliver at {other} later on that trip"
	                                             : "{vehicle} delivers at {stop}, and has not "
	                                               "picked up at {other} on that trip";
}

const struct rule shipment_rule = {
        .of_stop = is_shipped,
        .check = check,
        .choose_words = words,
        .cause = "precedence",
        .traits = NEVER_CHEAPER | IN_SEGMENTS,
};
