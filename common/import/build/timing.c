#include "import/build/timing.h"

#include "model/units.h"

/* A finer scale is not worth having once a cost is this few seconds, or at this scale. */
#define FINEST_SECONDS 0.1
#define FINEST_SCALE 1e6

enum { LAST_HOUR = 24 };

enum unit cost_unit(const struct instance *in)
{
	return in->metric == GEOM ? METRES : in->metric == GEO ? KILOMETRES : in->unit;
}

static bool has_clock(const struct instance *in)
{
	return in->tick_rate || seconds_per_cost(in);
}

static void note_time(struct time_survey *t, struct time time)
{
	t->minutes |= time.given && time.unit;
	t->bare |= time.given && !time.unit && time.value;
}

bool can_convert(const struct time_survey *t, const struct instance *in)
{
	return has_clock(in) || (!t->minutes && !cost_unit(in));
}

static _Noreturn void refuse_times(const struct time_survey *t, const struct instance *in)
{
	const char *costs = in->metric == EXPLICIT ? "the matrix is" : "x and y are";

	if (cost_unit(in))
		die_at(t->at, "times are given, but only distances are known; give the speed in "
		              "km/h with -V, or a matrix of travel times");
	die_at(t->at,
	       "times are given, but not how long travel takes; say what %s in with -U, and for a "
	       "distance give the speed in km/h with -V",
	       costs);
}

/* A limit without a unit is a time where travel has one, and else a distance. */
static void settle_limit(struct time_survey *t, const struct instance *in,
                         const struct overrides *overrides)
{
	struct measure *limit = &t->limit;

	if (!limit->unit && has_clock(in) && t->minutes)
		limit->unit = MINUTES, t->bare = true;
	else if (!limit->unit && is_length_unit(cost_unit(in)))
		limit->unit = is_length_unit(overrides->unit) ? overrides->unit : cost_unit(in);
	if (is_time_unit(limit->unit) && !has_clock(in))
		refuse_times(t, in);
	if (is_length_unit(limit->unit) && !is_length_unit(cost_unit(in)) &&
	    (is_plain(in) || !in->distance_rate))
		die_at(t->at,
		       "-l %s is a distance, but the costs are not known to be; say what they are "
		       "in with -U, or give a time such as 90min",
		       overrides->limit);
	if (is_length_unit(limit->unit) && (t->services || in->service) && seconds_per_cost(in) &&
	    is_plain(in))
		die_at(t->at, "the limit counts service too, so it must be a time; give -l one "
		              "such as 90min");
}

struct time_survey survey_times(const struct instance *in, const struct stops *s,
                                const vehicle_vec *vehicles, const struct overrides *overrides,
                                struct file_line at)
{
	struct time_survey t = {s, list_times(s, vehicles), .at = at};
	bool binding = false;

	t.minutes = in->speed || overrides->unit || (in->tick_rate && !is_time_unit(in->unit));
	if (overrides->service)
		parse_duration(overrides->service, 0, &t.service);
	if (overrides->limit)
		parse_measure(overrides->limit, 0, &t.limit);
	t.epoch = settle_calendar(t.times, has_clock(in), t.minutes || cost_unit(in) != HOURS);
	note_time(&t, t.service);
	t.services = t.service.value;
	t.minutes |= is_time_unit(t.limit.unit);
	for (const struct stated_time *stated = t.times.at; stated != END(t.times); stated++) {
		note_time(&t, *stated->time);
		binding |= stated->kind != DURATION;
	}
	for (const struct listed_times *v = s->visits.at; v != END(s->visits); v++) {
		t.windows |= v->window[0].given || v->window[1].given;
		t.services |= v->service.value > 0;
	}
	for (const struct listed_vehicle *v = vehicles->at; v != END(*vehicles); v++)
		binding |= v->max_hours.given || v->max_driving.given || v->time_cost.value > 0 ||
		           v->regular.given || v->break_after.given;
	for (const struct listed_stop *stop = s->list.at; stop != END(s->list); stop++)
		binding |= stop->rules && stop->rules->max_ride.given;
	binding |= s->traffic.count > 0;
	if (t.limit.value)
		settle_limit(&t, in, overrides);
	binding |= t.service.value || (t.services && t.limit.value && is_plain(in));
	if (binding && !can_convert(&t, in))
		refuse_times(&t, in);
	return t;
}

/* In seconds if the instance has a tick_rate, and else in weights. */
static double amount_of(const struct time_survey *t, const struct instance *in, struct time time)
{
	if (!time.value || !can_convert(t, in))
		return 0;
	if (!time.unit && !t->minutes)
		return time.value * (in->tick_rate ? unit_size(in->unit) : in->scale);
	return time.value * unit_size(time.unit ? time.unit : MINUTES) /
	       (in->tick_rate ? 1 : seconds_per_cost(in));
}

double distance_of(const struct instance *in, struct measure length)
{
	if (in->distance_rate && !is_plain(in))
		return length.value * unit_size(length.unit) * in->distance_rate;
	return length.value * in->scale *
	       (length.unit ? unit_size(length.unit) / unit_size(cost_unit(in)) : 1);
}

