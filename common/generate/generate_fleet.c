/*
 * Random fleets.  The stops are first cut into routes, and every rule is then laid over those
 * routes, so that they are a solution.
 */
#include "generate/generate.h"
#include "rules/route.h"

enum {
	USUAL_CAPACITY = 100,
	SKILLS = 3,
	BASE_RATE = 10, /* of the smallest of several types; the largest costs half as much again */
};

struct fleet_maker {
	struct instance *in;
	const struct recipe *r;
	struct random *random;
	int depots, types;
	int_vec stop, first; /* vehicle k's route is from stop[first[k]] to before first[k + 1] */
	int routes;
};

static bool asks(const struct fleet_maker *m, enum fleet_extra extra)
{
	return m->r->extras >> extra & 1;
}

static struct route planned_route(const struct fleet_maker *m, int k)
{
	return (struct route){k, k, m->stop.at + m->first.at[k],
	                      m->first.at[k + 1] - m->first.at[k]};
}

/* Sizes go evenly from half the capacity to all of it. */
static int64_t size_between(const struct fleet_maker *m, int k, int64_t least, int64_t most)
{
	return m->types > 1 ? least + (most - least) * (k % m->types) / (m->types - 1) : most;
}

static int64_t capacity_of_vehicle(const struct fleet_maker *m, int k)
{
	int64_t most = m->r->capacity ? m->r->capacity : USUAL_CAPACITY;

	return size_between(m, k, (most + 1) / 2, most);
}

static void add_truck(struct fleet_maker *m, int depot)
{
	struct vehicle_type type = vehicle_type_new();
	int k = m->in->vehicles, size = k % m->types;

	type.count = 1;
	type.start = depot;
	type.end = asks(m, OPEN_ROUTES) && size % 2 == 0 ? NOWHERE : depot;
	type.pace = asks(m, SPEEDS) && size == m->types - 1 ? 2 : 1;
	type.pace *= asks(m, RUSH_HOURS) ? 2 : 1;
	type.max_length = m->r->limit ? m->r->limit : FOREVER;
	for (int kind = 0; kind < load_kinds(m->in); kind++)
		type.capacity[kind] = capacity_of_vehicle(m, k);
	if (m->types > 1) {
		type.rates.weight = (double)size_between(m, k, BASE_RATE, 3 * BASE_RATE / 2);
		type.rates.fixed = size_between(m, k, m->r->side / 2, m->r->side);
	}
	type.rates.duration = asks(m, WAGES);
	if (asks(m, SKILLS_NEEDED))
		type.skills = (struct int_list){filled(1, size % SKILLS), 1};
	if (asks(m, RELOADS)) {
		type.reloads = (struct int_list){filled(1, depot), 1};
		type.reload_time = m->r->service;
	}
	add_vehicle(m->in, type, (struct vehicle){0});
}

static int nearest_depot(const struct fleet_maker *m, int v)
{
	int best = 0;

	for (int depot = 1; depot < m->depots; depot++)
		if (edge_cost(m->in, depot, v) < edge_cost(m->in, best, v))
			best = depot;
	return best;
}

/* Draws the demands, and ends a trip when the next does not fit. */
static void cut_routes(struct fleet_maker *m, const struct keyed *order)
{
	struct instance *in = m->in;
	int kinds = load_kinds(in), trips = 0,
	    most = (int)MIN(capacity_of_vehicle(m, 0), MOST_DEMAND);
	int64_t load[MOST_LOADS] = {0};

	for (int i = 0; i < in->n - 1; i++) {
		int v = order[i].item;
		bool fits = trips;

		if (is_depot(in, v))
			continue;

		int64_t *demand = in->demand + (size_t)v * kinds;

		for (int kind = 0; kind < kinds; kind++) {
			load[kind] += demand[kind] = 1 + random_below(m->random, most);
			fits = fits && load[kind] <= capacity_of_vehicle(m, in->vehicles - 1);
		}
		if (!fits && asks(m, RELOADS) && trips % 2) {
			PUSH(m->stop, in->type[in->vehicles - 1].start);
		} else if (!fits) {
			PUSH(m->first, m->stop.count);
			add_truck(m, nearest_depot(m, v));
		}
		if (!fits)
			memcpy(load, demand, kinds * sizeof *load);
		trips += !fits;
		PUSH(m->stop, v);
	}
	PUSH(m->first, m->stop.count);
	m->routes = in->vehicles;
}

