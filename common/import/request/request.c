#include "import/request/request.h"

#include "base/sort.h"
#include "import/build/finish.h"
#include "import/request/ids.h"
#include "import/request/parts.h"

#include <inttypes.h>
#include <stdio.h>

/* In km/h, for a request without matrices. */
enum { USUAL_SPEED = 50, MOST_SPEED = 100000 };

enum { HALF_THE_GLOBE = 20040000 /* metres */ };

static const struct json *first_item(const struct json *value, const char *key)
{
	const struct json *list = json_member(value, key);

	return is_list_of(list, JSON_OBJECT) ? list->item : NULL;
}

static bool has_list(const struct json *value, const char *key)
{
	const struct json *list = json_member(value, key);

	return list && list->kind == JSON_LIST;
}

/* Tables come as lists called "jobs" or "vehicles" too, so some other sign is needed. */
bool is_request(const struct json *value)
{
	const struct json *job = first_item(value, "jobs"),
	                  *vehicle = first_item(value, "vehicles");
	const struct json *shipment = first_item(value, "shipments");
	bool has_tasks = json_member(value, "jobs") || json_member(value, "shipments");
	bool has_vehicles = json_member(value, "vehicles");

	if (json_member(job, "location_index") || json_member(vehicle, "start_index") ||
	    json_member(vehicle, "end_index") ||
	    ((has_tasks || has_vehicles) && json_member(value, "matrices")))
		return true;
	return has_tasks && has_vehicles &&
	       (has_list(job, "location") || has_list(vehicle, "start") ||
	        has_list(vehicle, "end") || json_member(json_member(shipment, "pickup"), "id") ||
	        (!job && !shipment));
}

bool gives_matrices(const struct json *request)
{
	const struct json *matrices = json_member(request, "matrices");

	return matrices ? matrices->kind != JSON_OBJECT || matrices->count
	                : json_member(request, "matrix") != NULL;
}

static void add_shipment(struct request *r, struct object shipment)
{
	struct request_task half[] = {
	        {object_member(&shipment, "pickup"), shipment, STOP_PICKUP},
	        {object_member(&shipment, "delivery"), shipment, STOP_DELIVERY}};

	for (int i = 0; i < 2; i++) {
		struct object *step = &half[i].self;
		const char *type = step_type[half[i].kind];

		snprintf(step->name.text, sizeof step->name.text, "the %.10s of %.40s", type,
		         shipment.name.text);
		if (step->value)
			identify(step, type);
	}
	if (!half[0].self.value && !half[1].self.value)
		reject(&shipment, "has no \"pickup\" and no \"delivery\"; give both");
	for (int i = 0; i < 2; i++) {
		if (!half[!i].self.value)
			reject(&half[i].self,
			       "is half a shipment; add its \"%s\", or make it a job",
			       step_type[half[!i].kind]);
		snprintf(half[i].owner.name.text, sizeof shipment.name.text,
		         "the shipment of %.40s", half[0].self.name.text);
		PUSH(r->tasks, half[i]);
	}
}

static void list_objects(struct request *r)
{
	const struct object *root = &r->root;

	for (int i = 0, count = count_items(root, "vehicles"); i < count; i++) {
		PUSH(r->vehicles, object_item(root, "vehicles", i, "vehicle"));
		identify(&r->vehicles.at[i], "vehicle");
	}
	for (int i = 0, count = count_items(root, "jobs"); i < count; i++) {
		struct object job = object_item(root, "jobs", i, "job");

		identify(&job, "job");
		PUSH(r->tasks, (struct request_task){job, job, STOP_CUSTOMER});
	}
	for (int i = 0, count = count_items(root, "shipments"); i < count; i++)
		add_shipment(r, object_item(root, "shipments", i, "shipment"));
	if (!r->vehicles.count || r->vehicles.count > MOST_VEHICLES)
		reject(root, "has %d \"vehicles\"; give from 1 to %d", r->vehicles.count,
		       MOST_VEHICLES);
	if (!r->tasks.count)
		reject(root, "has no \"jobs\" and no \"shipments\"; give at least one");
	if ((r->kinds = count_items(r->vehicles.at, "capacity")) > MOST_LOADS)
		reject(r->vehicles.at,
		       "has a \"capacity\" of length %d, past the limit of %d; leave out the "
		       "amounts that never bind",
		       r->kinds, MOST_LOADS);
}

static void check_ids(const struct request *r)
{
	struct ids ids = ids_of(&r->in);
	int v = repeated_stop(&ids);

	if (v >= 0)
		reject(&r->tasks.at[v - r->depots].self, "comes twice; give each its own \"id\"");
	ids_free(&ids);
}

/* The stops' lists, and then the types'. */
static struct int_list *skill_list(struct instance *in, int i)
{
	return i < in->n ? &in->stop[i].skills : &in->type[i - in->n].skills;
}

