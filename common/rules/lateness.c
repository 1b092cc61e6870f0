/* A soft window: service may start after the stop is due, at a price for each tick. */
#include "rules/walk.h"

static bool is_soft(const struct instance *in, int v)
{
	return in->stop[v].due < FOREVER;
}

static void note_prices(const struct instance *in, struct route route, struct call *call)
{
	for (int i = 0; i < route.count; i++)
		if (is_soft(in, route.stop[i])) {
			call[i + 1].due = in->stop[route.stop[i]].due;
			call[i + 1].late_cost = in->stop[route.stop[i]].late_cost;
			call->general = true;
		}
}

static void price(struct walk *w)
{
	w->sum.late_cost = whole_cost(w->late_cost);
	w->sum.surcharge += w->sum.late_cost;
}

const struct rule lateness_rule = {
        .of_stop = is_soft,
        .time = note_prices,
        .check = price,
        .traits = NEVER_CHEAPER,
};