/* No stop adds more to any leg than its demand did to the first, so the trip still fits. */
static void turn_loads(struct fleet_maker *m, const int *trip, int count)
{
	struct instance *in = m->in;
	int kinds = load_kinds(in);

	for (int i = 0; i < count; i++) {
		int v = trip[i], w = trip[i + random_below(m->random, count - i)];
		bool ships = asks(m, SHIPMENTS) && v != w && kind_of(in, w) == STOP_CUSTOMER;
		bool collects = in->backhauls ? 3 * i >= 2 * count
		                              : asks(m, PICKUPS) && !random_below(m->random, 3);

		if (kind_of(in, v) != STOP_CUSTOMER || !(ships || collects))
			continue;
		for (size_t a = (size_t)v * kinds, b = (size_t)w * kinds, k = 0; k < (size_t)kinds;
		     k++) {
			in->pickup[a + k] = in->demand[a + k];
			in->demand[a + k] = 0;
			if (ships)
				in->demand[b + k] = in->pickup[a + k];
		}
		if (ships) {
			in->stop[v].kind = STOP_PICKUP;
			in->stop[w].kind = STOP_DELIVERY;
			in->stop[v].partner = w;
			in->stop[w].partner = v;
		}
	}
}

static void add_needs(struct fleet_maker *m, struct route route)
{
	struct instance *in = m->in;
	const struct vehicle_type *type = &in->type[route.type];
	int spacing = m->r->side / (int)sqrt(in->n) + 1;

	for (int i = 0, trip = 0; i <= route.count; i++) {
		if (i == route.count || is_depot(in, route.stop[i])) {
			turn_loads(m, route.stop + trip, i - trip);
			trip = i + 1;
		}
	}
	for (int i = 0; i < route.count; i++) {
		struct stop *stop = &in->stop[route.stop[i]];

		if (stop->kind != STOP_CUSTOMER)
			continue;
		if (asks(m, SKILLS_NEEDED) && !random_below(m->random, 5))
			stop->skills = (struct int_list){filled(1, type->skills.at[0]), 1};
		if (asks(m, PENALTIES) && !random_below(m->random, 3))
			stop->penalty =
			        (int64_t)type->rates.weight * random_below(m->random, 3 * spacing);
	}
}

static int64_t route_length(const struct fleet_maker *m, int k)
{
	struct route_totals sum = price_route(m->in, planned_route(m, k), NULL);

	return sum.travel + sum.service + (sum.trips - 1) * m->in->type[k].reload_time;
}

/* Every other vehicle of a size starts late, and the rest end early. */
static void add_hours(struct fleet_maker *m, int k, int64_t day, int64_t rest)
{
	struct vehicle_type *type = &m->in->type[k];
	int64_t opens = day / 2, closes = opens + m->r->service + day / 8;

	if (asks(m, SHIFTS))
		type->shift = k / m->types % 2 ? (struct time_window){day / 4, day + rest}
		                               : (struct time_window){0, day - day / 4 + rest};
	if (!asks(m, BREAKS))
		return;
	NEW(type->breaks, type->break_count = 1);
	type->breaks->length = rest;
	NEW(type->breaks->windows.at, type->breaks->windows.count = 1);
	type->breaks->windows.at[0] = (struct time_window){opens, closes};
}

/* Adds a second window, half a day before or after. */
static void add_window(struct instance *in, int v, int64_t day)
{
	struct time_window own = in->window[v];
	int64_t shift = own.earliest >= day / 2 ? -(day / 2) : day / 2;
	struct time_window other = {own.earliest + shift, MIN(own.latest + shift, day)};
	struct time_windows *windows = &in->stop[v].windows;

	if (own.latest - own.earliest >= day / 2)
		return;
	NEW(windows->at, windows->count = 2);
	windows->at[shift < 0] = own;
	windows->at[shift > 0] = other;
	in->window[v] = (struct time_window){windows->at[0].earliest, windows->at[1].latest};
}

/* The route waits here and there, and what it starts after midday is put off by the break. */
static void lay_windows(struct fleet_maker *m, int k, int64_t day, int64_t rest)
{
	struct instance *in = m->in;
	const struct vehicle_type *type = &in->type[k];
	struct route route = planned_route(m, k);
	struct keyed *waited = allocate(route.count, sizeof *waited);
	int64_t clock = type->shift.earliest, width = m->r->window;
	int64_t slack = MIN(type->shift.latest - rest, day) - clock - route_length(m, k);

	for (int i = 0; i < route.count; i++)
		waited[i].key = random_time(m->random, slack);
	sort_keyed(waited, route.count);
	for (int i = 0, before = type->start; i < route.count; before = route.stop[i++]) {
		int v = route.stop[i];
		int64_t start = (clock += leg_between(in, type, before, v).time) + waited[i].key;

		clock += service_time(in, type, v);
		if (is_depot(in, v))
			continue;
		start += (start >= day / 2 ? rest : 0) - random_time(m->random, width);
		start = CLAMP(start, 0, day + rest - width);
		in->window[v] = (struct time_window){start, start + width};
		if (asks(m, SPLIT_WINDOWS) && !random_below(m->random, 3))
			add_window(in, v, day + rest);
	}
	free(waited);
}

