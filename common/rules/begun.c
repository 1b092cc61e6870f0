/*
 * A day under way.  A route opens with what its vehicle has begun, at the times that are on record,
 * and goes on no earlier than now.  No other route has those stops.
 */
#include "rules/walk.h"

static bool is_under_way(const struct instance *in, const struct vehicle_type *type)
{
	(void)in;
	return type->begun.count || type->resumes;
}

/* How many of the route's first stops are those that were begun. */
static int count_kept(const struct vehicle_type *type, struct route route)
{
	int kept = 0;

	while (kept < MIN(type->begun.count, route.count) &&
	       route.stop[kept] == type->begun.at[kept])
		kept++;
	return kept;
}

/* The record replaces the windows, so no timetable can move the past.  The way home need not wait.
 */
static void pin_past(const struct instance *in, struct route route, struct call *call)
{
	const struct vehicle_type *type = &in->type[route.type];
	int pinned = count_kept(type, route);

	for (int i = 0; i < MIN(pinned, type->past.count); i++) {
		struct time_window stay = type->past.at[i];

		call[i + 1].window = (struct time_window){stay.earliest, stay.earliest};
		call[i + 1].several = NULL;
		call[i + 1].past = true;
		call[i + 1].release = MAX(call[i + 1].release, stay.latest);
	}
	if (type->begun.count < route.count)
		call[type->begun.count].release =
		        MAX(call[type->begun.count].release, type->resumes);
}

static void check_past(struct walk *w)
{
	struct int_list begun = w->type->begun;
	int kept = count_kept(w->type, w->route);

	for (int i = 0; i < MIN(kept, w->type->past.count); i++) {
		int64_t late = w->type->past.at[i].earliest - window_at(w->in, begun.at[i]).latest;

		if (late > 0)
			violate(w, LATE, i + 1, -1, late);
	}
	if (kept == begun.count)
		return;

	struct violation *v = violate(w, UNDOES_BEGUN, kept + 1, -1, 0);

	v->node = begun.at[kept];
	v->lasting = kept < w->route.count;
}

const struct rule begun_rule = {
        .of_type = is_under_way,
        .time = pin_past,
        .check = check_past,
        .words = "{vehicle} has begun {stop}, which is no longer in its place",
        .cause = "undoes_begun",
        .traits = NEVER_CHEAPER,
};

static bool is_begun(const struct instance *in, int v)
{
	return in->stop[v].begun_by >= 0;
}

static void check_others(struct walk *w)
{
	for (int i = 0; i < w->route.count; i++) {
		int type = w->in->stop[w->route.stop[i]].begun_by;

		if (type >= 0 && type != w->route.type)
			violate(w, REDOES_BEGUN, i + 1, w->in->type[type].vehicles.at[0], 0)
			        ->lasting = true;
	}
}

const struct rule redone_rule = {
        .of_stop = is_begun,
        .check = check_others,
        .words = "{vehicle} serves {stop}, which {owner} has begun",
        .cause = "undoes_begun",
        .traits = MERE_CHOICE,
};
