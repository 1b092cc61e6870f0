/* A fleet's clock: the tick, the speeds, and all windows, shifts, breaks and limits. */
#include "import/build/fleet.h"
#include "model/units.h"
#include "rules/route.h"

enum { DAY = 86400, LAST_HOUR = 24, SHORTEST_RANGE = 5000 /* metres */ };

/* In km/h, or 0. */
static double speed_of(const struct instance *in, const struct listed_vehicle *v)
{
	if (v->speed.value < 0)
		return in->speed;
	return v->speed.value * unit_size(v->speed.unit ? v->speed.unit : usual_length(in)) / 1000;
}

/* The seconds that it takes for a weight, or for a unit of the profile's times; 0 if unknown. */
static double slowness(const struct instance *in, const struct listed_vehicle *v, double rate)
{
	if (rate)
		return 1 / rate;
	if (weights_are_times(in))
		return seconds_per_cost(in);
	return cost_unit(in) && speed_of(in, v)
	               ? unit_size(cost_unit(in)) / in->scale * 3.6 / speed_of(in, v)
	               : 0;
}

/* Whether it is known how long each vehicle takes. */
static bool knows_travel(const struct fleet_build *b)
{
	const struct instance *in = b->in;
	const struct listed_vehicle *with = NULL, *without = NULL;
	time_vec times = list_times(b->s, b->vehicles);
	bool timed = times.count || b->r->overrides->limit || b->s->traffic.count;

	free(times.at);
	for (int t = in->types - 1; t >= 0; t--) {
		const struct listed_vehicle *v = &b->vehicles->at[t];
		*(v->speed.value > 0 ? &with : &without) = v;
		timed |= v->time_cost.value > 0;
	}
	if (with && (in->tick_rate || weights_are_times(in)))
		warn_at(with->at, "the roads have their own times, so the vehicles' speeds are not "
		                  "used; give -V to go by distances and speeds");
	if (in->tick_rate || seconds_per_cost(in))
		return true;
	if (with && timed && !cost_unit(in))
		die_at(with->at,
		       "%s has a speed, but the distances have no unit; give -U m, -U km or -U mi",
		       listed_label(with).text);
	if (with && without && timed)
		die_at(without->at, "%s has no speed, and others have; write one, or give -V",
		       listed_label(without).text);
	return !without && cost_unit(in);
}

/* Where shifts are the only times, a plan by distance is still of use. */
static void drop_lone_shifts(struct fleet_build *b)
{
	time_vec times = list_times(b->s, b->vehicles);
	int others = times.count;

	for (const struct listed_vehicle *v = b->vehicles->at; v != END(*b->vehicles); v++)
		others -= v->shift.end[0].given + v->shift.end[1].given;
	if (times.count && !others && !b->s->traffic.count) {
		warn_at(*times.at->at,
		        "the shifts are not kept, since only distances are known; give the speed "
		        "in km/h with -V, or a matrix of travel times");
		for (struct listed_vehicle *v = b->vehicles->at; v != END(*b->vehicles); v++)
			v->shift = (struct listed_window){0};
	}
	free(times.at);
}

/* No shift lies within the first 24 minutes of a day, or lasts as little. */
static void take_as_hours(struct time *time, struct time last)
{
	if (time->given && !time->unit && last.given && last.value <= LAST_HOUR && last.value > 1)
		time->unit = HOURS;
}

static void guess_hours(struct listed_vehicle *v)
{
	take_as_hours(&v->max_hours, v->max_hours);
	take_as_hours(&v->max_driving, v->max_driving);
	take_as_hours(&v->regular, v->regular);
	take_as_hours(&v->break_after, v->break_after);
	take_as_hours(&v->latest_start, v->latest_start);
	for (int end = 0; end < 2; end++) {
		take_as_hours(&v->shift.end[end], v->shift.end[v->shift.end[1].given]);
		for (struct listed_break *rest = v->breaks.at; rest != END(v->breaks); rest++)
			take_as_hours(&rest->window.end[end], rest->window.end[1]);
	}
}