static bool add_times(struct fleet_maker *m, struct fault *fault)
{
	struct instance *in = m->in;
	int64_t longest = 0;

	for (int k = 0; k < m->routes; k++)
		longest = MAX(longest, route_length(m, k));

	int64_t day = 2 * longest + m->r->window, rest = asks(m, BREAKS) ? day / 20 : 0;

	if (m->r->limit && longest > m->r->limit)
		return fail(fault, "a solution is sure to exist only with -l %lld or more",
		            (long long)longest);
	if (day + rest > MOST_TIME)
		return fail(fault, "the day would last past the limit of 10^11; lower -u or -L");
	for (int k = 0; k < in->vehicles; k++)
		add_hours(m, k, day, rest);
	if (m->r->window)
		NEW(in->window, in->n);
	for (int v = 0; v < in->n && in->window; v++)
		in->window[v].latest = day + rest;
	for (int k = 0; k < m->routes && in->window; k++)
		lay_windows(m, k, day, rest);

	route_vec plan = {0};

	for (int k = 0; k < m->routes; k++)
		PUSH(plan, planned_route(m, k));
	add_clock_extras(in, m->r, plan, day);
	free(plan.at);
	return true;
}

static void add_stops(struct fleet_maker *m)
{
	struct instance *in = m->in;

	in->depot = 0;
	in->extra_loads = asks(m, SECOND_LOAD);
	in->backhauls = asks(m, BACKHAULS);
	NEW(in->demand, (size_t)in->n * load_kinds(in));
	if (asks(m, PICKUPS) || asks(m, BACKHAULS) || asks(m, SHIPMENTS))
		NEW(in->pickup, (size_t)in->n * load_kinds(in));
	begin_fleet(in);
	for (int v = 0; v < m->depots; v++)
		in->stop[v].kind = STOP_DEPOT;
	if (m->r->service)
		NEW(in->service, in->n);
	for (int v = m->depots; v < in->n && in->service; v++)
		in->service[v] = m->r->service;
}

bool generate_fleet(struct instance *in, const struct recipe *r, const struct keyed *order,
                    struct random *random, struct fault *fault)
{
	struct fleet_maker m = {in, r, random, MAX(r->depots, 1), MAX(r->types, 1)};

	if (in->n <= m.depots)
		return fail(fault, "-n counts the depots too, so it must be over %d", m.depots);
	if (asks(&m, BACKHAULS) && (asks(&m, PICKUPS) || asks(&m, SHIPMENTS)))
		return fail(fault, "backhauls come last, so leave out -r pickups and -r shipments");
	if ((asks(&m, SPLIT_WINDOWS) || asks(&m, SOFT_WINDOWS)) && !r->window)
		return fail(fault, "-r %s adds to those of -W, so give their width with that",
		            asks(&m, SPLIT_WINDOWS) ? "windows" : "lateness");
	if (asks(&m, DRIVERS_RESTS) && (asks(&m, BREAKS) || asks(&m, SHORT_RIDES)))
		return fail(fault, "-r rests goes with neither breaks nor rides; leave one out");
	add_stops(&m);
	cut_routes(&m, order);

	int vehicles =
	        r->fleet ? r->fleet : MAX(m.routes + m.routes / 4 + 1, MAX(m.depots, m.types));
	bool good = false;

	if (vehicles > MOST_VEHICLES) {
		fail(fault, "a fleet has at most %d vehicles; lower -m, or raise -C",
		     MOST_VEHICLES);
	} else if (vehicles < m.routes) {
		fail(fault, "a solution is sure to exist only with %d trucks; raise -m to that",
		     m.routes);
	} else {
		while (in->vehicles < vehicles)
			add_truck(&m, (in->vehicles + in->vehicles / m.depots) % m.depots);
		for (int k = 0; k < m.routes; k++)
			add_needs(&m, planned_route(&m, k));
		good = add_times(&m, fault);
		group_vehicles(in);
	}
	free(m.stop.at);
	free(m.first.at);
	return good;
}
