/* A vehicle may begin a further trip at some depots. */
#include "rules/walk.h"

static bool reloads(const struct instance *in, const struct vehicle_type *type)
{
	(void)in;
	return type->reloads.count;
}

static void check(struct walk *w)
{
	for (int i = 0; w->sum.trips > 1 && i < w->route.count; i++)
		if (is_depot(w->in, w->route.stop[i]) &&
		    !list_holds(w->type->reloads, w->route.stop[i]))
			violate(w, WRONG_RELOAD, i + 1, -1, 0);
}

const struct rule reload_rule = {
        .of_type = reloads,
        .in_plain = true,
        .check = check,
        .words = "{vehicle} reloads at {stop}, which it may not",
        .cause = "wrong_reload",
        .traits = NEVER_CHEAPER | IN_SEGMENTS,
};