/*
 * The tick divides every time and every vehicle's pace.  If many odd speeds make that too fine,
 * paces are rounded down, by a few parts in a million, so that what fits exactly still does.
 */
static void set_tick(struct fleet_build *b, double profile_rate)
{
	struct instance *in = b->in;
	const struct listed_vehicle *row = b->vehicles->at;
	double longest = profile_rate ? UINT32_MAX : cost_ceiling(in) + 1, most = DAY;

	for (int t = 0; t < in->types; t++)
		most = fmax(most,
		            longest * (in->tick_rate ? slowness(in, &row[t], profile_rate) : 1));

	struct subdivision ticks = {1, (double)MOST_TICKS / most};

	double top = top_share(b);

	admit_times(&b->times, in, &ticks);
	ticks.rough |= b->s->traffic.count > 0; /* so that a tick's rounding is of no account */
	for (int t = 0; t < in->types && in->tick_rate; t++)
		admit_amount(&ticks, slowness(in, &row[t], profile_rate) / top);

	double parts = finest_parts(ticks);

	for (int t = 0; t < in->types; t++) {
		double pace =
		        parts / top * (in->tick_rate ? slowness(in, &row[t], profile_rate) : 1);

		in->type[t].pace = (int64_t)CLAMP(without_error(pace), 1, (double)MOST_LOAD);
	}
	in->tick_rate = in->tick_rate ? parts : 0;
}

static int compare_openings(const void *a, const void *b)
{
	const struct time_window *x = a, *y = b;

	return (x->earliest > y->earliest) - (x->earliest < y->earliest);
}

/* Windows that overlap become one. */
static void set_several_windows(struct fleet_build *b, int v)
{
	struct instance *in = b->in;
	const struct listed_stop *listed = &b->s->list.at[v];
	int count = listed->rules->windows.count + 1, kept = 1;
	struct time_window *w = allocate(count, sizeof *w);

	w[0] = in->window[v];
	for (int i = 1; i < count; i++)
		w[i] = window_of(&b->times, in, listed->rules->windows.at[i - 1].end, "a window of",
		                 node_label(in, v), listed->at);
	qsort(w, count, sizeof *w, compare_openings);
	for (int i = 1; i < count; i++)
		if (w[i].earliest > w[kept - 1].latest)
			w[kept++] = w[i];
		else
			w[kept - 1].latest = MAX(w[kept - 1].latest, w[i].latest);
	in->window[v] = (struct time_window){w[0].earliest, w[kept - 1].latest};
	if (kept > 1 && is_depot(in, v))
		complain(b->r, listed->at,
		         "the depot %s has several windows; give it one, and the vehicles their "
		         "shifts",
		         node_label(in, v).text);
	if (kept > 1)
		in->stop[v].windows = (struct time_windows){w, kept};
	else
		free(w);
}

static void set_stop_hours(struct fleet_build *b, int v)
{
	struct instance *in = b->in;
	const struct listed_stop *listed = &b->s->list.at[v];

	if (listed->rules && listed->rules->windows.count)
		set_several_windows(b, v);
	if (listed->rules && !is_depot(in, v))
		in->stop[v].release = ticks_of(&b->times, in, listed->rules->release, listed->at);
}

static void check_shipment_hours(struct fleet_build *b, int v)
{
	const struct instance *in = b->in;
	int pickup = in->stop[v].partner;

	if (window_at(in, v).latest < window_at(in, pickup).earliest)
		complain(b->r, b->s->list.at[v].at,
		         "shipment \"%.60s\": its delivery closes at %s, before its pickup opens "
		         "at %s; mend one of the two windows",
		         b->s->list.at[v].rules->shipment,
		         clock_label(in, window_at(in, v).latest).text,
		         clock_label(in, window_at(in, pickup).earliest).text);
}

static int compare_breaks(const void *a, const void *b)
{
	const struct break_rule *x = a, *y = b;

	return compare_openings(x->windows.at, y->windows.at);
}

static void set_breaks(struct fleet_build *b, const struct listed_vehicle *v,
                       struct vehicle_type *type)
{
	const struct instance *in = b->in;
	int64_t free_from = type->shift.earliest;

