/* Different goods, such as food and bleach, never share a trip. */
#include "rules/walk.h"

static bool has_goods(const struct instance *in, int v)
{
	return in->stop[v].goods;
}

int goods_on_board(const struct instance *in, struct route route, int i)
{
	for (int before = 0; before < i && in->through_reloads; before++)
		if (has_goods(in, route.stop[before]) && is_carried_past(in, route, before, i))
			return route.stop[before];
	return -1;
}

static void check(struct walk *w)
{
	const struct stop *stop = w->in->stop;

	for (int i = 0, first = -1; i < w->route.count; i++) {
		int v = w->route.stop[i];

		if (is_depot(w->in, v))
			first = goods_on_board(w->in, w->route, i);
		else if (stop[v].goods && first < 0)
			first = v;
		else if (stop[v].goods && stop[v].goods != stop[first].goods)
			violate(w, MIXED_GOODS, i + 1, first, 0)->lasting = true;
	}
}

static unsigned traits(rule_set others)
{
	return others & RULE(WRONG_RELOAD) ? 0 : ANY_ORDER | ANY_DIRECTION;
}

const struct rule goods_rule = {
        .of_stop = has_goods,
        .check = check,
        .words = "{vehicle} has the goods of {stop} on one trip with those of {other}",
        .cause = "goods",
        .traits = NEVER_CHEAPER,
        .traits_beside = traits,
};
