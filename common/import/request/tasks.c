/* Jobs and shipments as stops. */
#include "import/request/parts.h"

#include <inttypes.h>

enum { MOST_PRIORITY = 100 };

#define STEP_KEYS \
	"id description location location_index setup service setup_per_type service_per_type " \
	"time_windows"

static void check_keys(struct request *r, const struct request_task *task)
{
	if (task->kind == STOP_CUSTOMER)
		warn_of_unknown_keys(&task->self,
		                     STEP_KEYS " amount delivery pickup skills priority",
		                     &r->warned);
	else
		warn_of_unknown_keys(&task->self, STEP_KEYS, &r->warned);
	if (task->kind == STOP_PICKUP)
		warn_of_unknown_keys(&task->owner, "pickup delivery amount skills priority",
		                     &r->warned);
}

static void read_loads(struct request *r, const struct request_task *task, int v)
{
	const struct object *o = &task->owner;
	int64_t *demand = r->in.demand + (size_t)v * load_kinds(&r->in);
	int64_t *pickup = r->in.pickup + (size_t)v * load_kinds(&r->in);

	if (task->kind == STOP_CUSTOMER && (member(o, "delivery") || member(o, "pickup"))) {
		read_amounts(o, "delivery", r->kinds, demand);
		read_amounts(o, "pickup", r->kinds, pickup);
	} else { /* a job's "amount" is the old name of its delivery */
		read_amounts(o, "amount", r->kinds, task->kind == STOP_PICKUP ? pickup : demand);
	}
}

/* Those for the types that vehicles have are read with the vehicles. */
static void check_times_per_type(const struct object *task, const char *key)
{
	struct object times = object_member(task, key);

	for (int i = 0; times.value && i < times.value->count; i++)
		whole_item(task, key, times.value, i);
}

static void read_times(struct instance *in, const struct object *task, int v)
{
	struct time_windows windows = read_windows(task);

	in->window[v] =
	        (struct time_window){windows.at[0].earliest, windows.at[windows.count - 1].latest};
	if (windows.count > 1)
		in->stop[v].windows = windows;
	else
		free(windows.at);
	in->service[v] = whole_member(task, "service", 0);
	in->stop[v].setup = whole_member(task, "setup", 0);
	check_times_per_type(task, "service_per_type");
	check_times_per_type(task, "setup_per_type");
}

static void read_task(struct request *r, const struct request_task *task, int v)
{
	struct instance *in = &r->in;
	struct stop *stop = &in->stop[v];
	int64_t priority = whole_member(&task->owner, "priority", 0);

	check_keys(r, task);
	if (priority > MOST_PRIORITY)
		reject(&task->owner, "has the \"priority\" %" PRId64 "; give one from 0 to %d",
		       priority, MOST_PRIORITY);
	stop->priority = (int)priority;
	stop->id = task->self.id;
	stop->has_id = true;
	stop->skills = read_skills(&task->owner);
	in->node_name[v] = description_of(&task->self);
	read_loads(r, task, v);
	read_times(in, &task->self, v);
	if (task->kind != STOP_CUSTOMER)
		stop->partner = task->kind == STOP_PICKUP ? v + 1 : v - 1;
}

/* The instance goes without an array that would say nothing. */
static void drop_unused(struct instance *in)
{
	bool named = false, timed = false, served = false, collects = false;

	for (int v = 0; v < in->n; v++) {
		named |= in->node_name[v] != NULL;
		timed |= in->window[v].latest < FOREVER;
		served |= in->service[v] > 0;
		collects |= is_backhaul(in, v);
	}
	if (!named)
		free(in->node_name), in->node_name = NULL;
	if (!timed)
		free(in->window), in->window = NULL;
	if (!served)
		free(in->service), in->service = NULL;
	if (!collects)
		free(in->pickup), in->pickup = NULL;
}

void read_tasks(struct request *r)
{
	struct instance *in = &r->in;

	NEW(in->node_name, in->n);
	NEW(in->window, in->n);
	NEW(in->service, in->n);
	NEW(in->pickup, (size_t)in->n * load_kinds(in));
	for (int v = 0; v < r->depots; v++)
		in->window[v].latest = FOREVER;
	for (int v = r->depots; v < in->n; v++)
		read_task(r, &r->tasks.at[v - r->depots], v);
	drop_unused(in);
}
