/*
 * A day that is under way.  Each route is driven again by its own times, up to now.  What it has
 * begun by then goes on record in its vehicle's type, with those times; so every later tool plans
 * only the rest, and needs to know nothing of the plan.
 */
#include "import/plan/commit.h"
#include "import/plan/given_visits.h"
#include "import/plan/replay.h"
#include "model/cover.h"
#include "model/figures.h"
#include "rules/schedule.h"

#include <strings.h>

/* When a day before today is looked back on. */
#define LONG_AFTER (MOST_TICKS / 4)

static void start_no_sooner(struct instance *in, int v, int64_t time)
{
	int64_t closes = window_at(in, v).latest;

	if (time > closes)
		warn_at((struct file_line){0},
		        "%s starts %s after it closes, which can no longer be helped",
		        node_label(in, v).text, time_label(in, time - closes).text);
	*window_to_edit(in, v) = (struct time_window){time, MAX(time, closes)};
	free(in->stop[v].windows.at);
	in->stop[v].windows = (struct time_windows){0};
}

/*
 * What has started goes on record, with its departure if that is past too.  A release has done its
 * work.  Only the stop that the vehicle is on its way to can still be put off.
 */
static void record_past(struct replay *p)
{
	struct instance *in = p->in;
	struct time_windows *past = &p->type->past;

	free(past->at);
	*past = (struct time_windows){allocate(p->begun, sizeof *past->at), 0};
	for (int i = 1; i <= p->begun; i++) {
		int v = p->type->begun.at[i - 1];
		const struct call_times *at = &p->times.at[i];
		bool delayed = i == p->begun && at->arrival + p->route->delay > at->start;

		in->stop[v].release = in->stop[v].at_depot = 0;
		if (at->start < own_now(p))
			past->at[past->count++] = (struct time_window){
			        at->start, at->departure < own_now(p) ? at->departure : at->start};
		else if (!is_depot(in, v) && (delayed || p->held[i] || p->call->general))
			start_no_sooner(in, v, delayed ? at->arrival + p->route->delay : at->start);
	}
}

static void drop_break(struct instance *in, struct vehicle_type *type, int vehicle, int b)
{
	struct tag *tag = in->vehicle[vehicle].break_tag;
	size_t later = --type->break_count - b;

	free(type->breaks[b].windows.at);
	memmove(type->breaks + b, type->breaks + b + 1, later * sizeof *type->breaks);
	if (tag) {
		free(tag[b].name);
		memmove(tag + b, tag + b + 1, later * sizeof *tag);
	}
}

/* Returns whether any window is left. */
static bool open_from(struct time_windows *windows, int64_t time)
{
	int past = 0;

	while (past < windows->count && windows->at[past].latest < time)
		past++;
	if (past == windows->count)
		return false;
	memmove(windows->at, windows->at + past, (windows->count -= past) * sizeof *windows->at);
	windows->at->earliest = MAX(windows->at->earliest, time);
	return true;
}

/* A break that was taken keeps its time.  One that is overdue is taken as soon as may be. */
static void pin_breaks(struct replay *p)
{
	int64_t idle = p->now; /* once the service that has started is over */

	for (int i = 1; i <= p->begun && p->times.at[i].start < own_now(p); i++)
		idle = MAX(idle, p->times.at[i].start + p->call[i].service + p->route->delay);
	for (int b = p->type->break_count - 1; b >= 0; b--) {
		struct time_windows *windows = &p->type->breaks[b].windows;
		const struct break_times *pause = &p->times.pause[b];
		bool taken = pause->before && pause->start < own_now(p);
		bool missed =
		        !pause->before && windows->at[windows->count - 1].latest < p->times.leaves;
		int64_t start = taken ? pause->start : idle;

		if (missed || (p->route->broken && (!taken || pause->before > p->begun))) {
			drop_break(p->in, p->type, p->route->vehicle, b);
		} else if (taken || !open_from(windows, idle)) {
			*windows->at = (struct time_window){start, start};
			windows->count = 1;
		}
	}
}

static int64_t count_stops(const struct instance *in, struct int_list list)
{
	int64_t stops = 0;

	for (int i = 0; i < list.count; i++)
		stops += !is_depot(in, list.at[i]);
	return stops;
}

