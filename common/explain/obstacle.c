/*
 * Why the test with detours is a proof.  Take any valid route that serves the stop, and drop its
 * other stops and reloads.  Shortest paths are no longer than what was driven in between, so the
 * vehicle can keep the times of the stop and of its breaks, and wait where it has time to spare.
 * Only what depends on the stops dropped must be relaxed: setup, which a neighbour at the same
 * place may have done; the load during a break; traffic; and a release or a ride from the depot,
 * which a later trip may have met.
 */
#include "explain/obstacle.h"

#include "model/cover.h"
#include "rules/route.h"

/* For proofs, in the detours' unit: a call counts as so many legs, and all as so many at most. */
enum { LEGS_PER_CALL = 128, MOST_LEGS = 128000000 };

struct trial {
	const struct instance *in;
	const struct vehicle_type *type;
	struct detours *detours;
	struct route route;
	struct obstacle found;
};

/* Notes the obstacle, if it is one. */
static bool exceeds(struct trial *t, enum obstacle_kind kind, int64_t needed, int64_t allowed)
{
	if (needed <= allowed)
		return false;
	t->found.kind = kind;
	t->found.needed = needed;
	t->found.allowed = allowed;
	return true;
}

static bool is_unfit(struct trial *t, int v)
{
	const struct instance *in = t->in;
	const struct stop *stop = &in->stop[v];

	t->found.node = v;
	t->found.other = missing_skill(t->type, stop);
	if (!(days_of(stop) >> t->type->day & 1) || (stop->crew && stop->crew != t->type->crew))
		return exceeds(t, OBSTACLE_DAY, 1, 0);
	if (stop->vehicle >= 0 && in->vehicle[stop->vehicle].type != t->route.type)
		return exceeds(t, OBSTACLE_VEHICLE, 1, 0);
	if (t->found.other >= 0)
		return exceeds(t, OBSTACLE_SKILL, 1, 0);
	for (int k = 0; k < load_kinds(in); k++) {
		int64_t least =
		        MIN(demand_at(in, v, k), stop->units ? unit_of_load(in) : MOST_LOAD);

		t->found.other = k;
		if (exceeds(t, OBSTACLE_LOAD, MAX(least, pickup_at(in, v, k)),
		            t->type->capacity[k]))
			return true;
	}
	return false;
}

static void relax(const struct trial *t, struct call *call)
{
	const struct vehicle_type *type = t->type;

	for (int i = 0; i < t->route.count + 2; i++) {
		call[i].too_heavy = 0;
		call[i].traffic.count = 0;
		if (type->reloads.count && call[i].ride_from &&
		    t->in->stop[t->route.stop[i - 1]].partner < 0)
			call[i].ride_from = 0;
		if (type->reloads.count)
			call[i].release = i == type->begun.count ? type->resumes : 0;
		if (i > type->begun.count && i <= t->route.count)
			call[i].service = service_time(t->in, type, t->route.stop[i - 1]);
	}
}

/* Sets the calls' legs, and adds up the route. */
static bool lacks_road(struct trial *t, struct call *call, struct route_totals *sum)
{
	int count = t->route.count;

	for (int i = 1, a = t->type->start, b; i <= count + 1; i++, a = b) {
		b = i > count ? t->type->end : t->route.stop[i - 1];

		struct leg leg = t->detours && i > t->type->begun.count
		                         ? least_leg(t->detours, t->type, a, b, i > count)
		                         : leg_between(t->in, t->type, a, b);

		if (leg.missing) {
			t->found.node = i > count                  ? a
			                : i > t->type->begun.count ? b
			                                           : t->found.node;
			t->found.other = i > count;
			return exceeds(t, OBSTACLE_ROAD, 1, 0);
		}
		sum->travel += call[i].leg = leg.time;
		sum->distance += leg.distance;
		sum->service += call[i].service;
		sum->stops += i <= count && !is_depot(t->in, b);
	}
	return false;
}

static void note_lateness(struct trial *t, struct timetable *times)
{
	int last = times->calls - 1;

	NEW(times->at, times->calls);
	plan_timetable(times, LEAVE_FIRST);
	exceeds(t, OBSTACLE_BREAK, times->late, 0);
	for (int i = last; i >= 0; i--) {
		int64_t start = times->at[i].start, closes = start - times->at[i].late;

		if (!i && times->call->release > closes)
			exceeds(t, OBSTACLE_RELEASE, start, closes);
		else if (i == last)
			exceeds(t, OBSTACLE_SHIFT, start, closes);
		else if (i > t->type->begun.count && exceeds(t, OBSTACLE_WINDOW, start, closes))
			t->found.node = t->route.stop[i - 1];
	}
	timetable_free(times);
}

