#include "import/request/itinerary.h"

#include "import/request/parts.h"
#include "rules/eta.h"

#include <inttypes.h>
#include <stdio.h>

/* One vehicle's steps.  The visits and the appointments go together. */
struct itinerary {
	const struct instance *in;
	const struct vehicle_type *type;
	struct object vehicle;
	struct schedule r;
	VEC(struct appointment) appointments;
	int_vec stops;
};

static struct time_window read_limits(const struct instance *in, const struct object *step)
{
	int64_t rate = (int64_t)in->tick_rate, at = whole_member(step, "service_at", -1);
	int64_t after = whole_member(step, "service_after", 0),
	        before = whole_member(step, "service_before", FOREVER);

	before = at < 0 ? before : MIN(before, at);
	return (struct time_window){MAX(after, at) * rate,
	                            before < FOREVER ? before * rate : FOREVER};
}

static void append_visit(struct itinerary *it, struct visit visit, struct time_window must)
{
	PUSH(it->r.visits, visit);
	PUSH(it->appointments, (struct appointment){.must = must});
}

static int find_break(const struct itinerary *it, const struct object *step)
{
	uint64_t id = id_member(step, "id");

	for (int b = 0; b < it->type->break_count; b++)
		if (break_id(it->in, it->r.vehicle, b) == id)
			return b;
	reject(step, "is break %" PRIu64 ", which the vehicle lacks; mend its \"id\"", id);
}

/* The start and the end need not be listed. */
static void list_visits(struct itinerary *it, const struct ids *ids, bool *served)
{
	struct time_window ends[] = {{0, FOREVER}, {0, FOREVER}};
	char noun[sizeof it->vehicle.name + 10];

	snprintf(noun, sizeof noun, "%s's step", it->vehicle.name.text);
	append_visit(it, (struct visit){VISIT_START, it->type->start}, ends[0]);
	for (int i = 0, count = count_items(&it->vehicle, "steps"); i < count; i++) {
		struct object step = object_item(&it->vehicle, "steps", i, noun);
		struct time_window must = read_limits(it->in, &step);
		const char *type = text_member(&step, "type", "");
		int v = node_of_step(ids, &step);
		bool is_end = !strcmp(type, "end");

		if (v != NOWHERE && (served[v] || is_depot(it->in, v)))
			reject(&step, "is %s, which %s; take it out", node_label(it->in, v).text,
			       served[v] ? "an earlier step is too" : "is no task");
		if (v != NOWHERE) {
			served[v] = true;
			PUSH(it->stops, v);
			append_visit(it, (struct visit){VISIT_STOP, v}, must);
		} else if (!strcmp(type, "break")) {
			append_visit(it,
			             (struct visit){VISIT_BREAK, NOWHERE, find_break(it, &step)},
			             must);
		} else if (i != (is_end ? count - 1 : 0)) {
			reject(&step, "is its %s; put that %s", type, is_end ? "last" : "first");
		} else {
			ends[is_end] = must;
		}
	}
	it->appointments.at[0].must = ends[0];
	append_visit(it, (struct visit){VISIT_END, it->type->end}, ends[1]);
}

/* Fills in all that does not depend on the clock.  For now a break holds its whole leg. */
static void walk_visits(struct itinerary *it)
{
	const struct instance *in = it->in;
	struct visit *first = it->r.visits.at;

	trip_load(in, (struct route){it->r.type, it->r.vehicle, it->stops.at, it->stops.count}, 0,
	          first->on_board);
	for (struct visit *at = first + 1, *from = first; at != END(it->r.visits); at++) {
		const struct visit *to = at;

		while (to->kind == VISIT_BREAK)
			to++;
		at->leg = leg_between(in, it->type, from->node, to->node);
		memcpy(at->on_board, from->on_board, sizeof at->on_board);
		if (at->kind == VISIT_BREAK) {
			at->service = it->type->breaks[at->pause].length;
			continue;
		}
		at->travel = from->travel + at->leg.weight;
		at->distance = from->distance + at->leg.distance;
		at->driving = from->driving + at->leg.time;
		if (at->kind == VISIT_STOP) {
			at->setup = setup_time(in, it->type, from->node, at->node);
			at->service = service_time(in, it->type, at->node);
			for (int k = 0; k < load_kinds(in); k++)
				at->on_board[k] +=
				        pickup_at(in, at->node, k) - demand_at(in, at->node, k);
		}
		from = at;
	}
}

