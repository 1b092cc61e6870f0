/* A driver's breaks are taken in order, each within a window, and perhaps with little on board. */
#include "rules/walk.h"

static bool has_break(const struct instance *in, const struct vehicle_type *type)
{
	(void)in;
	return type->break_count;
}

static void allow_waiving(const struct instance *in, struct route route, struct call *call)
{
	call->general |= in->type[route.type].waives_breaks && has_break(in, &in->type[route.type]);
}

/* A segment keeps the leg for it that is ready soonest, which need not make the shortest day. */
static unsigned traits(rule_set others)
{
	return others & RULE(OVER_DURATION) ? 0 : IN_SEGMENTS;
}

const struct rule break_time_rule = {
        .of_type = has_break,
        .time = allow_waiving,
        .name = "a break that has hours",
        .words = "{vehicle} is {time} late for break {break}",
        .cause = "delay",
        .hindrance = NO_TIME,
        .traits = NEVER_CHEAPER,
        .traits_beside = traits,
};

static bool has_several(const struct instance *in, const struct vehicle_type *type)
{
	(void)in;
	return type->break_count > 1;
}

/* Segments only estimate two breaks on one leg. */
const struct rule several_breaks_rule = {
        .of_type = has_several,
        .name = "more than one break",
        .traits = NEVER_CHEAPER,
};

static bool limits_load(const struct instance *in, const struct vehicle_type *type)
{
	(void)in;
	for (int b = 0; b < type->break_count; b++)
		if (type->breaks[b].limits_load)
			return true;
	return false;
}

static void mark_heavy_legs(const struct instance *in, struct route route, struct call *call)
{
	const struct vehicle_type *type = &in->type[route.type];
	int64_t load[MOST_LOADS];

	for (int b = 0; b < type->break_count; b++)
		for (int i = 0; type->breaks[b].limits_load && i <= route.count; i++) {
			pass_call(in, route, i, load);
			for (int k = 0; k < load_kinds(in); k++)
				call[i + 1].too_heavy |=
				        (unsigned)(load[k] > type->breaks[b].max_load[k]) << b;
		}
}

const struct rule break_load_rule = {
        .of_type = limits_load,
        .time = mark_heavy_legs,
        .words = "{vehicle} has too much on board for break {break}",
        .cause = "max_load",
        .hindrance = NO_ROOM,
        .traits = NEVER_CHEAPER,
};
