/* What the times of the tables and the options mean, and how they become ticks without loss. */
#ifndef IMPORT_BUILD_TIMING_H
#define IMPORT_BUILD_TIMING_H

#include "import/build/calendar.h"
#include "import/build/exact.h"

struct time_survey {
	const struct stops *stops; /* for their visits; may be empty */
	time_vec times;            /* all that the tables give; the caller frees them */
	struct reading *reading;   /* for complaints about those */
	struct file_line at;
	struct time service;  /* -u */
	struct measure limit; /* -l; 0 for none */
	bool windows, services;
	bool minutes; /* a bare time is minutes, and not in the unit of costs */
	bool bare;    /* some time is bare */
	int64_t epoch;
};

/*
 * The instance must have its unit and speed, or else a tick_rate if travel takes a known time.
 * Ends the tool if times cannot be met by costs.
 */
struct time_survey survey_times(const struct instance *in, const struct stops *s,
                                const vehicle_vec *vehicles, const struct overrides *overrides,
                                struct file_line at);

/* That of a weight divided by the scale, on the globe too. */
enum unit cost_unit(const struct instance *in);

/* Whether times can be compared with the instance's costs. */
bool can_convert(const struct time_survey *t, const struct instance *in);

/* Changes the scale by powers of ten, so that the times are whole weights, or nearly, and fit. */
void fit_scale(const struct time_survey *t, struct instance *in);

/* Makes the ticks of a second, or else of a weight, so many that all times are whole. */
void admit_times(const struct time_survey *t, const struct instance *in, struct subdivision *ticks);

/* These need the instance's final tick_rate, or else its pace. */
int64_t ticks_of(const struct time_survey *t, const struct instance *in, struct time time,
                 struct file_line at);

/* `what` is as in "the window of", and `whose` follows it in a message. */
struct time_window window_of(const struct time_survey *t, const struct instance *in,
                             const struct time *end, const char *what, struct label whose,
                             struct file_line at);

/* Sets the windows and the service; and a plain instance's pace and limit.  It needs its depot. */
void set_times(const struct time_survey *t, struct instance *in);

/* Gives a vehicle of a fleet the limit of -l, unless it has one of that kind. */
void limit_vehicle(const struct time_survey *t, const struct instance *in,
                   struct vehicle_type *type);

/* A length in the unit of a leg's distance.  Without a unit, it is in that of the costs. */
double distance_of(const struct instance *in, struct measure length);

#endif
