/* Travel, times, loads and positions as the sheets, maps and pictures give them. */
#ifndef MODEL_FIGURES_H
#define MODEL_FIGURES_H

#include "base/phrase.h"
#include "model/leg.h"
#include "model/units.h"

/* A way to show a cost: times a factor, to so many decimals, in a unit, which may be "". */
struct shown_unit {
	double factor;
	int decimals;
	const char *unit;
};

/* Kilometres or miles on the globe, minutes if costs are times, else the user's own unit. */
struct shown_unit travel_measure(const struct instance *in);

/* Of ticks: minutes if there is a clock, else as travel. */
struct shown_unit time_measure(const struct instance *in);

/* Of a leg's distance: kilometres where the roads have their own. */
struct shown_unit distance_measure(const struct instance *in);

/* The bare number, without trailing zeros. */
struct label measure_text(struct shown_unit m, int64_t cost);

/* Rounded for reading, with the unit: "61.2 km", "3 h 26 min", "40". */
struct label rounded_text(struct shown_unit m, int64_t amount);
struct label span_text(const struct instance *in, int64_t time);
struct label travel_text(const struct instance *in, int64_t weight);

/* A bare number: in the user's money, or else in the unit of travel. */
struct label money_text(const struct instance *in, int64_t cost);

/* "08:30" or "08:30:00", and hours count on past 24.  Without a clock, a number. */
struct label clock_text(const struct instance *in, int64_t time, bool seconds);

/* "Fri", or "day 5"; and in a week "Fri 06:27".  A route that runs past midnight keeps its day. */
struct label day_title(const struct instance *in, int day);
struct label moment_text(const struct instance *in, int day, int64_t time);

/* The whole minutes that the clock shows. */
double clock_minutes(const struct instance *in, int64_t time);

struct label load_text(const struct instance *in, int64_t load);

/* Without an exponent, which GPX and geo: links forbid. */
struct label degrees_text(double degrees);

/* The name in full; or else the id or the number, which is put in the buffer. */
const char *stop_name(const struct instance *in, int v, struct label *buffer);
const char *vehicle_name(const struct instance *in, int vehicle, struct label *buffer);

/* "to Mill" at a shipment's pickup, "from Inn" at its delivery, and else NULL. */
const char *shipment_text(const struct instance *in, int v, phrase *text);

static inline const char *note_at(const struct instance *in, int v, int column)
{
	return in->notes.cell[(size_t)v * in->notes.count + column];
}

static inline bool has_clock(const struct instance *in)
{
	return seconds_per_tick(in) > 0;
}

/* On the clock, an opening at 0 is one that was left blank. */
static inline bool opens(const struct instance *in, struct time_window window)
{
	return window.earliest || !has_clock(in);
}

static inline bool closes(struct time_window window)
{
	return window.latest <= MOST_TICKS;
}

static inline bool weights_are_lengths(const struct instance *in)
{
	return is_geographic(in) || in->unit >= METRES;
}

static inline bool has_loads(const struct instance *in)
{
	return has_depot(in) && !in->unladen;
}

static inline bool has_degrees(const struct instance *in)
{
	return in->point && (is_geographic(in) || in->degrees);
}

/* In decimal degrees.  The longitude is at least -180, and below 180. */
struct map_position {
	double latitude, longitude;
};

struct map_position position_of(const struct instance *in, int v);

#endif
