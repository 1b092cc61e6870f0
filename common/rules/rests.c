/* A driver rests after so much driving, as often as needed.  drive.c finds where. */
#include "rules/walk.h"

static bool needs_rests(const struct instance *in, const struct vehicle_type *type)
{
	(void)in;
	return type->break_after < FOREVER;
}

static void ask_for_rests(const struct instance *in, struct route route, struct call *call)
{
	call->general |= needs_rests(in, &in->type[route.type]);
}

const struct rule rest_rule = {
        .of_type = needs_rests,
        .time = ask_for_rests,
        .excludes = RULE(LATE_BREAK),
        .name = "\"break after\"",
        .traits = NEVER_CHEAPER,
};
