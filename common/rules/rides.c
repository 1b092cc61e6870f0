/* A longest ride: from the end of service at a pickup, or from leaving the depot. */
#include "rules/walk.h"

static bool has_limit(const struct instance *in, int v)
{
	return in->stop[v].max_ride < FOREVER && kind_of(in, v) != STOP_PICKUP && !is_depot(in, v);
}

/* The call where the goods came on board, or -1 if they never did. */
static int boarding(const struct instance *in, struct route route, int i)
{
	int partner = in->stop[route.stop[i]].partner;

	while (i && (partner < 0 ? !is_depot(in, route.stop[i - 1]) : route.stop[i - 1] != partner))
		i--;
	return i || partner < 0 ? i : -1;
}

static void note_rides(const struct instance *in, struct route route, struct call *call)
{
	for (int i = 0; i < route.count; i++)
		if (has_limit(in, route.stop[i])) {
			call[i + 1].ride_from = boarding(in, route, i) + 1;
			call[i + 1].max_ride = in->stop[route.stop[i]].max_ride;
			call->general = true;
		}
}

const struct rule ride_rule = {
        .of_stop = has_limit,
        .time = note_rides,
        .words = "{vehicle} takes {time} too long to bring {stop} its goods or its passenger",
        .cause = "max_ride",
        .hindrance = NO_TIME,
        .excludes = RULE(RESTS) | RULE(SEVERAL_BREAKS),
        .name = "\"max ride\"",
        .traits = NEVER_CHEAPER,
};