	type->waives_breaks = true;
	NEW(type->breaks, type->break_count = v->breaks.count);
	for (int i = 0; i < v->breaks.count; i++) {
		const struct listed_break *listed = &v->breaks.at[i];
		struct time_window w = window_of(&b->times, in, listed->window.end,
		                                 "the break window of", listed_label(v), v->at);

		type->breaks[i].length = listed->length.given
		                                 ? ticks_of(&b->times, in, listed->length, v->at)
		                                 : w.latest - w.earliest;
		w.latest = listed->length.given ? w.latest : w.earliest;
		type->breaks[i].windows = (struct time_windows){duplicate(&w, 1, sizeof w), 1};
	}
	qsort(type->breaks, type->break_count, sizeof *type->breaks, compare_breaks);
	for (const struct break_rule *rule = type->breaks; rule < type->breaks + type->break_count;
	     rule++) {
		int64_t begins = MAX(free_from, rule->windows.at->earliest);

		free_from = begins + rule->length;
		if (!b->r->complaints &&
		    (begins > rule->windows.at->latest || free_from > type->shift.latest ||
		     rule->length > type->max_duration))
			complain(b->r, v->at,
			         "the break of %s, %s from %s, does not fit in its shift; move the "
			         "break's window, or lengthen the shift",
			         listed_label(v).text, time_label(in, rule->length).text,
			         clock_label(in, rule->windows.at->earliest).text);
	}
}

/* Beside distances in metres, a bare range is in km unless it is long enough to be in metres. */
static void set_range(struct fleet_build *b, const struct listed_vehicle *v,
                      struct vehicle_type *type)
{
	const struct instance *in = b->in;
	struct measure range = v->range;
	bool metres = cost_unit(in) == METRES || in->distance_rate;

	need_distances(b, v, "a range", range);
	if (!range.unit)
		range.unit = metres && range.value >= SHORTEST_RANGE ? METRES : usual_length(in);
	type->max_distance = (int64_t)fmin(without_error(distance_of(in, range)), (double)FOREVER);
}

static void set_vehicle_hours(struct fleet_build *b, const struct listed_vehicle *v,
                              struct vehicle_type *type)
{
	const struct instance *in = b->in;
	const struct time_survey *t = &b->times;

	type->shift = window_of(t, in, v->shift.end, "the shift of", listed_label(v), v->at);
	type->reload_time = ticks_of(t, in, v->reload, v->at);
	if (v->latest_start.given)
		type->latest_start = ticks_of(t, in, v->latest_start, v->at);
	if (type->latest_start < type->shift.earliest)
		complain(b->r, v->at,
		         "%s must leave by %s, before its shift begins; mend one of the two",
		         listed_label(v).text, clock_label(in, type->latest_start).text);
	if (v->max_hours.given)
		type->max_duration = ticks_of(t, in, v->max_hours, v->at);
	if (v->max_driving.given)
		type->max_travel = ticks_of(t, in, v->max_driving, v->at);
	if (v->breaks.count)
		set_breaks(b, v, type);
	if (v->range.value > 0)
		set_range(b, v, type);
	limit_vehicle(t, in, type);
}

void set_hours(struct fleet_build *b)
{
	struct instance *in = b->in;
	double profile_rate = in->tick_rate;

	in->tick_rate = knows_travel(b);
	if (!in->tick_rate && cost_unit(in))
		drop_lone_shifts(b);
	for (int t = 0; t < in->types && in->tick_rate; t++)
		guess_hours(&b->vehicles->at[t]);
	b->times = survey_times(in, b->s, b->vehicles, b->r->overrides, b->at);
	b->times.reading = b->r;
	set_tick(b, profile_rate);
	set_times(&b->times, in);
	for (int v = 0; v < in->n; v++)
		set_stop_hours(b, v);
	for (int v = 0; v < in->n; v++)
		if (kind_of(in, v) == STOP_DELIVERY)
			check_shipment_hours(b, v);
	for (int t = 0; t < in->types; t++)
		set_vehicle_hours(b, &b->vehicles->at[t], &in->type[t]);
}
