/* Giving a stop to another vehicle than a given plan did may have a price. */
#include "rules/walk.h"

static bool has_price(const struct instance *in, int v)
{
	return in->stop[v].move_cost && in->stop[v].planned != -1;
}

static void price(struct walk *w)
{
	for (const int *v = w->route.stop; v < w->route.stop + w->route.count; v++)
		if (has_price(w->in, *v) &&
		    (w->in->stop[*v].planned == ELSEWHERE ||
		     w->in->vehicle[w->in->stop[*v].planned].type != w->route.type))
			w->sum.surcharge += w->in->stop[*v].move_cost;
}

const struct rule move_rule = {
        .of_stop = has_price,
        .check = price,
        .traits = NEVER_CHEAPER | ANY_ORDER | ANY_DIRECTION,
};
