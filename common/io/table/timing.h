/* Turns the windows, the service and the route limit into the unit of costs. */
#ifndef IO_TABLE_TIMING_H
#define IO_TABLE_TIMING_H

#include "io/table/stops.h"

struct timing {
	const struct stops *stops; /* for their visits; may be empty */
	struct place at;
	struct time service;  /* -u */
	struct measure limit; /* -l; 0 for none */
	bool windows, services;
	bool minutes; /* a bare time is minutes, and not in the unit of costs */
	bool bare;    /* some time is bare */

	/* Where there are dates: how to read them, the first, and its zone. */
	int date_order, first_day, zone;
};

/* The instance must have its unit and speed.  Ends the tool if times cannot be met by costs. */
struct timing survey_times(const struct instance *in, const struct stops *s,
                           const struct amendment *amend, struct place at);

/* Whether times can be compared with the instance's costs. */
bool can_convert(const struct timing *t, const struct instance *in);

/* Changes the scale by powers of ten, so that the times are exact, or nearly, and fit. */
void fit_scale(const struct timing *t, struct instance *in);

/* The instance must have its depot. */
void set_times(const struct timing *t, struct instance *in);

#endif
