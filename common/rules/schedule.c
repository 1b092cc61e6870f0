#include "rules/schedule.h"

static void add_leg(struct visit *visit, struct leg leg)
{
	visit->leg = leg;
	visit->travel += leg.weight;
	visit->distance += leg.distance;
	visit->driving += leg.time;
}

/* A tour has no vehicle, and its legs take as long as they cost. */
static void schedule_tour(const struct instance *in, const struct solution *s, struct schedule *r)
{
	struct vehicle_type walker = vehicle_type_new();
	struct visit visit = {.kind = VISIT_START, .node = s->stop[0], .trip = 1, .number = 1};

	walker.profile = in->profiles - 1;
	PUSH(r->visits, visit);
	for (int i = 0; i < leg_count(in, s); i++) {
		struct leg leg = leg_between(in, &walker, visit.node, stop_after(s, i));

		visit.kind = i + 1 < s->length ? VISIT_STOP : VISIT_END;
		visit.node = stop_after(s, i);
		visit.number++;
		add_leg(&visit, leg);
		visit.arrival = visit.start = visit.departure = visit.driving;
		PUSH(r->visits, visit);
	}
	r->stops = s->length;
	r->totals = (struct route_totals){.cost = visit.travel,
	                                  .weight = visit.travel,
	                                  .distance = visit.distance,
	                                  .travel = visit.driving,
	                                  .stops = s->length,
	                                  .trips = 1,
	                                  .feasible = true};
}

/*
 * Leaving earlier never ends a route later.  So it may leave a longest day before the end of its
 * shortest timetable.  Where the day is paid for or balanced, only the shortest has the plan's
 * cost.
 */
static void leave_early(const struct instance *in, struct timetable *t, struct call *start)
{
	if (t->call->general && in->balance != BALANCE_TIME) {
		plan_timetable(t, LEAVE_EARLY); /* it minds the costs and the limits by itself */
		return;
	}
	if (duration_matters(in, t->type)) {
		plan_timetable(t, LEAVE_SHORTEST);
		if (t->late || t->type->rates.duration || t->type->regular < FOREVER ||
		    in->balance == BALANCE_TIME)
			return;
		start->release =
		        MAX(start->release, MIN(t->leaves, t->ends - t->type->max_duration));
	}
	plan_timetable(t, LEAVE_EARLY);
}

/*
 * If the route can leave at time 0 and wait the least, no opening hour has had a say.  Nobody means
 * midnight by that, so it leaves as its deadlines demand.  A request's times count from any zero.
 */
static void leave_late(const struct instance *in, struct timetable *t)
{
	plan_timetable(t,
	               is_plain(in) || duration_matters(in, t->type) ? LEAVE_SHORTEST : LEAVE_LATE);
	if (!t->leaves && !in->epoch && !in->is_request)
		plan_timetable(t, LEAVE_LAST);
}

/* A break or a rest on a leg that starts at this visit. */
static void add_pause(struct schedule *r, const struct break_times *pause, struct visit visit,
                      struct leg leg)
{
	visit.kind = VISIT_BREAK;
	visit.node = NOWHERE;
	visit.leg = (struct leg){0};
	visit.setup = visit.delay = 0;
	visit.begun = visit.aboard = false;
	visit.driving += pause->driven;
	if (pause->driven)
		visit.distance +=
		        llround((double)leg.distance * (double)pause->driven / (double)leg.time);
	visit.arrival = pause->reached;
	visit.start = pause->start;
	visit.departure = visit.start + visit.service;
	visit.late = pause->late;
	PUSH(r->visits, visit);
}

/* Those on the leg to call i.  A type has either breaks or rests. */
static void add_pauses(struct schedule *r, const struct timetable *t, int i, struct visit from,
                       struct leg leg)
{
	for (from.pause = 0; from.pause < t->type->break_count; from.pause++) {
		from.service = t->type->breaks[from.pause].length;
		if (t->pause[from.pause].before == i)
			add_pause(r, &t->pause[from.pause], from, leg);
	}
	from.pause = REST;
	from.service = t->type->rest;
	for (const struct break_times *rest = t->rests.at; rest != END(t->rests); rest++)
		if (rest->before == i)
			add_pause(r, rest, from, leg);
}