/* A start can only be early for its shift, and an end only late. */
static void make_appointments(struct itinerary *it, struct time_window *room)
{
	for (int i = 0; i < it->r.visits.count; i++) {
		const struct visit *at = &it->r.visits.at[i];
		struct appointment *a = &it->appointments.at[i];
		bool pause = at->kind == VISIT_BREAK;

		room[i] = at->kind == VISIT_START
		                  ? (struct time_window){it->type->shift.earliest, FOREVER}
		          : at->kind == VISIT_STOP
		                  ? window_at(it->in, at->node)
		                  : (struct time_window){0, it->type->shift.latest};
		a->windows = (struct time_windows){&room[i], 1};
		if (pause)
			a->windows = it->type->breaks[at->pause].windows;
		else if (at->kind == VISIT_STOP && it->in->stop[at->node].windows.count)
			a->windows = it->in->stop[at->node].windows;
		a->leeway = pause ? at->leg.time : 0;
		if (i)
			a->offset = a[-1].offset + at[-1].setup + at[-1].service + at->leg.time -
			            a->leeway;
	}
}

/* The vehicle drives on for as long as it can before a break, and waits where it has come to. */
static void take_times(struct itinerary *it)
{
	struct visit *first = it->r.visits.at;

	for (struct visit *at = first, *from = first; at != END(it->r.visits); at++) {
		const struct appointment *a = &it->appointments.at[at - first];

		at->arrival = at->start = a->start;
		at->late = a->late;
		if (at > first)
			at->arrival = MIN(a->start, at[-1].departure + from->driving +
			                                    at->leg.time - at[-1].driving);
		if (at->kind == VISIT_END)
			at->start = at->arrival;
		at->departure = at->start + at->setup + at->service;
		if (at->kind != VISIT_BREAK) {
			from = at;
			continue;
		}
		at->driving = at[-1].driving + at->arrival - at[-1].departure;
		at->distance = from->distance;
		if (at->leg.time)
			at->distance += llround((double)at->leg.distance *
			                        (double)(at->driving - from->driving) /
			                        (double)at->leg.time);
		at->leg = (struct leg){0};
	}
}

/* Here VROOM prices breaks as service. */
static void sum_up(struct schedule *r)
{
	const struct visit *end = last_visit(r);

	r->totals = (struct route_totals){.weight = end->travel,
	                                  .distance = end->distance,
	                                  .travel = end->driving,
	                                  .stops = r->stops,
	                                  .trips = 1};
	for (const struct visit *at = r->visits.at; at < end; at++)
		r->totals.service += at->setup + at->service;
}

static void plan_itinerary(struct itinerary *it)
{
	struct time_window *room = allocate(it->r.visits.count, sizeof *room);

	walk_visits(it);
	make_appointments(it, room);
	if (!choose_times(it->appointments.at, it->appointments.count))
		reject(&it->vehicle,
		       "cannot keep to the \"service_at\", \"service_after\" and "
		       "\"service_before\" of its steps; allow more time between them");
	take_times(it);
	it->r.stops = it->stops.count;
	sum_up(&it->r);
	free(room);
}

schedule_vec read_itineraries(const struct json_document *request, const struct instance *in)
{
	struct object root = {request, &request->root, {"the request"}};
	struct ids ids = ids_of(in);
	bool *served = allocate(in->n, sizeof *served);
	schedule_vec all = {0};

	assert(!in->epoch);
	for (int k = 0, routes = 0; k < in->vehicles; k++) {
		int type = in->vehicle[k].type;
		struct itinerary it = {in,
		                       &in->type[type],
		                       object_item(&root, "vehicles", k, "vehicle"),
		                       {.type = type, .vehicle = k}};

		identify(&it.vehicle, "vehicle");
		if (!count_items(&it.vehicle, "steps"))
			continue;
		list_visits(&it, &ids, served);
		plan_itinerary(&it);
		it.r.route = it.stops.count ? ++routes : -1;
		PUSH(all, it.r);
		free(it.appointments.at);
		free(it.stops.at);
	}
	free(served);
	ids_free(&ids);
	return all;
}

schedule_vec schedules_of(const struct instance *in, const struct solution *s)
{
	schedule_vec all = {0};

	for (struct schedule r = {0}; next_schedule(in, s, &r);)
		if (r.stops) {
			PUSH(all, r);
			r.visits.at = NULL;
			r.visits.room = 0;
		}
	return all;
}

void schedules_free(schedule_vec *list)
{
	for (int i = 0; i < list->count; i++)
		free(list->at[i].visits.at);
	free(list->at);
}
