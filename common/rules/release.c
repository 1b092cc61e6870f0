/* A trip leaves its depot no earlier than the goods of its stops are released. */
#include "rules/walk.h"

static bool has_release(const struct instance *in, int v)
{
	return in->stop[v].release || in->stop[v].at_depot;
}

/* A trip that has left cannot wait, so its releases count as those of the first. */
static void hold_trips(const struct instance *in, struct route route, struct call *call)
{
	for (int i = 1, trip = 0; i <= route.count; i++) {
		if (is_depot(in, route.stop[i - 1]) && i >= in->type[route.type].begun.count)
			trip = i;
		call[trip].release = MAX(call[trip].release,
		                         release_of(in, &in->type[route.type], route.stop[i - 1]));
	}
}

/* A segment moves its trip as a whole, so it misses a break or a window that could then change. */
static unsigned traits(rule_set others)
{
	return others & (RULE(SEVERAL_WINDOWS) | RULE(LATE_BREAK) | RULE(OVER_DURATION))
	               ? 0
	               : IN_SEGMENTS;
}

const struct rule release_rule = {
        .of_stop = has_release,
        .time = hold_trips,
        .words = "{vehicle} leaves {time} late, as it waits for a release",
        .cause = "delay",
        .hindrance = NO_TIME,
        .traits = NEVER_CHEAPER,
        .traits_beside = traits,
};