static double limit_amount(const struct time_survey *t, const struct instance *in)
{
	if (is_time_unit(t->limit.unit) || (!t->limit.unit && in->tick_rate))
		return amount_of(t, in, (struct time){true, t->limit.value, t->limit.unit});
	return distance_of(in, t->limit);
}

static bool never_comes(const struct stated_time *stated)
{
	return stated->kind == CLOSING && stated->time->value >= NEVER;
}

struct spread {
	double most;
	bool whole;
};

static void widen(struct spread *s, double cost)
{
	s->most = MAX(s->most, cost);
	s->whole &= fabs(cost - round(cost)) <= 1e-6;
}

static struct spread measure_times(const struct time_survey *t, const struct instance *in)
{
	struct spread s = {.whole = true};

	widen(&s, limit_amount(t, in));
	widen(&s, amount_of(t, in, t->service));
	for (const struct stated_time *stated = t->times.at; stated != END(t->times); stated++)
		widen(&s, never_comes(stated) ? 0 : amount_of(t, in, *stated->time));
	return s;
}

void fit_scale(const struct time_survey *t, struct instance *in)
{
	double power = round(log10(in->scale));
	struct spread s = measure_times(t, in);

	/* The factor leaves room to price a missing road above any solution. */
	for (double room = s.whole ? 0 : (double)MOST_EDGE_COST / (2 * in->n * cost_ceiling(in));
	     !s.whole && room >= 10 && 10 * s.most <= (double)MOST_TIME &&
	     in->scale < FINEST_SCALE &&
	     (!seconds_per_cost(in) || seconds_per_cost(in) > FINEST_SECONDS);
	     room /= 10) {
		in->scale = pow(10, ++power);
		s = measure_times(t, in);
	}
	for (; s.most > (double)MOST_TIME && power > 0; s.most /= 10)
		in->scale = pow(10, --power);
}

void admit_times(const struct time_survey *t, const struct instance *in, struct subdivision *ticks)
{
	ticks->most = fmin(ticks->most, (double)MOST_TICKS / (measure_times(t, in).most + 1));
	admit_amount(ticks, amount_of(t, in, t->service));
	if (is_plain(in) || !is_length_unit(t->limit.unit))
		admit_amount(ticks, limit_amount(t, in));
	for (const struct stated_time *stated = t->times.at; stated != END(t->times); stated++)
		admit_amount(ticks, never_comes(stated) ? 0 : amount_of(t, in, *stated->time));
}

static double ticks_in_amount(const struct instance *in)
{
	return in->tick_rate ? in->tick_rate : (double)pace_of(in);
}

static int64_t whole_ticks(const struct instance *in, double amount, struct file_line at)
{
	if (!(amount <= (double)MOST_TIME && amount * ticks_in_amount(in) <= (double)MOST_TICKS))
		die_at(at, "a time or limit is past 10^11 units of cost; mend it, or give a "
		           "smaller -S");
	return llround(amount * ticks_in_amount(in));
}

int64_t ticks_of(const struct time_survey *t, const struct instance *in, struct time time,
                 struct file_line at)
{
	return whole_ticks(in, amount_of(t, in, time), at);
}

struct time_window window_of(const struct time_survey *t, const struct instance *in,
                             const struct time *end, const char *what, struct label whose,
                             struct file_line at)
{
	struct time_window w = {ticks_of(t, in, end[0], at), FOREVER};
	double close = amount_of(t, in, end[1]);

	if (end[1].given &&
	    (end[1].value < NEVER ||
	     (close <= (double)MOST_TIME && close * ticks_in_amount(in) <= (double)MOST_TICKS)))
		w.latest = whole_ticks(in, close, at);
	if (w.latest < w.earliest)
		complain(t->reading, at,
		         "%s %s %s at %s, before it %s at %s; write 5 PM as 17:00, and 2:00 of the "
		         "next day as 26:00",
		         what, whose.text, strstr(what, "shift") ? "ends" : "closes",
		         clock_label(in, w.latest).text, strstr(what, "shift") ? "begins" : "opens",
		         clock_label(in, w.earliest).text);
	return w;
}

/* Minutes are the rule, but 8 to 17 were hardly meant so, nor 28800 to 61200. */
static void doubt_minutes(const struct time_survey *t)
{
	enum { THREE_DAYS = 3 * 1440 };
	double latest = 0;

	for (const struct stated_time *stated = t->times.at; stated != END(t->times); stated++)
		if (stated->kind == CLOSING && !stated->time->unit && !never_comes(stated))
			latest = MAX(latest, stated->time->value);
	for (const struct stated_time *stated = t->times.at; stated != END(t->times); stated++)
		if (t->minutes && stated->kind == DURATION && !stated->time->unit &&
		    stated->time->value > THREE_DAYS) {
			warn_at(*stated->at,
			        "%.15g is taken as minutes; if it is seconds, write (s) after its "
			        "heading",
			        stated->time->value);
			break;
		}
	if (t->minutes && latest && (latest <= LAST_HOUR || latest > THREE_DAYS))
		warn_at(t->at,
		        "the windows are taken as minutes; if they are %s after their headings",
		        latest <= LAST_HOUR ? "hours, write (h)" : "seconds, write (s)");
}

