/* A plan of a week has a column of days.  A vehicle on each of its days is then one of its own. */
#include "import/plan/clock.h"
#include "import/plan/table.h"
#include "model/figures.h"

/* The name of all the vehicles, or NULL if they differ. */
static const char *only_name(const struct instance *in)
{
	for (int k = 0; k < in->vehicles; k++)
		if (!in->vehicle[k].tag.name ||
		    strcmp(in->vehicle[k].tag.name, in->vehicle->tag.name) != 0)
			return NULL;
	return in->vehicle->tag.name;
}

/* A blank beside a day or a vehicle is as in the row above, as merged cells are saved. */
void join_days(struct plan_table *t)
{
	const struct instance *in = t->directory.in;
	const char *usual = only_name(in);
	char *vehicle = copy_text(usual ? usual : "");
	phrase shift = {0};
	int day = -1,
	    column = t->column[PLAN_VEHICLE] < 0 ? t->column[PLAN_DAY] : t->column[PLAN_VEHICLE];

	if (t->column[PLAN_DAY] < 0 || (t->column[PLAN_VEHICLE] < 0 && !usual))
		die_at(row_place(&t->g, MAX(t->header, 0)),
		       "a plan of several days needs columns headed \"day\" and \"vehicle\"; add "
		       "them");
	for (int row = t->header + 1; row < t->g.rows.count; row++) {
		const char *own = plan_cell(t, row, PLAN_VEHICLE),
		           *text = plan_cell(t, row, PLAN_DAY);

		if ((!*own && !*text) || !strcmp(text, plan_cell(t, t->header, PLAN_DAY)))
			continue;
		if ((day = *text ? find_day(in, text) : day) < 0)
			die_at(row_place(&t->g, row),
			       "the day is \"%.40s\" here; write one from %s to %s", text,
			       day_label(in, 0).text, day_label(in, in->days - 1).text);
		if (*own) {
			free(vehicle);
			vehicle = copy_text(own);
		}
		grid_put(&t->g, row, column, shift_name(in, vehicle, day, &shift));
	}
	t->column[PLAN_VEHICLE] = column;
	t->column[PLAN_VEHICLE_ID] = -1;
	free(vehicle);
	free(shift.at);
}
