#include "import/plan/clock.h"

#include "import/cells/days.h"
#include "import/cells/times.h"
#include "model/figures.h"

#include <stdio.h>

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

static bool is_same_day(const struct named_day *asked, const struct named_day *own)
{
	if (asked->kind == WEEKDAY && own->kind == DATE)
		return *asked->value == weekday_of(MAX(own->value[0], own->value[1]));
	return asked->kind == own->kind && asked->value[0] == own->value[0] &&
	       asked->value[1] == own->value[1];
}

int find_day(const struct instance *in, const char *text)
{
	const char *number = after_word(text, "day");
	day_vec days = {0};
	int found = -1, matches = 0;

	for (int day = 0; day < in->days; day++)
		if (!strcmp(text, day_label(in, day).text))
			return day;

	bool named = parse_days(number ? number : text, &days) && days.count == 1;

	for (int day = 0; day < in->days && named; day++, days.count = 1)
		if (parse_days(day_label(in, day).text, &days) && days.count == 2 &&
		    is_same_day(days.at, days.at + 1))
			found = day, matches++;
	free(days.at);
	return matches == 1 ? found : -1;
}

bool parse_day_and_tick(const struct instance *in, const char *text, int *day, int64_t *tick)
{
	for (size_t length = in->days ? strlen(text) : 0; length; length--) {
		char first[48];

		if ((text[length] && !strchr(" T", text[length])) ||
		    (!text[length] && is_number(text)))
			continue;
		snprintf(first, sizeof first, "%.*s", (int)MIN(length, 40), text);
		if (find_day(in, first) < 0)
			continue;
		*day = find_day(in, first);
		*tick = 0;
		return !text[length] || parse_tick(in, skip_spaces(text + length + 1), tick);
	}
	return parse_tick(in, text, tick);
}
