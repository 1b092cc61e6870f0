/* What each vehicle's week comes to. */
#ifndef EXPORT_WEEKS_H
#define EXPORT_WEEKS_H

#include "export/totals.h"

struct vehicle_week {
	char *title; /* "Week of Ann" */
	char *days;  /* "Mon, Tue, Thu" */
	struct report_totals totals;
};

typedef VEC(struct vehicle_week) week_vec;

/* Of the vehicles that are used, by their names.  There are none unless the instance has days. */
week_vec vehicle_weeks(const struct report *report);
void weeks_free(week_vec *weeks);

#endif
