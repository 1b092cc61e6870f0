#include "import/build/calendar.h"

enum { DAY = 86400 };

/* The years 2005 to 2038, and a spreadsheet's days for them.  Round numbers there mean "never". */
#define FIRST_UNIX_TIME 1.1e9
#define LAST_UNIX_TIME 2.147e9
#define FIRST_SERIAL_DAY 38000
#define LAST_SERIAL_DAY 51000

static void note_time(time_vec *times, struct time *time, const struct file_line *at,
                      enum time_kind kind)
{
	if (time->given)
		PUSH(*times, (struct stated_time){time, at, kind});
}

/* A window that closes at 0:00 lasts until midnight. */
static void note_window(time_vec *times, struct time *end, const struct file_line *at)
{
	if (end[1].unit == SECONDS && !end[1].value && end[0].value &&
	    end[1].day[0] == end[0].day[0])
		end[1].value = DAY;
	note_time(times, &end[0], at, OPENING);
	note_time(times, &end[1], at, CLOSING);
}

static void note_vehicle(time_vec *times, struct listed_vehicle *v)
{
	note_window(times, v->shift.end, &v->at);
	note_time(times, &v->latest_start, &v->at, CLOSING);
	note_time(times, &v->max_hours, &v->at, DURATION);
	note_time(times, &v->max_driving, &v->at, DURATION);
	note_time(times, &v->regular, &v->at, DURATION);
	note_time(times, &v->break_after, &v->at, DURATION);
	note_time(times, &v->rest, &v->at, DURATION);
	note_time(times, &v->reload, &v->at, DURATION);
	for (struct listed_break *b = v->breaks.at; b != END(v->breaks); b++) {
		note_window(times, b->window.end, &v->at);
		note_time(times, &b->length, &v->at, DURATION);
	}
}

time_vec list_times(const struct stops *s, const vehicle_vec *vehicles)
{
	time_vec times = {0};

	for (struct listed_times *v = s->visits.at; v != END(s->visits); v++) {
		note_window(&times, v->window, &s->list.at[v->stop].at);
		note_time(&times, &v->service, &s->list.at[v->stop].at, DURATION);
	}
	for (const struct listed_stop *stop = s->list.at; stop != END(s->list); stop++) {
		for (int i = 0; stop->rules && i < stop->rules->windows.count; i++)
			note_window(&times, stop->rules->windows.at[i].end, &stop->at);
		if (!stop->rules)
			continue;
		note_time(&times, &stop->rules->release, &stop->at, OPENING);
		note_time(&times, &stop->rules->max_late, &stop->at, DURATION);
		note_time(&times, &stop->rules->max_ride, &stop->at, DURATION);
	}
	for (struct listed_vehicle *v = vehicles->at; v != END(*vehicles); v++)
		note_vehicle(&times, v);
	return times;
}

static double seconds_of(struct time time)
{
	return time.value * unit_size(time.unit ? time.unit : MINUTES);
}

/* Of the two ways to read 3/5/2026, takes that which fits all dates in the fewest days. */
static void settle_dates(time_vec times)
{
	const struct file_line *undated = NULL, *dated = NULL;
	int low[2] = {INT32_MAX, INT32_MAX}, high[2] = {0}, zone = 0;

	for (int i = times.count - 1; i >= 0; i--) {
		const struct time *time = times.at[i].time;

		if (times.at[i].kind != DURATION)
			*(is_dated(*time) ? &dated : &undated) = times.at[i].at;
		zone = time->zoned ? time->zone : zone;
		for (int k = 0; k < 2 && is_dated(*time); k++) {
			low[k] = MIN(low[k], time->day[k]);
			high[k] = MAX(high[k], time->day[k]);
		}
	}
	if (!dated)
		return;

	int order = low[0] < 0 || (low[1] > 0 && high[1] - low[1] < high[0] - low[0]);

	if (low[order] < 0)
		die_at(*dated, "some dates put the day first and others the month; write them as "
		               "2026-03-25 8:30");
	if (undated && high[order] > low[order])
		die_at(*undated, "this row has a time without a date, among times of several days; "
		                 "add the date");
	for (struct stated_time *t = times.at; t != END(times); t++) {
		if (!is_dated(*t->time))
			continue;

		double seconds = seconds_of(*t->time) +
		                 (double)DAY * (t->time->day[order] - low[order]) +
		                 (t->time->zoned ? 60 * (zone - t->time->zone) : 0);

		*t->time = (struct time){true, fmax(seconds, 0), SECONDS};
	}
}

/* In seconds, if it is one in seconds or in milliseconds; else 0. */
static double unix_time(const struct stated_time *t)
{
	double value = t->time->value / (t->time->value > 1e12 ? 1000 : 1);

	return t->kind != DURATION && t->time->unit <= SECONDS && value > FIRST_UNIX_TIME &&
	                       value < LAST_UNIX_TIME && fmod(value, 1e7)
	               ? value
	               : 0;
}

static int64_t settle_unix_times(time_vec times)
{
	const struct file_line *clocked = NULL;
	double first = HUGE_VAL;

	for (struct stated_time *t = times.at; t != END(times); t++)
		if (unix_time(t))
			first = fmin(first, unix_time(t));
		else if (t->kind != DURATION && t->time->value && t->time->value < NEVER &&
		         !clocked)
			clocked = t->at;
	if (first == HUGE_VAL)
		return 0;
	if (clocked)
		warn_at(*clocked, "this row has a time of day among Unix times, and is taken to be "
		                  "in UTC; write all times in one way");
	first -= fmod(first, DAY);
	for (struct stated_time *t = times.at; t != END(times); t++)
		if (unix_time(t))
			*t->time = (struct time){true, unix_time(t) - first, SECONDS};
	return (int64_t)first;
}

static struct time from_days(double days)
{
	return (struct time){true, 60 * round(days * DAY / 60), SECONDS};
}

/* A spreadsheet that loses its formats writes 9:00 as 0.375, or with a date as 46000.375. */
static void settle_fractions(time_vec times)
{
	double least = HUGE_VAL, most = 0;
	bool whole = true;

	for (struct stated_time *t = times.at; t != END(times); t++)
		if (t->kind != DURATION && !t->time->unit) {
			least = fmin(least, t->time->value);
			most = fmax(most, t->time->value);
			whole &= t->time->value == floor(t->time->value);
		}
	if (whole ||
	    (most > 1 && (least < FIRST_SERIAL_DAY || most > LAST_SERIAL_DAY || most > least + 31)))
		return;
	for (struct stated_time *t = times.at; t != END(times); t++)
		if (t->kind != DURATION && !t->time->unit)
			*t->time = from_days(t->time->value - floor(least));
}

/* Likewise 0:10 becomes 0.00694.  No service takes less than 6 seconds. */
static void settle_short_durations(time_vec times)
{
	for (struct stated_time *t = times.at; t != END(times); t++)
		if (t->kind == DURATION && !t->time->unit && t->time->value &&
		    t->time->value < 0.1 && fabs(remainder(t->time->value * DAY, 60)) < 6)
			*t->time = from_days(t->time->value);
}

int64_t settle_calendar(time_vec times, bool clock, bool minutes)
{
	settle_dates(times);
	if (!clock)
		return 0;
	if (minutes) {
		settle_fractions(times);
		settle_short_durations(times);
	}
	return settle_unix_times(times);
}
