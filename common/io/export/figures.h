/* Travel, times, loads and positions as the sheets, maps and pictures give them. */
#ifndef IO_EXPORT_FIGURES_H
#define IO_EXPORT_FIGURES_H

#include "model/schedule.h"
#include "model/units.h"

/* A way to show a cost: times a factor, to so many decimals, in a unit, which may be "". */
struct measure {
	double factor;
	int decimals;
	const char *unit;
};

/* Kilometres on the globe, minutes if costs are times, else the user's own unit. */
struct measure travel_measure(const struct instance *in);

/* Minutes if there is a clock, else as travel. */
struct measure time_measure(const struct instance *in);

/* The bare number, without trailing zeros. */
struct label measure_text(struct measure m, int64_t cost);

/* Rounded for reading, with its unit: "61.2 km", "3 h 26 min", "40". */
struct label travel_text(const struct instance *in, int64_t cost);

/* "08:30" or "08:30:00", and hours count on past 24.  Without a clock, a number. */
struct label clock_text(const struct instance *in, int64_t time, bool seconds);

/* The whole minutes that the clock shows. */
double clock_minutes(const struct instance *in, int64_t time);

struct label load_text(const struct instance *in, int64_t load);

/* The node's name, or else its number, which is put in the buffer. */
const char *stop_name(const struct instance *in, int v, struct label *buffer);

/* What visit i of a route is called.  Stops count from 1, after any depot. */
static inline int stop_number(const struct instance *in, int i)
{
	return i + !has_depot(in);
}

/* "4 stops, load 12, 61.2 km, 08:41 to 12:10", as far as these apply. */
struct totals {
	char text[200];
};

struct totals route_totals(const struct instance *in, const struct schedule *r);
struct totals solution_totals(const struct instance *in, const struct solution *s);

static inline bool has_clock(const struct instance *in)
{
	return seconds_per_cost(in) > 0;
}

static inline bool has_loads(const struct instance *in)
{
	return has_depot(in) && !in->unladen;
}

static inline bool has_timetable(const struct instance *in)
{
	return is_timed(in) || in->service;
}

static inline bool has_degrees(const struct instance *in)
{
	return in->point && (is_geographic(in) || in->degrees);
}

/* In decimal degrees.  The longitude is at least -180, and below 180. */
struct position {
	double latitude, longitude;
};

struct position position_of(const struct instance *in, int v);

#endif
