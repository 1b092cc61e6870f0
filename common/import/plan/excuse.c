/*
 * Only a plan without violations enters a stream.  But a vehicle cannot undo what it has begun, nor
 * hand over what it has on board; so each rule that those break is widened by just enough.
 */
#include "import/plan/commit.h"
#include "model/figures.h"

/* A pass over so many stops prices their square in routes. */
enum { MOST_REORDERED = 60, MOST_ROUNDS = 8 };

static bool is_lateness(enum rule_id kind)
{
	return kind == LATE || kind == LATE_LEAVING || kind == LATE_BACK || kind == LATE_BREAK;
}

/* The time by which it is late in all; any other fault weighs more than that can. */
static double harm_of(const struct instance *in, struct route route)
{
	violation_vec found = {0};
	double harm = 0;

	price_route(in, route, &found);
	for (const struct violation *v = found.at; v != END(found); v++)
		harm += is_lateness(v->kind) ? (double)v->amount : (double)MOST_TICKS;
	free(found.at);
	return harm;
}

static void move_stop(int *stop, int from, int to)
{
	for (int step = to > from ? 1 : -1; from != to; from += step)
		SWAP(int, stop[from], stop[from + step]);
}

/* A stop is excused only if no better order was found.  The route's stops are `stop`. */
static void lessen_harm(const struct instance *in, struct route route, int *stop)
{
	int first = in->type[route.type].begun.count;
	double least = harm_of(in, route), before = HUGE_VAL;

	while (least && least < before && route.count - first <= MOST_REORDERED) {
		before = least;
		for (int from = first; from < route.count; from++)
			for (int to = first; to < route.count && least; to++) {
				move_stop(stop, from, to);

				double harm = harm_of(in, route);

				if (harm < least)
					least = harm;
				else
					move_stop(stop, to, from);
			}
	}
}

/* The others must still be back, and gone, by its old closing. */
static void open_depot_longer(struct instance *in, const struct vehicle_type *late, int depot,
                              int64_t until)
{
	if (depot == NOWHERE || window_at(in, depot).latest >= until)
		return;
	for (struct vehicle_type *type = in->type; type < in->type + in->types; type++) {
		if (type != late && type->end == depot)
			type->shift.latest = latest_return(in, type);
		if (type != late && type->start == depot)
			type->latest_start = leaving_window(in, type).latest;
	}
	in->window[depot].latest = until;
}

static void close_later(struct instance *in, const struct vehicle_type *type, int v, int64_t by)
{
	struct time_windows several = in->stop[v].windows;

	if (is_depot(in, v))
		open_depot_longer(in, type, v, in->window[v].latest + by);
	else
		in->window[v].latest += by;
	if (several.count)
		several.at[several.count - 1].latest += by;
}

static void relax_time(struct instance *in, struct vehicle_type *type, const struct violation *v)
{
	struct time_windows *pause = v->kind == LATE_BREAK ? &type->breaks[v->other].windows : NULL;

	if (v->kind == LATE) {
		close_later(in, type, v->node, v->amount);
	} else if (pause) {
		pause->at[pause->count - 1].latest += v->amount;
	} else if (v->kind == LATE_BACK) {
		type->shift.latest = latest_return(in, type) + v->amount;
		open_depot_longer(in, type, type->end, type->shift.latest);
	} else {
		type->latest_start = leaving_window(in, type).latest + v->amount;
		open_depot_longer(in, type, type->start, type->latest_start);
	}
}

static int64_t *limit_of(struct vehicle_type *type, const struct violation *v)
{
	switch (v->kind) {
	case OVER_CAPACITY:
		return &type->capacity[v->other];
	case OVER_LENGTH:
		return &type->max_length;
	case OVER_DURATION:
		return &type->max_duration;
	case OVER_TRAVEL:
		return &type->max_travel;
	case OVER_DISTANCE:
		return &type->max_distance;
	case OVER_STOPS:
		return &type->max_stops;
	case OVER_TRIPS:
		return &type->max_trips;
	default:
		return NULL;
	}
}

/* Returns false for a route that makes no sense, such as one on a road that does not exist. */
static bool relax(struct instance *in, struct vehicle_type *type, const struct violation *v)
{
	if (is_lateness(v->kind))
		relax_time(in, type, v);
	else if (limit_of(type, v))
		*limit_of(type, v) += v->amount;
	else if (v->kind == BREAK_LOAD)
		type->breaks[v->other].limits_load = false;
	else if (v->kind == LACKS_SKILL)
		in->stop[v->node].skills.count = 0;
	else if (v->kind == WRONG_VEHICLE)
		in->stop[v->node].vehicle = v->vehicle;
	else if (v->kind == LOCK_ORDER)
		in->stop[v->node].lock = 0;
	else
		return false;
	return true;
}

/* The length of the day is known only once the route is on time, hence the rounds. */
void excuse_route(struct instance *in, int vehicle, int_vec stops, struct place at)
{
	struct vehicle_type *type = own_type(in, vehicle);
	struct route route = {in->vehicle[vehicle].type, vehicle, stops.at, stops.count};
	violation_vec found = {0};

	lessen_harm(in, route, stops.at);
	for (int round = 0; round < MOST_ROUNDS && !price_route(in, route, &found).feasible;
	     round++) {
		bool late = false;

		for (const struct violation *v = found.at; v != END(found); v++) {
			late |= is_lateness(v->kind);
			if (late && v->kind == OVER_DURATION)
				continue;
			if (!relax(in, type, v))
				die_at(at,
				       "%s, and that is under way; mend the plan, or give -N an "
				       "earlier time",
				       violation_text(in, v).text);
			warn_at(at, "%s, which can no longer be helped",
			        violation_text(in, v).text);
		}
		found.count = 0;
	}
	free(found.at);
	free(stops.at);
}
