/* A leg needs a road. */
#include "rules/walk.h"

static void check(struct walk *w)
{
	for (int i = 1; w->in->no_road && i <= w->route.count + 1; i++) {
		int from = node_of_call(w->in, w->route, i - 1);

		if (leg_between(w->in, w->type, from, node_of_call(w->in, w->route, i)).missing)
			violate(w, MISSING_ROAD, i, from, 0);
	}
}

const struct rule road_rule = {
        .in_plain = true,
        .check = check,
        .words = "{vehicle} goes from {other} to {stop}, where there is no road",
        .cause = "missing_road",
        .hindrance = NO_ROAD,
        .traits = NEVER_CHEAPER | ANY_DIRECTION | IN_LABELS | IN_SEGMENTS,
};
