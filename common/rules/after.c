/* A stop may need another earlier on its route, as a house does the keys. */
#include "rules/walk.h"

static bool follows(const struct instance *in, int v)
{
	return in->stop[v].after >= 0;
}

static void check(struct walk *w)
{
	const int *node = w->route.stop;

	for (int i = 0; i < w->route.count; i++) {
		int first = w->in->stop[node[i]].after;

		if (first >= 0 && position_in(node, i, first) == i)
			violate(w, NOT_AFTER, i + 1, first, 0)->lasting = true;
	}
}

const struct rule after_rule = {
        .of_stop = follows,
        .check = check,
        .words = "{vehicle} serves {stop}, and has not been to {other} before",
        .cause = "after",
        .traits = NEVER_CHEAPER,
};
