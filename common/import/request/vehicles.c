/* Vehicles, with their breaks, their prices, and the times that tasks take them. */
#include "import/request/parts.h"

#include <stdio.h>

#define LEAST_SPEED_FACTOR 0.0001
enum { MOST_SPEED_FACTOR = 5 };

/* VROOM rounds the factor on the travel time to a whole percent, and so must we to agree. */
static int64_t read_pace(const struct object *vehicle)
{
	const struct json *factor = member(vehicle, "speed_factor");

	if (!factor)
		return 100;
	if (factor->kind != JSON_NUMBER || factor->number < LEAST_SPEED_FACTOR ||
	    factor->number > MOST_SPEED_FACTOR)
		reject(vehicle, "has a wrong \"speed_factor\"; give a number from %g to %d",
		       LEAST_SPEED_FACTOR, MOST_SPEED_FACTOR);
	return llround(1 / factor->number * 100);
}

static struct request_prices read_prices(struct request *r, const struct object *vehicle)
{
	struct object costs = object_member(vehicle, "costs");
	struct request_prices prices = {0};

	warn_of_unknown_keys(&costs, "fixed per_hour per_task_hour per_km", &r->warned);
	prices.fixed = whole_member(&costs, "fixed", 0);
	prices.per_hour = whole_member(&costs, "per_hour", USUAL_PER_HOUR);
	prices.per_task_hour = whole_member(&costs, "per_task_hour", 0);
	prices.per_km = whole_member(&costs, "per_km", 0);
	return prices;
}

static struct object read_break(struct request *r, const struct object *vehicle, int b,
                                struct break_rule *rule)
{
	char noun[sizeof vehicle->name + 10];

	snprintf(noun, sizeof noun, "%s's break", vehicle->name.text);

	struct object o = object_item(vehicle, "breaks", b, noun);

	identify(&o, noun);
	warn_of_unknown_keys(&o, "id time_windows service description max_load", &r->warned);
	rule->length = whole_member(&o, "service", 0);
	rule->windows = read_windows(&o);
	rule->limits_load = r->kinds && member(&o, "max_load");
	read_amounts(&o, "max_load", r->kinds, rule->max_load);
	return o;
}

static bool comes_before(const struct break_rule *a, const struct break_rule *b)
{
	struct time_window x = a->windows.at[0], y = b->windows.at[0];

	return x.earliest != y.earliest ? x.earliest < y.earliest : x.latest < y.latest;
}

/* A vehicle that does nothing else must be able to take them all. */
static void check_breaks_fit(const struct vehicle_type *type, const struct object *pause)
{
	int64_t clock = type->shift.earliest;

	for (int b = 0; b < type->break_count; b++) {
		struct time_windows windows = type->breaks[b].windows;
		int i = 0;

		while (i < windows.count && windows.at[i].latest < clock)
			i++;
		if (i < windows.count)
			clock = MAX(clock, windows.at[i].earliest) + type->breaks[b].length;
		if (i == windows.count || clock > type->shift.latest)
			reject(&pause[b],
			       "does not fit the vehicle's \"time_window\"%s; mend its "
			       "\"time_windows\" or \"service\"",
			       b ? " after the breaks before it" : "");
	}
}

/* They are taken in the order of their first windows.  Returns their tags. */
static struct tag *read_breaks(struct request *r, const struct object *vehicle,
                               struct vehicle_type *type)
{
	int count = count_items(vehicle, "breaks");
	struct object pause[MOST_BREAKS];

	if (!count)
		return NULL;
	if (count > MOST_BREAKS)
		reject(vehicle,
		       "has %d \"breaks\", past the limit of %d; make a vehicle of each day", count,
		       MOST_BREAKS);
	NEW(type->breaks, type->break_count = count);
	for (int b = 0; b < count; b++) {
		pause[b] = read_break(r, vehicle, b, &type->breaks[b]);
		for (int a = 0; a < b; a++)
			if (pause[a].id == pause[b].id)
				reject(&pause[b], "comes twice; give each break its own \"id\"");
		for (int a = b; a && comes_before(&type->breaks[a], &type->breaks[a - 1]); a--) {
			SWAP(struct break_rule, type->breaks[a], type->breaks[a - 1]);
			SWAP(struct object, pause[a], pause[a - 1]);
		}
	}
	if (!r->plan_mode)
		check_breaks_fit(type, pause);

	struct tag *tag = allocate(count, sizeof *tag);

	for (int b = 0; b < count; b++)
		tag[b] = (struct tag){description_of(&pause[b]), pause[b].id, true};
	return tag;
}

static bool has_times_for(const struct request *r, const char *name)
{
	for (const struct request_task *task = r->tasks.at; task != END(r->tasks); task++)
		if (json_member(member(&task->self, "service_per_type"), name) ||
		    json_member(member(&task->self, "setup_per_type"), name))
			return true;
	return false;
}

/* For the vehicles of that "type"; or -1 if no task names it. */
static int handling_for(struct request *r, const char *name)
{
	struct instance *in = &r->in;

	for (int i = 0; i < in->handlings; i++)
		if (!strcmp(in->handling[i].name, name))
			return i;
	if (!has_times_for(r, name))
		return -1;

	struct handling h = {copy_text(name)};

	NEW(h.service, in->n);
	NEW(h.setup, in->n);
	for (int v = r->depots; v < in->n; v++) {
		const struct object *task = &r->tasks.at[v - r->depots].self;
		struct object service = object_member(task, "service_per_type");
		struct object setup = object_member(task, "setup_per_type");

		h.service[v] = whole_member(&service, name, service_at(in, v));
		h.setup[v] = whole_member(&setup, name, in->stop[v].setup);
	}
	in->handling = reallocate(in->handling, in->handlings + 1, sizeof h);
	in->handling[in->handlings] = h;
	return in->handlings++;
}

static void read_vehicle(struct request *r, int k)
{
	const struct object *o = &r->vehicles.at[k];
	const char *kind = text_member(o, "type", NULL);
	struct vehicle_type type = vehicle_type_new();
	struct vehicle vehicle = {.tag = {description_of(o), o->id, true}};

	warn_of_unknown_keys(
	        o,
	        "id profile description start start_index end end_index capacity costs "
	        "skills type time_window breaks speed_factor max_tasks max_travel_time "
	        "max_distance steps",
	        &r->warned);
	type.count = 1;
	type.start = r->end[2 * (size_t)k];
	type.end = r->end[2 * (size_t)k + 1];
	type.capacity[0] = 1; /* of one that carries nothing */
	read_amounts(o, "capacity", r->kinds, type.capacity);
	type.skills = read_skills(o);
	type.pace = read_pace(o);
	type.handling = kind ? handling_for(r, kind) : -1;
	type.shift = read_window(o);
	type.max_stops = whole_member(o, "max_tasks", FOREVER);
	type.max_travel = whole_member(o, "max_travel_time", FOREVER);
	type.max_distance = whole_member(o, "max_distance", FOREVER);
	vehicle.break_tag = read_breaks(r, o, &type);
	r->prices[k] = read_prices(r, o);
	add_vehicle(&r->in, type, vehicle);
}

void read_vehicles(struct request *r)
{
	NEW(r->prices, r->vehicles.count);
	for (int k = 0; k < r->vehicles.count; k++)
		read_vehicle(r, k);
}