static bool is_late(struct trial *t, const struct call *call)
{
	struct timetable times = {.type = t->type, .call = call, .calls = t->route.count + 2};

	plan_timetable(&times, t->type->max_duration < FOREVER ? LEAVE_SHORTEST : LEAVE_FIRST);
	if (times.late)
		note_lateness(t, &times);
	return times.late || (times.long_rides && exceeds(t, OBSTACLE_RIDE, 1, 0)) ||
	       exceeds(t, OBSTACLE_DURATION, times.ends - times.leaves, t->type->max_duration);
}

static bool is_beyond_limits(struct trial *t, int v)
{
	const struct vehicle_type *type = t->type;
	struct call *call = allocate(t->route.count + 2, sizeof *call);
	struct route_totals sum = {0};

	t->found.node = v;
	list_calls(t->in, t->route, call);
	if (t->detours)
		relax(t, call);

	bool beyond =
	        lacks_road(t, call, &sum) ||
	        exceeds(t, OBSTACLE_STOPS, sum.stops, type->max_stops) ||
	        exceeds(t, OBSTACLE_RANGE, sum.distance, type->max_distance) ||
	        exceeds(t, OBSTACLE_RELEASE, t->in->stop[v].release, window_at(t->in, v).latest) ||
	        is_late(t, call) || exceeds(t, OBSTACLE_DRIVING, sum.travel, type->max_travel) ||
	        exceeds(t, OBSTACLE_LENGTH, sum.travel + sum.service, type->max_length);

	free(call);
	return beyond;
}

struct obstacle type_obstacle(const struct instance *in, int type, int v, struct detours *detours)
{
	struct trial t = {in, &in->type[type], detours, {type, -1}, {NO_OBSTACLE, v, type}};
	struct int_list begun = t.type->begun;
	int partner = in->stop[v].partner, pair[] = {v, partner};
	int_vec stops = {0};

	if (list_holds(begun, v) || is_unfit(&t, v) || (partner >= 0 && is_unfit(&t, partner)))
		return t.found;
	if (in->stop[v].kind == STOP_DELIVERY)
		SWAP(int, pair[0], pair[1]);
	for (int i = 0; i < begun.count; i++)
		PUSH(stops, begun.at[i]);
	for (int i = 0; i < COUNT(pair); i++)
		if (pair[i] >= 0 && !list_holds(begun, pair[i]))
			PUSH(stops, pair[i]);
	t.route.stop = stops.at;
	t.route.count = stops.count;
	is_beyond_limits(&t, v);
	free(stops.at);
	return t.found;
}

static bool comes_closer(struct obstacle a, struct obstacle b)
{
	return a.kind != b.kind ? a.kind > b.kind : a.needed - a.allowed < b.needed - b.allowed;
}

struct obstacle fleet_obstacle(const struct instance *in, int first, int v, struct detours *detours,
                               int64_t *work)
{
	int vehicle = in->stop[v].vehicle;
	struct obstacle best = {.kind = NO_OBSTACLE};

	for (int i = 0; i < (vehicle >= 0 ? 1 : in->types); i++) {
		int type = vehicle >= 0 ? in->vehicle[vehicle].type : (first + i) % in->types;
		int begun = in->type[type].begun.count;

		if ((*work -= 1 + begun) < 0)
			return (struct obstacle){NO_OBSTACLE, v, type};

		struct obstacle o = type_obstacle(in, type, v, detours);

		if (o.kind > OBSTACLE_LOAD) /* it took a timetable */
			*work -= 2 + in->type[type].break_count;
		if (!i || comes_closer(o, best))
			best = o;
		if (best.kind == NO_OBSTACLE)
			break;
	}
	return best;
}

static struct obstacle own_obstacle(const struct instance *in, int *type, int v,
                                    struct detours *detours)
{
	int64_t spare = MAX(MOST_LEGS - detours->work, 0) / LEGS_PER_CALL;
	int64_t work = spare + CALLS_PER_STOP;
	struct obstacle o = fleet_obstacle(in, *type, v, NULL, &work);

	if (o.kind != NO_OBSTACLE)
		o = fleet_obstacle(in, *type, v, detours, &work);
	detours->work += MAX(spare - work, 0) * LEGS_PER_CALL;
	*type = o.type;
	return o;
}

struct obstacle proved_obstacle(const struct instance *in, int *type, int v,
                                struct detours *detours)
{
	const struct task *task = task_of(in, v);
	struct obstacle none = {.kind = NO_OBSTACLE};

	if (is_depot(in, v) ||
	    (task && (!needs_visit(in, task) ||
	              (v != *task->node.at && in->stop[v].partner != *task->node.at))))
		return none;
	for (int i = task ? place_at(in, task, 0).count : 0; task && i < task->node.count;
	     i += place_at(in, task, i).count)
		if (own_obstacle(in, type, task->node.at[i], detours).kind == NO_OBSTACLE)
			return none;
	return own_obstacle(in, type, v, detours);
}
