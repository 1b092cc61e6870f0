/* Stops that belong together are on one route, or all left out.  Each names the next of a ring. */
#include "rules/walk.h"

static bool has_mate(const struct instance *in, int v)
{
	return in->stop[v].mate >= 0;
}

static void check(struct walk *w)
{
	struct route r = w->route;

	for (int i = 0; i < r.count; i++) {
		int mate = w->in->stop[r.stop[i]].mate;

		if (mate >= 0 && position_in(r.stop, r.count, mate) == r.count)
			violate(w, PARTED, i + 1, mate, 0);
	}
}

const struct rule together_rule = {
        .of_stop = has_mate,
        .check = check,
        .words = "{vehicle} serves {stop} without {other}, though they belong together",
        .cause = "together",
        .traits = NEVER_CHEAPER | ANY_ORDER | ANY_DIRECTION,
};
