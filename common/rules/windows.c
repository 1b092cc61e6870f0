/* Service starts within the stop's window, or within one of several. */
#include "rules/walk.h"

static bool has_window(const struct instance *in, int v)
{
	(void)v;
	return in->window;
}

const struct rule window_rule = {
        .of_stop = has_window,
        .in_plain = true,
        .words = "{vehicle} is {time} late at {stop}",
        .cause = "delay",
        .hindrance = NO_TIME,
        .traits = NEVER_CHEAPER | IN_LABELS | IN_SEGMENTS,
};

static bool has_several(const struct instance *in, int v)
{
	return in->stop[v].windows.count;
}

static void list_several(const struct instance *in, struct route route, struct call *call)
{
	for (int i = 0; i < route.count; i++)
		if (has_several(in, route.stop[i]))
			call[i + 1].several = &in->stop[route.stop[i]].windows;
}

/* A segment keeps the choice that is ready soonest, which need not make the shortest day. */
static unsigned several_traits(rule_set others)
{
	return others & RULE(OVER_DURATION) ? 0 : IN_SEGMENTS;
}

const struct rule several_windows_rule = {
        .of_stop = has_several,
        .time = list_several,
        .traits = NEVER_CHEAPER,
        .traits_beside = several_traits,
};
