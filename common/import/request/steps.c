/* Lists of steps as routes: a vehicle's in a request, and a route's in a reply. */
#include "import/request/parts.h"
#include "model/visits.h"
#include "rules/route.h"

#include <inttypes.h>
#include <stdio.h>

/* A service for roads may refuse in the same words, but with a code of HTTP's. */
enum { LAST_CODE = 3 };

struct step_reader {
	struct ids ids;
	route_vec routes;
	bool *busy; /* by vehicle */
};

bool is_reply(const struct json *value)
{
	const struct json *code = json_member(value, "code"),
	                  *routes = json_member(value, "routes");

	if (is_list_of(routes, JSON_OBJECT))
		return json_member(routes->item, "vehicle") && json_member(routes->item, "steps");
	return code && code->kind == JSON_NUMBER && code->number <= LAST_CODE &&
	       (routes || json_member(value, "error"));
}

/* The timetable finds its own places for the breaks. */
int node_of_step(const struct ids *ids, const struct object *step)
{
	const char *type = text_member(step, "type", "");

	if (!strcmp(type, "start") || !strcmp(type, "end") || !strcmp(type, "break"))
		return NOWHERE;
	for (int kind = 0; kind < COUNT(step_type); kind++) {
		if (strcmp(type, step_type[kind]) != 0)
			continue;

		uint64_t id =
		        id_member(step, member(step, "id") || !member(step, "job") ? "id" : "job");
		int v = stop_with_id(ids, kind, id);

		if (v < 0 || (kind == STOP_DEPOT && is_plain(ids->in)))
			reject(step, "is %s %" PRIu64 ", which the instance lacks; mend its \"id\"",
			       type, id);
		return v;
	}
	reject(step, "has the \"type\" \"%.40s\"; give start, job, pickup, delivery, break or end",
	       type);
}

/* Of the idle vehicles with that id, the first that can drive the route, or else the first. */
static int choose_namesake(const struct step_reader *r, uint64_t id, int_vec stops, int otherwise)
{
	const struct instance *in = r->ids.in;
	int first = -1;

	for (int i = 0, k; (k = later_vehicle_with_id(&r->ids, id, i)) >= 0; i++) {
		struct route route = {in->vehicle[k].type, k, stops.at, stops.count};

		if (!r->busy[k] && price_route(in, route, NULL).feasible)
			return k;
		first = first < 0 && !r->busy[k] ? k : first;
	}
	return first < 0 ? otherwise : first;
}

/*
 * The vehicle is -1 in a reply, which names it.  Those of a plain instance are all alike, so any id
 * will do.
 */
static void add_route(struct step_reader *r, struct object *o, int given)
{
	const struct instance *in = r->ids.in;
	uint64_t id = id_member(o, given < 0 ? "vehicle" : "id");
	int vehicle = given < 0 ? vehicle_with_id(&r->ids, id) : given;
	char noun[sizeof o->name + 10];
	int_vec stops = {0};

	snprintf(o->name.text, sizeof o->name.text, "vehicle %" PRIu64, id);
	snprintf(noun, sizeof noun, "%s's step", o->name.text);
	if (vehicle < 0 && !is_plain(in))
		reject(o, "is not in the instance; give the reply with its own request");
	for (int i = 0, count = count_items(o, "steps"); i < count; i++) {
		struct object step = object_item(o, "steps", i, noun);
		int v = node_of_step(&r->ids, &step);

		if (v != NOWHERE)
			PUSH(stops, v);
	}
	if (!stops.count)
		return;
	if (given < 0 && later_vehicle_with_id(&r->ids, id, 1) >= 0)
		vehicle = choose_namesake(r, id, stops, vehicle);
	if (vehicle >= 0)
		r->busy[vehicle] = true;
	PUSH(r->routes, (struct route){vehicle < 0 ? 0 : in->vehicle[vehicle].type, vehicle,
	                               stops.at, stops.count});
}

static struct solution read_routes_of(const struct object *root, bool of_reply,
                                      const struct instance *in)
{
	const char *key = of_reply ? "routes" : "vehicles";
	struct step_reader r = {ids_of(in), .busy = allocate(in->vehicles, sizeof *r.busy)};

	for (int i = 0, count = count_items(root, key); i < count; i++) {
		struct object o = object_item(root, key, i, "route");

		add_route(&r, &o, of_reply ? -1 : i);
	}
	if (r.routes.count > 1 && !has_depot(in))
		reject(root,
		       "has %d routes, but a TSP has one; give the options that it was made with",
		       r.routes.count);
	RESERVE(r.routes, 1);
	deal_visits(in, r.routes.at, r.routes.count);

	struct solution s = solution_of_routes(in, r.routes.at, r.routes.count);

	for (int i = 0; i < r.routes.count; i++)
		free((int *)r.routes.at[i].stop);
	free(r.routes.at);
	free(r.busy);
	ids_free(&r.ids);
	return s;
}

struct solution read_steps(const struct json_document *doc, const struct json *request,
                           const struct instance *in)
{
	struct object root = {doc, request, {"the request"}};
	struct solution s = read_routes_of(&root, false, in);

	if (s.length)
		return s;
	free(s.stop);
	return (struct solution){0};
}

static bool warn_of_fixed_time(const struct object *vehicle)
{
	static const char *const key[] = {"service_at", "service_after", "service_before"};

	for (int i = 0, count = count_items(vehicle, "steps"); i < count; i++) {
		struct object step = object_item(vehicle, "steps", i, "step");

		for (int j = 0; j < COUNT(key); j++) {
			if (!member(&step, key[j]))
				continue;
			warn_at(json_place(step.doc, step.value),
			        "%s has a step with \"%s\", which is not checked; "
			        "tm-vroom -c applies it",
			        vehicle->name.text, key[j]);
			return true;
		}
	}
	return false;
}

void warn_of_unchecked_steps(const struct json_document *doc, const struct json *request)
{
	struct object root = {doc, request, {"the request"}};
	bool times = false, breaks = false;

	for (int k = 0, count = count_items(&root, "vehicles"); k < count; k++) {
		struct object vehicle = object_item(&root, "vehicles", k, "vehicle");

		identify(&vehicle, "vehicle");
		times = times || warn_of_fixed_time(&vehicle);
		if (breaks || !count_items(&vehicle, "steps") || !count_items(&vehicle, "breaks"))
			continue;
		breaks = true;
		warn_at(json_place(doc, vehicle.value),
		        "%s takes its \"breaks\" where they fit best, whatever its \"steps\" say; "
		        "-f json shows where, and tm-vroom -c keeps to the steps",
		        vehicle.name.text);
	}
}

struct solution read_reply(const struct json_document *doc, const struct json *reply,
                           const struct instance *in)
{
	struct object root = {doc, reply, {"the reply"}};

	if (whole_member(&root, "code", 0))
		reject(&root, "has no plan, but the error \"%.200s\"; leave it out",
		       text_member(&root, "error", ""));
	return read_routes_of(&root, true, in);
}