/* On its way home, or there, it can do more only by another trip from that depot. */
static void head_home(struct replay *p)
{
	struct vehicle_type *type = p->type;
	int64_t stops = count_stops(p->in, type->begun);

	if (!list_holds(type->reloads, type->end) || p->begun - stops + 2 > type->max_trips ||
	    p->now >= latest_return(p->in, type)) {
		type->max_stops = MIN(type->max_stops, stops);
		return;
	}

	struct route route = {p->in->vehicle[p->route->vehicle].type, -1, type->begun.at, p->begun};
	bool was_feasible = price_route(p->in, route, NULL).feasible;

	type->begun.at = reallocate(type->begun.at, p->begun + 1, sizeof *type->begun.at);
	type->begun.at[type->begun.count++] = type->end;
	route = (struct route){route.type, -1, type->begun.at, type->begun.count};
	if (was_feasible && !price_route(p->in, route, NULL).feasible) {
		type->begun.count--;
		type->max_stops = stops;
		return;
	}
	PUSH(p->route->stops, given_stop_new(type->end, p->route->at));
}

/* The next sheet has this note, so that the vehicle stays out when that is given in its turn. */
static void note_breakdown(struct instance *in, int v)
{
	int column = 0;

	while (column < in->notes.count &&
	       (!in->notes.heading[column] || strcasecmp(in->notes.heading[column], "status") != 0))
		column++;
	if (column == in->notes.count)
		add_note_column(in, "status");

	char **note = &in->notes.cell[(size_t)v * in->notes.count + column];

	free(*note);
	*note = copy_text("broken down");
}

static void forget_begun(struct vehicle_type *type, int i)
{
	int *node = type->begun.at + i;

	memmove(node, node + 1, (--type->begun.count - i) * sizeof *node);
	if (i < type->past.count)
		memmove(type->past.at + i, type->past.at + i + 1,
		        (--type->past.count - i) * sizeof *type->past.at);
}

/* Goods that it has picked up and cannot deliver must be fetched by another. */
static void break_down(struct replay *p)
{
	struct instance *in = p->in;
	struct int_list *begun = &p->type->begun;

	for (int i = begun->count - 1; i >= 0; i--) {
		int v = begun->at[i];
		bool owed =
		        kind_of(in, v) == STOP_PICKUP && !list_holds(*begun, in->stop[v].partner);

		if (owed)
			warn_at(p->route->at,
			        "%s has the goods of %s on board; they are planned to be picked up "
			        "there again, so move that pickup to where they are",
			        vehicle_label(in, p->route->vehicle, 0).text,
			        node_label(in, v).text);
		if (owed || (is_depot(in, v) && i + 1 == begun->count))
			forget_begun(p->type, i);
	}
	for (struct given_stop *row = p->route->stops.at; row != END(p->route->stops); row++)
		row->locked &= list_holds(*begun, row->node);
	p->type->max_stops = count_stops(in, *begun);
	if (begun->count)
		p->type->end = NOWHERE;
	if (begun->count && !in->is_request)
		note_breakdown(in, begun->at[begun->count - 1]);
}

/*
 * Marks what the vehicle has begun, and the deliveries that it has on board.  The next plan may
 * keep these until after a reload, where only its sheet can tell them from goods at the depot.
 */
static void mark_loaded(const struct replay *p, bool *loaded)
{
	struct instance *in = p->in;
	const struct given_stop *stop = p->route->stops.at;
	bool on_trip = p->begun && !is_depot(in, stop[p->begun - 1].node);

	for (int i = 0; i < p->type->begun.count; i++)
		loaded[p->type->begun.at[i]] = true;
	for (int i = p->begun; p->begun && !p->route->broken && i < p->route->stops.count; i++) {
		int v = stop[i].node;

		on_trip &= !is_depot(in, v);
		if (!on_trip && !stop[i].aboard)
			continue;
		if ((loaded[v] = comes_from_depot(in, v)))
			in->stop[v].vehicle = p->route->vehicle;
		if (loaded[v] || !task_of(in, v))
			in->stop[v].release = in->stop[v].at_depot = 0;
	}
	for (int i = 0; i < p->route->stops.count; i++)
		if (loaded[stop[i].node])
			pin_row(in, p->route, &stop[i]);
}

