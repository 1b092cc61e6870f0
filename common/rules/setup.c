/* Setup is spent on coming to a location, once for all the stops there. */
#include "rules/walk.h"

int64_t setup_time(const struct instance *in, const struct vehicle_type *type, int before, int v)
{
	if (is_plain(in) ||
	    (before != NOWHERE && in->stop[before].location == in->stop[v].location))
		return 0;
	return type->handling < 0 ? in->stop[v].setup : in->handling[type->handling].setup[v];
}

static bool has_setup(const struct instance *in, int v)
{
	for (int i = 0; i < in->handlings; i++)
		if (in->handling[i].setup[v])
			return true;
	return in->stop[v].setup;
}

/* Pricing has it in the costs and lengths of its arcs, but not on its clock. */
static unsigned traits(rule_set others)
{
	return others & (RULE(LATE) | RULE(LATE_BACK)) ? 0 : IN_LABELS;
}

const struct rule setup_rule = {
        .of_stop = has_setup,
        .traits = NEVER_CHEAPER | IN_SEGMENTS,
        .traits_beside = traits,
};
