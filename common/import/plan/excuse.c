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

/* The time by which it is late in all; a limit weighs more than that can, and any other fault more
 * still. */
static double harm_of(const struct instance *in, struct route route)
{
	violation_vec found = {0};
	double harm = 0;

	price_route(in, route, &found);
	for (const struct violation *v = found.at; v != END(found); v++)
		harm += is_lateness(v->kind) ? (double)v->amount
		        : v->amount          ? (double)MOST_TICKS + (double)v->amount
		                             : 1e3 * (double)MOST_TICKS;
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

	if (v->kind == LATE && v->call <= type->past.count &&
	    type->past.at[v->call - 1].earliest <= window_at(in, v->node).latest) {
		type->past.count = v->call - 1; /* the roads do not allow the times on record */
	} else if (v->kind == LATE) {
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
	else if (v->kind == LONG_RIDE)
		in->stop[v->node].max_ride += v->amount;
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

/* Whether no other vehicle can serve it, and nobody may leave it out. */
static bool is_duty(const struct instance *in, int type, int v, const bool *loaded)
{
	int partner = in->stop[v].partner;

	return !is_depot(in, v) && ((loaded[v] && !may_leave_out(in, v)) ||
	                            (partner >= 0 && in->stop[partner].begun_by == type));
}

/* What it has begun, its duties, and of its other stops those before the plan's stop `end`. */
static int_vec rest_of_route(const struct instance *in, const struct given_route *given,
                             const bool *loaded, int end)
{
	int type = in->vehicle[given->vehicle].type;
	struct int_list begun = in->type[type].begun;
	int_vec stops = {0};

	for (int i = 0; i < begun.count; i++)
		PUSH(stops, begun.at[i]);
	for (int i = begun.count; i < given->stops.count && !given->broken; i++)
		if (i < end || is_duty(in, type, given->stops.at[i].node, loaded))
			PUSH(stops, given->stops.at[i].node);
	return stops;
}

/*
 * The straight way home need not be the shortest, nor exist.  So the duties are tried with all of
 * the given route, and then with less and less of it.
 */
static int_vec least_harmful(const struct instance *in, const struct given_route *given,
                             const bool *loaded)
{
	struct route route = {in->vehicle[given->vehicle].type, given->vehicle};
	int begun = in->type[route.type].begun.count;
	double least = HUGE_VAL;
	int_vec best = {0};

	for (int end = MAX(given->stops.count, begun); end >= begun && least > 0;
	     end = MIN(end - 1, begun + MOST_REORDERED)) {
		int_vec stops = rest_of_route(in, given, loaded, end);

		route.stop = stops.at;
		route.count = stops.count;
		if (end == begun)
			lessen_harm(in, route, stops.at);

		double harm = harm_of(in, route);

		if (harm <= least) {
			least = harm;
			SWAP(int_vec, best, stops);
		}
		free(stops.at);
	}
	return best;
}

/* The length of the day is known only once the route is on time, hence the rounds. */
void excuse_route(struct instance *in, const struct given_route *given, const bool *loaded)
{
	int_vec stops = least_harmful(in, given, loaded);
	struct route route = {in->vehicle[given->vehicle].type, given->vehicle, stops.at,
	                      stops.count};
	struct vehicle_type *type = &in->type[route.type];
	struct file_line at = given->at;
	violation_vec found = {0};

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
