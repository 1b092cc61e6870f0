/* Ties routes to vehicles, and locked stops to routes. */
#include "import/build/finish.h"
#include "import/plan/commit.h"
#include "import/plan/given_visits.h"
#include "model/cover.h"
#include "model/units.h"

#include <limits.h>

bool has_locks(const struct given_plan *plan)
{
	for (const struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		for (int i = 0; i < r->stops.count; i++)
			if (r->stops.at[i].locked)
				return true;
	return false;
}

bool has_move_costs(const struct instance *in)
{
	for (int v = 0; v < in->n && !is_plain(in); v++)
		if (in->stop[v].move_cost)
			return true;
	return false;
}

/* So that no visit escapes its move cost by taking another node. */
static void plan_spare_nodes(struct instance *in, struct int_list node)
{
	int vehicle = -1;

	for (int i = 0; i < node.count; i++)
		vehicle = MAX(vehicle, in->stop[node.at[i]].planned);
	for (int i = 0; i < node.count; i++) {
		struct stop *stop = &in->stop[node.at[i]],
		            *partner = stop->partner < 0 ? stop : &in->stop[stop->partner];

		if (stop->planned < 0 && partner->planned < 0)
			stop->planned = partner->planned = vehicle;
	}
}

void note_planned(struct instance *in, const struct given_plan *plan)
{
	for (int v = 0; v < in->n; v++)
		in->stop[v].planned = -1;
	for (const struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		for (const struct given_stop *row = r->stops.at; row != END(r->stops); row++)
			if (in->stop[row->node].move_cost && !r->broken)
				in->stop[row->node].planned = r->vehicle;
	for (int t = 0; t < in->tasks; t++)
		plan_spare_nodes(in, in->task[t].node);
	group_vehicles(in);
}

static int add_twin(struct instance *in, int like, int count)
{
	struct vehicle_type type = vehicle_type_copy(&in->type[in->vehicle[like].type]);
	const char *name = in->vehicle[like].tag.name;

	type.count = count;
	return add_vehicle(in, type, (struct vehicle){.tag.name = name ? copy_text(name) : NULL});
}

/* The one that stands for any number comes last, so that the routes keep their order. */
static void split_endless(struct instance *in, struct given_plan *plan, int endless)
{
	int routes = 0;

	for (struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		if (r->vehicle == endless && routes++)
			r->vehicle = add_twin(in, endless, 1);
	if (!routes)
		return;
	add_twin(in, endless, 0);
	in->type[in->vehicle[endless].type].count = 1;
}

void give_vehicles(struct instance *in, struct given_plan *plan, const char *why)
{
	if (is_plain(in)) {
		make_fleet(in, why, plan->at);
		for (struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
			trim_depots(in, r);
		seat_routes(in, plan);
	}
	for (int k = 0, vehicles = in->vehicles; k < vehicles; k++)
		if (!in->type[in->vehicle[k].type].count)
			split_endless(in, plan, k);
	group_vehicles(in);
}

/* In a partial plan any stop may go, so a locked one must outweigh all the others together. */
static int overriding_priority(const struct instance *in)
{
	int64_t sum = 1;

	for (int v = 0; v < in->n; v++)
		sum += in->stop[v].priority;
	return (int)MIN(sum, INT_MAX / 2);
}

static void refuse_misfit(const struct instance *in, const struct given_stop *row, int vehicle)
{
	const struct stop *stop = &in->stop[row->node];
	int skill = missing_skill(&in->type[in->vehicle[vehicle].type], stop);
	struct violation v = {.node = row->node, .vehicle = vehicle};

	if (stop->lock)
		v.kind = SERVED_TWICE;
	else if (skill >= 0)
		v.kind = LACKS_SKILL, v.other = skill;
	else if (!(days_of(stop) >> in->type[in->vehicle[vehicle].type].day & 1))
		v.kind = WRONG_DAY;
	else if (stop->vehicle >= 0 && stop->vehicle != vehicle)
		v.kind = WRONG_VEHICLE, v.other = stop->vehicle;
	else
		return;
	die_at(row->at, "%s, and the row is locked; unlock it, or move it",
	       violation_text(in, &v).text);
}

/* Two locks may contradict a rule between their stops. */
static void refuse_parting(const struct instance *in, const struct given_stop *row)
{
	const struct stop *stop = &in->stop[row->node];
	const struct stop *first = stop->after < 0 ? stop : &in->stop[stop->after];
	int mate = stop->mate;

	while (mate >= 0 && !in->stop[mate].lock)
		mate = in->stop[mate].mate;
	if (mate >= 0 && in->stop[mate].vehicle != stop->vehicle)
		die_at(row->at,
		       "%s belongs with %s, and they are locked on two routes; unlock either",
		       node_label(in, row->node).text, node_label(in, mate).text);
	if (first->lock && (first->vehicle != stop->vehicle || first->lock > stop->lock))
		die_at(row->at,
		       "%s must come after %s on one route, and their locks forbid that; unlock "
		       "either",
		       node_label(in, row->node).text, node_label(in, stop->after).text);
}

void lock_stops(struct instance *in, const struct given_plan *plan, bool checked)
{
	int priority = overriding_priority(in), lock = 0;

	for (const struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		for (const struct given_stop *row = r->stops.at; row != END(r->stops); row++)
			in->stop[row->node].lock *= !row->locked;
	for (const struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		for (const struct given_stop *row = r->stops.at; row != END(r->stops); row++) {
			struct stop *stop = &in->stop[row->node];

			if (!row->locked || is_depot(in, row->node))
				continue;
			if (!checked)
				refuse_misfit(in, row, r->vehicle);
			if (keeps_crew(in, r, row))
				pin_row(in, r, row);
			else if (!checked)
				die_at(row->at,
				       "%s is to see one vehicle, and is locked on two; unlock a "
				       "row, "
				       "or move it",
				       node_label(in, row->node).text);
			stop->lock = ++lock;
			stop->vehicle = stop->vehicle < 0 ? r->vehicle : stop->vehicle;
			stop->penalty = REQUIRED;
			if (stop->partner >= 0)
				in->stop[stop->partner].penalty = REQUIRED;
			if (!in->partial || checked)
				continue;
			stop->priority = priority;
			if (stop->partner >= 0)
				in->stop[stop->partner].priority = priority;
		}
	for (const struct given_route *r = plan->routes.at; r != END(plan->routes) && !checked; r++)
		for (const struct given_stop *row = r->stops.at; row != END(r->stops); row++)
			if (row->locked && !is_depot(in, row->node))
				refuse_parting(in, row);
	group_vehicles(in);
}
