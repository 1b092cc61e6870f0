/* Brings dates, Unix times and a spreadsheet's fractions of a day to one clock. */
#ifndef IMPORT_BUILD_CALENDAR_H
#define IMPORT_BUILD_CALENDAR_H

#include "import/tables/vehicles.h"

/* A bare number as large as this closes no window; it only says "never". */
#define NEVER 1e9

/* A time that a table gives. */
struct stated_time {
	struct time *time;
	const struct file_line *at;
	enum time_kind { OPENING, CLOSING, DURATION } kind;
};

typedef VEC(struct stated_time) time_vec;

/* Those of the stops and the vehicles.  A closing follows its opening, if it has one. */
time_vec list_times(const struct stops *s, const vehicle_vec *vehicles);

/*
 * Restates them in seconds after the first midnight, and returns that as a Unix time, or else 0.
 * Unix times need a `clock`, and fractions of a day are known only among `minutes` or seconds.
 */
int64_t settle_calendar(time_vec times, bool clock, bool minutes);

#endif
