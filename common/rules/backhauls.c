/* Where backhauls are ordered, a trip's pickups follow its deliveries, and need one. */
#include "rules/walk.h"

static bool is_ordered(const struct instance *in, int v)
{
	return in->backhauls && is_backhaul(in, v);
}

static void check(struct walk *w)
{
	const struct instance *in = w->in;
	const int *node = w->route.stop;

	for (int i = 0; i < w->route.count; i++)
		if (is_ordered(in, node[i]) &&
		    (!i || is_depot(in, node[i - 1]) ||
		     (i + 1 < w->route.count && !is_depot(in, node[i + 1]) &&
		      !is_backhaul(in, node[i + 1]))))
			violate(w, BACKHAUL_ORDER, i + 1, -1, 0)->lasting = true;
}

const struct rule backhaul_rule = {
        .of_stop = is_ordered,
        .check = check,
        .words = "{vehicle} takes the backhaul at {stop} too early: deliveries come first",
        .cause = "backhaul_order",
        .traits = NEVER_CHEAPER | IN_LABELS | IN_SEGMENTS,
};
