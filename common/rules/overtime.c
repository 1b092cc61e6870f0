/* A day's time past the regular hours is paid at a rate of its own. */
#include "rules/walk.h"

static bool pays_overtime(const struct instance *in, const struct vehicle_type *type)
{
	(void)in;
	return type->regular < FOREVER;
}

/* Alone, it only asks for the shortest day. */
static void price(struct walk *w)
{
	int64_t overtime = w->sum.duration - w->type->regular;

	if (overtime > 0)
		w->sum.surcharge += whole_cost((w->type->overtime - w->type->rates.duration) *
		                               (double)overtime);
}

const struct rule overtime_rule = {
        .of_type = pays_overtime,
        .check = price,
        .traits = NEVER_CHEAPER,
};

static bool pays_less(const struct instance *in, const struct vehicle_type *type)
{
	return pays_overtime(in, type) && type->overtime < type->rates.duration;
}

/* A bound would charge the regular rate for the whole day. */
const struct rule cheap_overtime_rule = {.of_type = pays_less};