static void set_out(struct replay *p)
{
	const struct call_times *last = &p->times.at[p->begun];
	struct vehicle_type *type = p->type;
	bool there = last->start < own_now(p);

	free(type->begun.at);
	type->begun = (struct int_list){nodes_of(p->route), p->begun};
	type->shift.earliest = type->latest_start = p->times.at[0].departure;
	type->resumes = p->now;
	if (p->route->delay && (there || is_depot(p->in, type->begun.at[p->begun - 1])))
		type->resumes = MAX(p->now, last->departure + p->route->delay);
	if (there && !is_depot(p->in, type->begun.at[p->begun - 1]) &&
	    last->departure > last->start + p->call[p->begun].service) /* an earlier delay */
		type->resumes = MAX(type->resumes, last->departure);
	record_past(p);
	pin_breaks(p);
	if (!p->route->broken && p->begun == p->route->stops.count && type->end != NOWHERE &&
	    last->departure < own_now(p) && p->now < LONG_AFTER)
		head_home(p);
}

static void advance_route(struct instance *in, struct given_route *route, int64_t now, bool *loaded)
{
	struct replay p = replay_route(in, route, now);

	if (p.begun && route->delay && p.type->break_after < FOREVER)
		warn_at(route->at,
		        "the delay of %s is planned as waiting, and so may pass for a rest; see "
		        "that the driver rests in time",
		        vehicle_label(in, route->vehicle, 0).text);
	if (p.begun)
		set_out(&p);
	else if (route->delay)
		p.type->resumes =
		        (route->stops.count ? p.times.at[0].departure : now) + route->delay;
	if (route->broken)
		break_down(&p);
	mark_loaded(&p, loaded);
	replay_free(&p);
}

/* One that sets out only now has had the breaks whose hours are over. */
static void wait_at_start(struct instance *in, int vehicle, int64_t now)
{
	if (in->type[in->vehicle[vehicle].type].begun.count)
		return;

	struct vehicle_type *type = own_type(in, vehicle);

	type->resumes = MAX(type->resumes, now);
	for (int b = type->break_count - 1; b >= 0; b--)
		if (!open_from(&type->breaks[b].windows, type->resumes))
			drop_break(in, type, vehicle, b);
}

static void refuse_repeats(const struct instance *in, struct given_plan *plan)
{
	bool *seen = allocate(in->n, sizeof *seen), *busy = allocate(in->vehicles, sizeof *busy);

	for (struct given_route *r = plan->routes.at; r != END(plan->routes); r++) {
		if (busy[r->vehicle])
			die_at(r->at,
			       "%s has a second route here; under -N each needs a vehicle of "
			       "its own",
			       vehicle_label(in, r->vehicle, 0).text);
		busy[r->vehicle] = true;
		for (const struct given_stop *row = r->stops.at; row != END(r->stops); row++) {
			if (seen[row->node] && !is_depot(in, row->node))
				die_at(row->at,
				       "%s is in the plan twice, so -N cannot tell who has "
				       "it; delete one row",
				       node_label(in, row->node).text);
			seen[row->node] = true;
		}
	}
	free(seen);
	free(busy);
}

static void close_day(struct instance *in, int vehicle)
{
	struct vehicle_type *type = &in->type[in->vehicle[vehicle].type];

	type->max_stops = count_stops(in, type->begun);
	type->resumes = 0;
}

static int day_of(const struct instance *in, int vehicle)
{
	return in->type[in->vehicle[vehicle].type].day;
}

void advance_day(struct instance *in, struct given_plan *plan, int today, int64_t now, bool checked)
{
	bool *loaded = allocate(in->n, sizeof *loaded);

	refuse_repeats(in, plan);
	for (struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		advance_route(in, r,
		              day_of(in, r->vehicle) == today  ? now
		              : day_of(in, r->vehicle) < today ? LONG_AFTER
		                                               : 0,
		              loaded);
	for (int k = 0; k < in->vehicles; k++)
		if (day_of(in, k) == today)
			wait_at_start(in, k, now);
		else if (day_of(in, k) < today)
			close_day(in, k);
	for (int v = 0; v < in->n; v++)
		if (!loaded[v] && comes_from_depot(in, v) && in->days)
			in->stop[v].at_depot = true;
		else if (!loaded[v] && comes_from_depot(in, v))
			in->stop[v].release = MAX(in->stop[v].release, now);
	group_vehicles(in);
	drop_past_days(in, today);
	for (const struct given_route *r = plan->routes.at; r != END(plan->routes) && !checked; r++)
		if (in->type[in->vehicle[r->vehicle].type].begun.count)
			excuse_route(in, r, loaded);
	group_vehicles(in);
	free(loaded);
}