static bool is_quarter(double minutes)
{
	return minutes < 60 && fabs(remainder(minutes, 15)) < 1e-6;
}

/* 14.30, 14 and 1430 are all numbers, but may well be meant as times of day. */
static void doubt_clocks(const struct time_survey *t)
{
	enum { ENOUGH_ALONE = 3 };
	const struct stated_time *dotted = NULL, *early = NULL, *packed = NULL;
	int bare = 0, quarters = 0;
	bool clocked = false;

	for (const struct stated_time *s = t->times.at; s != END(t->times); s++) {
		double value = s->time->value, hundredths = 100 * fmod(value, 1);

		if (s->kind == DURATION || !value || never_comes(s))
			continue;
		clocked |= s->time->unit == SECONDS;
		if (!dotted && s->time->unit == HOURS && hundredths && is_quarter(hundredths))
			dotted = s;
		if (s->time->unit)
			continue;
		bare++;
		early = early || value > LAST_HOUR ? early : s;
		if (value >= 100 && value <= 100 * LAST_HOUR && is_quarter(fmod(value, 100)))
			quarters++, packed = packed ? packed : s;
	}
	if (dotted)
		doubt_at(*dotted->at,
		         "%.2f is taken as hours with a fraction; if those are minutes, write a "
		         "colon",
		         dotted->time->value);

	const struct stated_time *odd = clocked && early ? early : NULL;

	if (t->minutes && quarters == bare && (clocked || bare >= ENOUGH_ALONE))
		odd = packed;
	if (odd)
		doubt_at(*odd->at,
		         "%.15g is taken as minutes after midnight; if it is a time of day, write "
		         "it with a colon, and if not, write (min) after its heading",
		         odd->time->value);
}

/* No solution may take so many ticks that they overflow, even if it drives on missing roads. */
static void set_pace(const struct time_survey *t, struct instance *in)
{
	struct vehicle_type *type = sole_type(in);
	double longest = fmin(2.0 * in->n * (cost_ceiling(in) + 1), (double)MOST_EDGE_COST);
	struct subdivision ticks = {(double)type->pace, (double)MOST_TICKS / longest};

	admit_times(t, in, &ticks);

	int64_t finer = (int64_t)finest_parts(ticks) / type->pace;

	type->pace *= finer;
	type->max_length *= type->max_length < FOREVER ? finer : 1;
	for (int v = 0; v < in->n && in->service; v++)
		in->service[v] *= finer;
	for (int v = 0; v < in->n && in->window; v++) {
		in->window[v].earliest *= finer;
		in->window[v].latest *= in->window[v].latest < FOREVER ? finer : 1;
	}
}

static void set_visit(const struct time_survey *t, struct instance *in,
                      const struct listed_times *v)
{
	struct file_line at = t->stops->list.at[v->stop].at;

	if (t->windows)
		in->window[v->stop] =
		        window_of(t, in, v->window, "the window of", node_label(in, v->stop), at);
	if (!in->service || !v->service.given)
		return;
	if (!is_depot(in, v->stop))
		in->service[v->stop] = ticks_of(t, in, v->service, at);
	else if (v->service.value)
		warn_at(at, "service at the depot, %s, is not counted; open it that much later",
		        node_label(in, v->stop).text);
}

void set_times(const struct time_survey *t, struct instance *in)
{
	bool services = t->services && can_convert(t, in);

	doubt_minutes(t);
	doubt_clocks(t);
	in->epoch = t->epoch ? t->epoch : in->epoch;
	if (is_plain(in) && !in->tick_rate)
		set_pace(t, in);
	if (is_plain(in) && t->limit.value)
		set_route_limit(in, MAX(whole_ticks(in, limit_amount(t, in), t->at), 1));
	if (t->windows)
		NEW(in->window, in->n);
	if (services && !in->service)
		NEW(in->service, in->n);
	for (int v = 0; v < in->n; v++) {
		if (t->windows)
			in->window[v].latest = FOREVER;
		if (services && !is_depot(in, v) && !in->service[v])
			in->service[v] = ticks_of(t, in, t->service, t->at);
	}
	for (const struct listed_times *v = t->stops->visits.at; v != END(t->stops->visits); v++)
		set_visit(t, in, v);
}

void limit_vehicle(const struct time_survey *t, const struct instance *in,
                   struct vehicle_type *type)
{
	double limit = without_error(limit_amount(t, in));

	if (!limit)
		return;
	if (is_length_unit(t->limit.unit) && type->max_distance == FOREVER)
		type->max_distance = (int64_t)fmin(limit, (double)FOREVER);
	if (!is_length_unit(t->limit.unit) && MIN(type->max_length, type->max_duration) == FOREVER)
		type->max_length =
		        in->tick_rate ? whole_ticks(in, limit, t->at)
		                      : llround(fmin(limit * (double)type->pace, (double)FOREVER));
}
