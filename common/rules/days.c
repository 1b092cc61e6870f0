/* A stop is served on one of its days, and by the vehicle that has made its earlier visits. */
#include "rules/walk.h"

static bool has_days(const struct instance *in, int v)
{
	return in->stop[v].patterns.count;
}

static void check_days(struct walk *w)
{
	for (int i = 0; i < w->route.count; i++)
		if (!(days_of(&w->in->stop[w->route.stop[i]]) >> w->type->day & 1))
			violate(w, WRONG_DAY, i + 1, -1, 0)->lasting = true;
}

static const char *day_words(const struct instance *in, const struct violation *v)
{
	return days_of(&in->stop[v->node])
	               ? "{vehicle} serves {stop}, whose days are {its days}"
	               : "{vehicle} serves {stop}, which needs no further visit";
}

const struct rule day_rule = {
        .of_stop = has_days,
        .check = check_days,
        .choose_words = day_words,
        .cause = "days",
        .traits = MERE_CHOICE,
};

static bool has_crew(const struct instance *in, int v)
{
	return in->stop[v].crew;
}

static void check_crews(struct walk *w)
{
	for (int i = 0; i < w->route.count; i++)
		if (has_crew(w->in, w->route.stop[i]) &&
		    w->in->stop[w->route.stop[i]].crew != w->type->crew)
			violate(w, WRONG_CREW, i + 1, -1, 0)->lasting = true;
}

const struct rule crew_rule = {
        .of_stop = has_crew,
        .check = check_crews,
        .words = "{vehicle} serves {stop}, whose other visits another vehicle makes",
        .cause = "same_vehicle",
        .traits = MERE_CHOICE,
};