/* Turns the visit to call i - 1 into that to call i, but for its leg and its times. */
static void arrive(const struct instance *in, struct route route, int i, struct visit *visit)
{
	const struct vehicle_type *type = &in->type[route.type];
	int before = visit->node, v = i > route.count ? end_of(in, type) : route.stop[i - 1];

	visit->node = v;
	visit->kind = i > route.count ? VISIT_END : is_depot(in, v) ? VISIT_RELOAD : VISIT_STOP;
	visit->number += visit->kind != VISIT_RELOAD;
	visit->begun = i <= type->begun.count;
	visit->aboard = type->begun.count && !visit->begun && visit->trip > 1 &&
	                visit->kind == VISIT_STOP && in->stop[visit->node].vehicle >= 0 &&
	                !in->stop[visit->node].release && comes_from_depot(in, visit->node);
	visit->setup = visit->kind == VISIT_END ? 0 : setup_time(in, type, before, v);
	visit->service = visit->kind == VISIT_END ? 0 : service_time(in, type, v);
	if (visit->kind == VISIT_RELOAD) {
		visit->trip++;
		trip_load(in, route, i, visit->on_board);
	} else if (visit->kind == VISIT_STOP) {
		visit->load += demand_at(in, v, 0);
		for (int k = 0; k < load_kinds(in); k++)
			visit->on_board[k] += pickup_at(in, v, k) - demand_at(in, v, k);
	}
}

static void schedule_route(const struct instance *in, struct route route, struct schedule *r)
{
	const struct vehicle_type *type = &in->type[route.type];
	bool stands_by = route.count && route.count == type->begun.count &&
	                 route.stop[route.count - 1] == type->end &&
	                 !memcmp(route.stop, type->begun.at, route.count * sizeof *route.stop);

	r->totals = price_route(in, route, NULL);
	r->stops = r->totals.stops;

	/* A vehicle that came home to load again, and got nothing, has simply come home. */
	r->totals.trips -= stands_by;
	route.count -= stands_by;

	struct call *call = allocate(route.count + 2, sizeof *call);
	struct timetable t = {.type = type, .call = call, .calls = route.count + 2};
	struct visit visit = {.kind = VISIT_START, .node = start_of(in, type), .trip = 1};

	NEW(t.at, t.calls);
	list_calls(in, route, call);
	if (in->leave_early)
		leave_early(in, &t, call);
	else
		leave_late(in, &t);
	trip_load(in, route, 0, visit.on_board);
	for (int i = 0; i < t.calls - in->open; i++) {
		if (i) {
			struct visit before = visit;

			arrive(in, route, i, &visit);

			struct leg leg = leg_between(in, type, before.node, visit.node);

			visit.delay =
			        in->traffic.count
			                ? t.at[i].driving -
			                          llround((double)leg.time /
			                                  (in->free_speed ? in->free_speed : 1))
			                : 0;
			leg.time = t.at[i].driving;
			add_pauses(r, &t, i, before, leg);
			add_leg(&visit, leg);
		}
		visit.arrival = t.at[i].arrival;
		visit.start = t.at[i].start;
		visit.departure = t.at[i].departure;
		visit.late = t.at[i].late;
		PUSH(r->visits, visit);
	}
	free(call);
	timetable_free(&t);
}

bool next_schedule(const struct instance *in, const struct solution *s, struct schedule *r)
{
	if (!next_route(in, s, &r->walk)) {
		free(r->visits.at);
		*r = (struct schedule){0};
		return false;
	}
	r->route = r->walk.number;
	r->type = r->walk.route.type;
	r->vehicle = r->walk.route.vehicle;
	r->visits.count = 0;
	if (has_depot(in))
		schedule_route(in, r->walk.route, r);
	else
		schedule_tour(in, s, r);
	return true;
}

int_vec route_path(const struct schedule *r)
{
	int_vec path = {0};

	for (const struct visit *at = r->visits.at; at != END(r->visits); at++)
		if (at->node != NOWHERE)
			PUSH(path, at->node);
	return path;
}

int violating_visit(const struct schedule *r, const struct violation *v)
{
	int i = 0;

	for (int call = 0; i + 1 < r->visits.count; i++) {
		const struct visit *at = &r->visits.at[i];

		if (at->kind == VISIT_BREAK ? v->at_break && at->pause == v->other
		                            : call++ == v->call && !v->at_break)
			break;
	}
	return i;
}

bool comes_from_depot(const struct instance *in, int v)
{
	for (int k = 0; k < load_kinds(in) && kind_of(in, v) == STOP_CUSTOMER; k++)
		if (demand_at(in, v, k))
			return true;
	return false;
}
