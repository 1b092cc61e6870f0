/* A route starts with what its vehicle has begun, and goes on no earlier than now. */
#include "rules/walk.h"

static bool is_under_way(const struct instance *in, const struct vehicle_type *type)
{
	(void)in;
	return type->begun.count || type->resumes;
}

/* The way home need not wait. */
static void resume(const struct instance *in, struct route route, struct call *call)
{
	const struct vehicle_type *type = &in->type[route.type];

	if (type->begun.count < route.count)
		call[type->begun.count].release =
		        MAX(call[type->begun.count].release, type->resumes);
}

static void check(struct walk *w)
{
	struct int_list begun = w->type->begun;
	int i = 0;

	while (i < begun.count && i < w->route.count && w->route.stop[i] == begun.at[i])
		i++;
	if (i == begun.count)
		return;

	struct violation *v = violate(w, UNDOES_BEGUN, i + 1, -1, 0);

	v->node = begun.at[i];
	v->lasting = i < w->route.count;
}

const struct rule begun_rule = {
        .of_type = is_under_way,
        .time = resume,
        .check = check,
        .words = "{vehicle} has begun {stop}, which is no longer in its place",
        .cause = "undoes_begun",
        .traits = NEVER_CHEAPER,
};
