/* A vehicle leaves and comes back within its shift, and within its depots' hours. */
#include "rules/walk.h"

struct time_window leaving_window(const struct instance *in, const struct vehicle_type *type)
{
	int start = start_of(in, type);
	struct time_window open = start == NOWHERE ? type->shift : window_at(in, start);

	return (struct time_window){MAX(open.earliest, type->shift.earliest),
	                            MIN(open.latest, type->latest_start)};
}

/* The depot of a plain instance bounds the day even where routes are open. */
int64_t latest_return(const struct instance *in, const struct vehicle_type *type)
{
	int end = is_plain(in) ? in->depot : type->end;

	return MIN(type->shift.latest, end == NOWHERE ? FOREVER : window_at(in, end).latest);
}

static bool has_shift(const struct instance *in, const struct vehicle_type *type)
{
	return latest_return(in, type) < FOREVER || type->latest_start < FOREVER;
}

static const char *words(const struct instance *in, const struct violation *v)
{
	(void)in;
	return v->node == NOWHERE ? "{vehicle} is {time} late at its last stop, where its day ends"
	                          : "{vehicle} is {time} late at {stop}, where its day ends";
}

const struct rule shift_rule = {
        .of_type = has_shift,
        .in_plain = true,
        .choose_words = words,
        .cause = "delay",
        .hindrance = NO_TIME,
        .traits = NEVER_CHEAPER | IN_LABELS | IN_SEGMENTS,
};
