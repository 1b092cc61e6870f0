#include "import/plan/replay.h"

#include "model/figures.h"
#include "rules/schedule.h"

#define HALF_MINUTE 30.5 /* and what a reply's whole seconds add */

/* A sheet's times are rounded to the minute, so only a greater difference means anything. */
static int64_t tolerance(const struct instance *in)
{
	return has_clock(in) ? (int64_t)(HALF_MINUTE / seconds_per_tick(in)) : 1;
}

static bool is_later(const struct instance *in, int64_t stated, int64_t own)
{
	return stated != UNSTATED && stated - own > tolerance(in);
}

static int64_t as_told(const struct replay *p, int64_t stated, int64_t own)
{
	return stated != UNSTATED && (is_later(p->in, stated, own) || is_later(p->in, own, stated))
	               ? MAX(stated - p->rounding, 0)
	               : own;
}

/* When the sheet that we write for it has it leave, take each break, and start each call. */
static int64_t usual_times(const struct instance *in, struct route route, int64_t *pause,
                           int64_t *start)
{
	struct solution s = solution_of_routes(in, &route, 1);
	int64_t leaves = 0;

	for (struct schedule r = {0}; next_schedule(in, &s, &r);) {
		leaves = r.visits.at[0].departure;
		for (const struct visit *at = r.visits.at; at != END(r.visits); at++)
			if (at->kind != VISIT_BREAK)
				*start++ = at->start;
			else if (at->pause != REST)
				pause[at->pause] = at->start;
	}
	free(s.stop);
	return leaves;
}

static bool is_ahead(const struct replay *p, int64_t stated, int64_t own)
{
	return p->rounding ? stated != UNSTATED && stated - p->rounding > own
	                   : is_later(p->in, stated, own);
}

/* The stated times still hold where stops were cancelled, or an earlier replanning made it wait. */
static void keep_stated_times(struct replay *p)
{
	for (int i = 1; i + 1 < p->times.calls; i++) {
		const struct given_stop *stop = &p->route->stops.at[i - 1];
		const struct call_times *at = &p->times.at[i];

		if ((p->held[i] = is_ahead(p, stop->start, at->start))) {
			p->call[i].window =
			        (struct time_window){stop->start - p->rounding,
			                             MAX(stop->start, p->call[i].window.latest)};
			plan_timetable(&p->times, LEAVE_FIRST);
		}
		if (is_ahead(p, stop->departure, at->departure)) {
			p->call[i].release = stop->departure - p->rounding;
			plan_timetable(&p->times, LEAVE_FIRST);
		}
	}
}

/* A later start than the driver was told counts as late, so that no break gets in before it. */
static void aim_at(struct replay *p, int i, int64_t usual)
{
	struct call *call = &p->call[i];
	int64_t stated = p->route->stops.at[i - 1].start,
	        told = stated == UNSTATED ? usual : stated + tolerance(p->in);

	for (int k = 0; call->several && k < call->several->count; k++)
		if (!k || call->several->at[k].earliest <= told)
			call->window = call->several->at[k];
	call->several = NULL;
	call->window.latest = CLAMP(told, call->window.earliest, call->window.latest);
}

/* A departure that was rounded down makes the day seconds too long, where it waits later on. */
static void keep_longest_day(struct replay *p)
{
	int64_t leaves = p->call->window.earliest, late = p->times.late;
	int64_t over = p->times.ends - leaves - p->type->max_duration, ends = p->times.ends;

	if (over <= 0 || over > 2 * tolerance(p->in))
		return;
	p->call->window = (struct time_window){leaves + over, leaves + over};
	plan_timetable(&p->times, LEAVE_FIRST);
	if (p->times.late <= late && p->times.ends <= ends)
		return;
	p->call->window = (struct time_window){leaves, leaves};
	plan_timetable(&p->times, LEAVE_FIRST);
}

/* A break often fits on several legs equally well, so it is held to the time that it had. */
static void drive_again(struct replay *p)
{
	const struct instance *in = p->in;
	int *node = nodes_of(p->route), vehicle = p->route->vehicle;
	struct route route = {in->vehicle[vehicle].type, vehicle, node, p->route->stops.count};
	int64_t pause[MOST_BREAKS], *start = allocate(route.count + 2, sizeof *start);

	for (int b = 0; b < MOST_BREAKS; b++)
		pause[b] = UNSTATED; /* if it is waived */

	int64_t leaves = as_told(p, p->route->leaves, usual_times(in, route, pause, start));
	struct vehicle_type driver = vehicle_type_copy(p->type);

	for (int b = 0; b < driver.break_count; b++) {
		if (p->route->breaks == driver.break_count)
			pause[b] = as_told(p, p->route->pause[b], pause[b]);
		if (pause[b] == UNSTATED)
			continue;
		*driver.breaks[b].windows.at = (struct time_window){pause[b], pause[b]};
		driver.breaks[b].windows.count = 1;
	}
	p->times = (struct timetable){&driver, NEW(p->call, route.count + 2), route.count + 2};
	NEW(p->times.at, p->times.calls);
	NEW(p->held, p->times.calls);
	list_calls(in, route, p->call);
	if (p->rounding)
		leaves = MAX(leaves, MIN(leaves + p->rounding,
		                         MAX(p->call[0].window.earliest, p->call[0].release)));
	p->call[0] = (struct call){.window = {leaves, leaves}, .general = p->call->general};
	for (int i = 1; i <= route.count; i++)
		aim_at(p, i, start[i]);
	plan_timetable(&p->times, LEAVE_FIRST);
	keep_stated_times(p);
	keep_longest_day(p);
	p->times.type = p->type;
	vehicle_type_free(&driver);
	free(node);
	free(start);
}

/*
 * A stated time may have been rounded up, which can make the vehicle late by seconds.  The earliest
 * times that round to those stated are no later than the true ones, so they are on time.
 */
static void allow_for_rounding(struct replay *p)
{
	if (!has_clock(p->in) || !p->times.late)
		return;

	struct replay sooner = *p;

	sooner.rounding = (int64_t)((HALF_MINUTE - 1) / seconds_per_tick(p->in));
	drive_again(&sooner);
	if (sooner.times.late < p->times.late)
		SWAP(struct replay, sooner, *p);
	replay_free(&sooner);
}

/* A leg under way stands; but a vehicle that has broken down does not get to its end. */
static int count_begun(const struct replay *p)
{
	const struct given_route *route = p->route;
	const struct call_times *at = p->times.at;
	int count = 0;

	while (count < route->stops.count && !route->stops.at[count].stranded &&
	       (route->broken ? at[count + 1].start : at[count].departure) < own_now(p))
		count++;
	for (int i = count; i < route->stops.count; i++)
		count = route->stops.at[i].begun ? i + 1 : count;
	return count;
}

struct replay replay_route(struct instance *in, struct given_route *route, int64_t now)
{
	struct replay p = {in, route, own_type(in, route->vehicle), now};

	if (route->stops.count) {
		drive_again(&p);
		allow_for_rounding(&p);
		p.begun = count_begun(&p);
	}
	return p;
}

void replay_free(struct replay *p)
{
	free(p->call);
	timetable_free(&p->times);
	free(p->held);
}
