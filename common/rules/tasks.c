#include "rules/tasks.h"

#include "model/cover.h"
#include "model/fields.h"

/* clang-format off */
#define OF_TASK(name, ...) const struct rule name##_rule = {__VA_ARGS__, .traits = MERE_CHOICE}
OF_TASK(one_place, .cause = "one_of", .words = "{vehicle} serves {stop}, though {other} is served in its place");
OF_TASK(pattern, .cause = "days", .words = "{stop} is visited on {visits}, but its days are {its days}");
OF_TASK(same_vehicle, .cause = "same_vehicle", .words = "{vehicle} serves {stop}, and so does {owner}, though it is to see one vehicle");
/* clang-format on */

/* Each visit is a violation that lacks only its rule, or has no route. */
static void check_task(const struct instance *in, const struct task *task,
                       const struct violation *visit, violation_vec *found)
{
	const struct violation *first = NULL;
	int days = 0, visits = 0, before = found->count;

	for (const int *v = task->node.at; v < task->node.at + task->node.count; v++) {
		const struct stop *stop = &in->stop[*v];
		struct violation own = visit[*v];

		if (!own.route)
			continue;
		first = first ? first : &visit[*v];

		const struct vehicle_type *type = &in->type[in->vehicle[own.vehicle].type];
		bool again = stop->units ? visits++ >= stop->units : days >> type->day & 1;

		days |= 1 << type->day;
		if (stop->choice != in->stop[first->node].choice)
			own.kind = SECOND_PLACE, own.other = first->node;
		else if (again || (!stop->units && !stop->patterns.count && first->node != *v))
			own.kind = SERVED_TWICE;
		else if (stop->same_vehicle &&
		         type->crew != in->type[in->vehicle[first->vehicle].type].crew)
			own.kind = SECOND_VEHICLE, own.other = first->vehicle;
		else
			continue;
		PUSH(*found, own);
	}
	if (!first || found->count > before)
		return;

	const struct stop *stop = &in->stop[first->node];

	/* A single visit on a day that is none of its own breaks the rule of its route. */
	if (stop->patterns.count ? !list_holds(stop->patterns, days) &&
	                                   (days & (days - 1) || days & days_of(stop))
	                         : days & (days - 1)) {
		PUSH(*found, *first);
		END(*found)[-1].kind = NO_PATTERN;
		END(*found)[-1].other = days;
	}
}

void check_tasks(const struct instance *in, const struct solution *s, violation_vec *found)
{
	struct violation *visit = allocate(in->n, sizeof *visit);

	for (struct route_walk r = {0}; next_route(in, s, &r);)
		for (int i = 0; i < r.route.count; i++)
			visit[r.route.stop[i]] = (struct violation){.node = r.route.stop[i],
			                                            .other = -1,
			                                            .route = r.number,
			                                            .vehicle = r.route.vehicle,
			                                            .call = i + 1};
	for (int t = 0; t < in->tasks; t++)
		check_task(in, &in->task[t], visit, found);
	free(visit);
}

static bool are_alike(const struct instance *in, int v, int w)
{
	struct stop one = in->stop[v], other = in->stop[w];
	bool alike = original_of(in, v) == original_of(in, w) && one.kind == other.kind &&
	             service_at(in, v) == service_at(in, w) &&
	             window_at(in, v).earliest == window_at(in, w).earliest &&
	             window_at(in, v).latest == window_at(in, w).latest;

	other.partner = one.partner, other.planned = one.planned;
	for (const struct field *f = fleet_field; f < fleet_field + fleet_fields; f++)
		alike &= f->owner != OF_STOP || same_values(in, f, &one, &other);
	for (int k = 0; k < load_kinds(in); k++)
		alike &= demand_at(in, v, k) == demand_at(in, w, k) &&
		         pickup_at(in, v, k) == pickup_at(in, w, k);
	return alike &&
	       (one.kind != STOP_PICKUP || are_alike(in, one.partner, in->stop[w].partner));
}

static bool is_one_unit(const struct instance *in, int v)
{
	int64_t sum = 0;

	for (int k = 0; k < load_kinds(in); k++)
		sum += demand_at(in, v, k);
	return sum == unit_of_load(in) && demand_at(in, v, split_kind(in, v)) == sum &&
	       !is_backhaul(in, v);
}

static const char *flaw_of(const struct instance *in, int v)
{
	const struct stop *stop = &in->stop[v];
	const struct task *task = task_of(in, v);

	if ((stop->after >= 0 && task_of(in, stop->after)) ||
	    (stop->mate >= 0 && task_of(in, stop->mate)))
		return "is tied to a stop of a task";
	if (!task)
		return NULL;
	if (stop->kind == STOP_DEPOT || (stop->kind == STOP_DELIVERY && stop->task))
		return "is a depot or a delivery, and yet of a task";
	if (stop->lock || stop->begun_by >= 0 || stop->mate >= 0 || stop->after >= 0)
		return "is locked, begun or tied to another stop, and yet of a task";
	if (stop->units && (!is_one_unit(in, v) || most_visits(stop) > 1 ||
	                    place_at(in, task, 0).count < task->node.count))
		return "is split, and so needs a demand of 1, one day, and no alternative";
	for (int t = 0; t < in->types && stop->units; t++)
		for (int b = 0; b < in->type[t].break_count; b++)
			if (in->type[t].breaks[b].limits_load)
				return "is split, which is not solved together with a limit on the "
				       "load at a break";
	return NULL;
}

bool tasks_are_sound(const struct instance *in, struct fault *fault)
{
	for (int v = 0; v < in->n && in->tasks; v++)
		if (flaw_of(in, v))
			return fail(fault, "%s %s; see tm-stream(5)", node_label(in, v).text,
			            flaw_of(in, v));
	for (int t = 0; t < in->tasks; t++)
		for (const int *v = in->task[t].node.at + 1;
		     v < in->task[t].node.at + in->task[t].node.count; v++)
			if (in->stop[*v].choice == in->stop[v[-1]].choice &&
			    !are_alike(in, v[-1], *v))
				return fail(
				        fault,
				        "nodes %d and %d are visits to one place, but differ; give "
				        "each a NODE_CHOICE of its own, or make them alike",
				        v[-1] + 1, *v + 1);
	return true;
}