/* Skills are any 32-bit numbers.  They become 0, 1, 2 in order, and keep theirs as names. */
static void number_skills(struct instance *in)
{
	VEC(struct keyed) uses = {0};

	for (int i = 0; i < in->n + in->types; i++) {
		struct int_list *list = skill_list(in, i);

		for (; list->count; list->count--)
			PUSH(uses,
			     (struct keyed){(int64_t)list->at[list->count - 1] - INT32_MIN, i});
	}
	if (!uses.count)
		return;
	sort_keyed(uses.at, uses.count);
	NEW(in->skill_name, uses.count);
	for (const struct keyed *use = uses.at; use != END(uses); use++) {
		struct int_list *list = skill_list(in, use->item);
		struct label name;

		if (use == uses.at || use->key != use[-1].key) {
			snprintf(name.text, sizeof name.text, "%" PRId64, use->key);
			in->skill_name[in->skills++] = copy_text(name.text);
		}
		if (!list->count || list->at[list->count - 1] != in->skills - 1)
			list->at[list->count++] = in->skills - 1;
	}
	free(uses.at);
}

/* A request states these itself, for each vehicle or task. */
static void refuse_options(const struct request *r, const struct overrides *o)
{
	const struct {
		bool given;
		const char *option, *remedy;
	} refused[] = {
	        {o->capacity.digits, "-C", "give each vehicle a \"capacity\""},
	        {o->fixed_cost, "-K", "give each vehicle \"costs\" with a \"fixed\""},
	        {o->depot, "-d", "give each vehicle a start"},
	        {o->end, "-e", "give each vehicle an end"},
	        {o->open, "-o", "give the vehicles no end"},
	        {o->free_ends, "-O", "give the vehicles no start, or no end"},
	        {o->limit, "-l", "give each vehicle a \"time_window\" or a \"max_travel_time\""},
	        {o->service, "-u", "give each task a \"service\""},
	        {o->unit, "-U", "give seconds and metres"},
	        {o->scale, "-S", "its numbers are whole already"},
	        {o->rounding, "-R", "its numbers are whole already"},
	        {o->columns && *o->columns, "-c", "it has no columns"},
	        {o->words && *o->words, "-W", "give each task \"time_windows\""},
	        {o->zero_is_no_road, "-Z", "give a large number where there is no road"},
	};

	for (int i = 0; i < COUNT(refused); i++)
		if (refused[i].given)
			reject(&r->root, "does not take %s; %s", refused[i].option,
			       refused[i].remedy);
}

static void read_roads(struct request *r, double speed)
{
	struct file_line at = {r->root.doc->file};

	if (has_matrices(r)) {
		if (speed)
			warn_at(at, "the request has its own durations, so -V has no effect");
		read_matrices(r);
		return;
	}
	r->longest = (struct leg){.distance = HALF_THE_GLOBE, .time = HALF_THE_GLOBE};
	r->in.speed = speed ? CLAMP(round(100 * speed) / 100, 0.01, MOST_SPEED) : USUAL_SPEED;
	warn_at(at,
	        "the request has no \"matrices\", so every profile goes as the crow flies, at %g "
	        "km/h; set the speed with -V, or get real roads with tm-roads",
	        r->in.speed);
}

struct request start_request(const struct json_document *doc, const struct json *request,
                             bool plan_mode)
{
	struct request r = {.root = {doc, request, {"the request"}},
	                    .plan_mode = plan_mode,
	                    .in = {.scale = 1, .partial = true, .is_request = true}};

	if (request->kind != JSON_OBJECT)
		reject(&r.root, "is no object; give one with \"vehicles\" and \"jobs\"");
	warn_of_unknown_keys(&r.root, "jobs shipments vehicles matrices matrix", &r.warned);
	list_objects(&r);
	read_places(&r);
	read_tasks(&r);
	read_vehicles(&r);
	check_ids(&r);
	return r;
}

void request_free(struct request *r)
{
	free(r->vehicles.at);
	free(r->tasks.at);
	free(r->warned.at);
	free(r->end);
	free(r->prices);
}

static struct instance finish_request(struct request r, const struct overrides *overrides)
{
	number_skills(&r.in);
	read_roads(&r, overrides ? overrides->speed : 0);
	set_units(&r);
	r.in.name = copy_text("request");
	finish_instance(&r.in, overrides, (struct file_line){r.root.doc->file});
	request_free(&r);
	return r.in;
}

struct instance read_request(const struct json_document *doc, const struct json *request,
                             const struct overrides *overrides)
{
	struct request r = start_request(doc, request, false);

	if (overrides)
		refuse_options(&r, overrides);
	return finish_request(r, overrides);
}

struct instance read_planned_request(const struct json_document *doc)
{
	return finish_request(start_request(doc, &doc->root, true), NULL);
}
