#include "base/bits.h"
#include "rules/walk.h"

/* The calls of a route of up to this length need no allocation. */
enum { USUAL_CALLS = 128 };

struct violation *violate(struct walk *w, enum rule_id rule, int call, int other, int64_t amount)
{
	w->sum.feasible = false;
	if (!w->found)
		return &w->unread;
	PUSH(*w->found, (struct violation){rule, node_of_call(w->in, w->route, call), other, amount,
	                                   0, w->route.vehicle, call});
	return END(*w->found) - 1;
}

static rule_set rules_to_walk(const struct instance *in)
{
	return (RULE(RULES) - 1) & ~in->spared_rules;
}

int64_t service_time(const struct instance *in, const struct vehicle_type *type, int v)
{
	if (is_depot(in, v))
		return type->reload_time;
	return type->handling < 0 ? service_at(in, v) : in->handling[type->handling].service[v];
}

void list_calls(const struct instance *in, struct route route, struct call *call)
{
	const struct vehicle_type *type = &in->type[route.type];
	int before = start_of(in, type);

	call[0] = (struct call){.window = leaving_window(in, type)};
	for (int i = 1; i <= route.count; before = route.stop[i++ - 1]) {
		int v = route.stop[i - 1];

		call[i] = (struct call){.leg = leg_between(in, type, before, v).time,
		                        .service = setup_time(in, type, before, v) +
		                                   service_time(in, type, v),
		                        .window = window_at(in, v)};
	}
	if (route.count && route.count == type->begun.count &&
	    is_depot(in, before)) /* it has come home, and loads nothing more */
		call[route.count].service = 0;
	call[route.count + 1] =
	        (struct call){.leg = leg_between(in, type, before, end_of(in, type)).time,
	                      .window = {0, latest_return(in, type)}};
	for (rule_set left = is_plain(in) ? 0 : rules_to_walk(in); left; left &= left - 1)
		if (rule_of[lowest_bit(left)]->time)
			rule_of[lowest_bit(left)]->time(in, route, call);
}

static void add_legs(struct walk *w)
{
	const struct instance *in = w->in;

	for (int i = 1, before = start_of(in, w->type); i <= w->route.count + 1; i++) {
		int v = node_of_call(in, w->route, i);
		struct leg leg = leg_between(in, w->type, before, v);

		w->sum.weight += leg.weight;
		w->sum.distance += leg.distance;
		w->sum.travel += leg.time;
		if (i <= w->route.count && is_depot(in, v)) {
			w->sum.trips++;
		} else if (i <= w->route.count) {
			w->sum.stops++;
			w->sum.service +=
			        setup_time(in, w->type, before, v) + service_time(in, w->type, v);
		}
		before = v;
	}
}

/* A break may yet be put off past the route's end, and so end a lateness. */
static void report_lateness(struct walk *w, const struct timetable *t)
{
	for (int i = 0, lates = 0; i < t->calls; i++) {
		bool home = i + 1 == t->calls;

		if (t->at[i].late && !(lates++ && t->call[i].past)) /* one cause is enough there */
			violate(w,
			        !i     ? LATE_LEAVING
			        : home ? LATE_BACK
			               : LATE,
			        i, -1, t->at[i].late)
			        ->lasting = !home && !w->type->break_count && !w->type->rest;
		if (t->at[i].long_ride && !t->late)
			violate(w, LONG_RIDE, i, -1, t->at[i].long_ride);
	}
	for (int b = 0; b < w->type->break_count; b++) {
		const struct break_times *pause = &t->pause[b];

		if (pause->late)
			violate(w, LATE_BREAK, pause->before, b, pause->late)->at_break = true;
		if (pause->too_heavy)
			violate(w, BREAK_LOAD, pause->before, b, 0)->at_break = true;
	}
}

/* The rules of the clock act on each other, so one timetable checks them all. */
static void check_times(struct walk *w)
{
	struct call usual[USUAL_CALLS];
	int calls = w->route.count + 2;
	struct call *call = calls <= USUAL_CALLS ? usual : allocate(calls, sizeof *call);
	struct timetable t = {.type = w->type, .call = call, .calls = calls};
	bool timed = duration_matters(w->in, w->type);

	list_calls(w->in, w->route, call);
	plan_timetable(&t, timed ? LEAVE_SHORTEST : LEAVE_FIRST);
	w->sum.duration = timed ? t.ends - t.leaves : 0;
	w->sum.late = t.late;
	w->sum.feasible &= !t.late && !t.long_rides;
	if (call->general) {
		w->sum.travel = t.driving;
		w->late_cost = t.late_cost;
	}
	if ((t.late || t.long_rides) && w->found) {
		NEW(t.at, calls);
		plan_timetable(&t, t.long_rides ? LEAVE_SHORTEST : LEAVE_FIRST);
		report_lateness(w, &t);
		timetable_free(&t);
	}
	if (call != usual)
		free(call);
}

static void check_rules(struct walk *w, rule_set rules)
{
	for (; rules; rules &= rules - 1) {
		const struct rule *rule = rule_of[lowest_bit(rules)];

		if (rule->check && (rule->in_plain || !is_plain(w->in)))
			rule->check(w);
	}
}

struct route_totals price_route(const struct instance *in, struct route route, violation_vec *found)
{
	struct walk w = {in, &in->type[route.type], route, {.trips = 1, .feasible = true}, found};
	rule_set before_clock = RULE(LATE) - 1;

	if (!route.count)
		return (struct route_totals){.feasible = true};
	add_legs(&w);
	check_rules(&w, rules_to_walk(in) & before_clock);
	if (in->window || !is_plain(in))
		check_times(&w);
	check_rules(&w, rules_to_walk(in) & ~before_clock);
	w.sum.cost = is_plain(in) ? w.sum.weight : cost_at(&w.type->rates, &w.sum);
	return w.sum;
}
