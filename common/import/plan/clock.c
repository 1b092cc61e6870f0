#include "import/plan/clock.h"

#include "import/cells/times.h"
#include "model/figures.h"

enum { DAY = 86400, LAST_HOUR = 24 };

static bool to_ticks(double amount, int64_t *ticks)
{
	*ticks = llround(fmin(fmax(amount, -(double)MOST_TICKS), (double)MOST_TICKS));
	return fabs(amount) <= (double)MOST_TICKS;
}

static bool lasts_one_day(const struct instance *in)
{
	for (int v = 0; v < in->n; v++)
		if (clock_seconds(in, window_at(in, v).earliest) >= DAY)
			return false;
	return true;
}

/* The instance keeps no date of its own, but for Unix times, which are in UTC. */
static bool seconds_of(const struct instance *in, struct time time, double *seconds)
{
	*seconds = time.value * unit_size(time.unit ? time.unit : MINUTES);
	if (!time.unit && (in->is_request || (in->epoch && time.value >= (double)in->epoch))) {
		*seconds = time.value - (double)in->epoch;
		return true;
	}
	*seconds -= clock_seconds(in, 0) + (time.zoned && in->epoch ? 60 * time.zone : 0);
	return (time.unit || time.value > LAST_HOUR) && (!is_dated(time) || lasts_one_day(in));
}

bool parse_tick(const struct instance *in, const char *text, int64_t *tick)
{
	struct time time;
	double seconds;

	if (!has_clock(in))
		return parse_ticks(in, text, NO_UNIT, tick);
	return parse_moment(text, 0, &time) && time.given && seconds_of(in, time, &seconds) &&
	       to_ticks(seconds / seconds_per_tick(in), tick);
}

bool parse_ticks(const struct instance *in, const char *text, enum unit bare, int64_t *ticks)
{
	struct time time;

	if (!parse_duration(text, 0, &time) || !time.given || time.value < 0)
		return false;
	if (!has_clock(in))
		return !time.unit && to_ticks(time.value / time_measure(in).factor, ticks);
	return to_ticks(time.value * unit_size(time.unit ? time.unit : bare) / seconds_per_tick(in),
	                ticks);
}
