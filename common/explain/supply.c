/* Whether the vehicles together have the room, the stops and the hours that the day needs. */
#include "explain/diagnose.h"

#include "base/bits.h"
#include "base/sort.h"
#include "model/cover.h"
#include "model/units.h"
#include "rules/route.h"

#include <stdio.h>

/* The stops and types looked at, for all groups together. */
enum { MOST_WORK = 1000000 };

/* The stops that need a skill, or a vehicle, and the types that can serve them.  -1 is any. */
struct group {
	int skill, vehicle;
};

/* By bisection: a vehicle may have any number of skills. */
static bool has_skill(struct int_list skills, struct group g)
{
	int low = 0, high = skills.count;

	while (low < high)
		if (skills.at[(low + high) / 2] < g.skill)
			low = (low + high) / 2 + 1;
		else
			high = (low + high) / 2;
	return g.skill < 0 || (low < skills.count && skills.at[low] == g.skill);
}

/* The first are the kinds of load delivered, and the next those picked up. */
enum { STOPS = 2 * MOST_LOADS, SERVICE, RESOURCES };

static int64_t capped_product(int64_t a, int64_t b)
{
	return b && a > FOREVER / b ? FOREVER : a * b;
}

static int64_t least_service(const struct instance *in, int v)
{
	int64_t least = service_at(in, v);

	for (int i = 0; i < in->handlings; i++)
		least = MIN(least, in->handling[i].service[v]);
	return least;
}

/* A shipment is left out of the loads, since its room is free again once it is delivered. */
static void add_needs(const struct instance *in, int v, int64_t *need)
{
	for (int k = 0; k < load_kinds(in) && in->stop[v].kind == STOP_CUSTOMER; k++) {
		need[k] += order_at(in, v, k);
		need[MOST_LOADS + k] += pickup_at(in, v, k);
	}
	need[STOPS]++;
	need[SERVICE] = MIN(need[SERVICE] + least_service(in, v), FOREVER);
}

/* The most that one vehicle can give. */
static int64_t supply_of(const struct instance *in, const struct vehicle_type *type, int resource)
{
	int64_t back = latest_return(in, type), leaves = leaving_window(in, type).earliest;

	if (resource == STOPS)
		return type->max_stops;
	if (resource == SERVICE)
		return MIN(MIN(type->max_length, type->max_duration),
		           back < FOREVER ? MAX(back - leaves, 0) : FOREVER);
	return capped_product(type->capacity[resource % MOST_LOADS],
	                      type->reloads.count ? type->max_trips : 1);
}

/* Under a limit on all routes, the vehicles that give the most are taken. */
static int64_t total_supply(const struct instance *in, struct group g, int resource)
{
	struct keyed *order = allocate(in->types, sizeof *order);
	int64_t total = 0, routes = in->fleet ? in->fleet : FOREVER;
	int count = 0;

	for (int t = 0; t < in->types; t++)
		if (has_skill(in->type[t].skills, g) &&
		    (g.vehicle < 0 || in->vehicle[g.vehicle].type == t))
			order[count++] = (struct keyed){supply_of(in, &in->type[t], resource), t};
	sort_keyed(order, count);
	while (count--) {
		int own = in->type[order[count].item].count;
		int64_t used = own ? MIN(own, routes) : routes;

		total = MIN(total + capped_product(order[count].key, used), FOREVER);
		routes -= in->fleet ? used : 0;
	}
	free(order);
	return total;
}

static struct label amount_label(const struct instance *in, int resource, int64_t amount)
{
	struct label label;

	if (resource != STOPS)
		return resource == SERVICE ? time_label(in, amount)
		                           : load_label(in, resource % MOST_LOADS, amount);
	snprintf(label.text, sizeof label.text, "%lld", (long long)amount);
	return label;
}

static bool tell_shortage(const struct instance *in, struct group g, int resource, int64_t need,
                          struct fault *fault)
{
	const char *what = resource == SERVICE      ? "service times"
	                   : resource == STOPS      ? "stops"
	                   : resource >= MOST_LOADS ? "pickups"
	                                            : "demands";
	const char *has = resource == SERVICE ? "time for"
	                  : resource == STOPS ? "a limit of"
	                                      : "room for";
	struct label whose = g.vehicle >= 0 ? vehicle_label(in, g.vehicle, 0)
	                     : g.skill >= 0 ? skill_label(in, g.skill)
	                                    : (struct label){""};

	fail(fault, "the %s%s%s add up to %s, but %s %s %s; %s", what,
	     g.vehicle >= 0 ? " that require "
	     : g.skill >= 0 ? " that need the skill "
	                    : "",
	     whose.text, amount_label(in, resource, need).text,
	     g.vehicle >= 0 ? "it has"
	     : g.skill >= 0 ? "the vehicles with it have"
	                    : "the fleet has",
	     has, amount_label(in, resource, total_supply(in, g, resource)).text,
	     g.vehicle >= 0 ? "let others take some"
	     : in->fleet    ? "add vehicles or raise -m"
	                    : "add vehicles");
	return offer_partial(in, fault);
}

/* Of a task with one place, the nodes that even its smallest pattern needs. */
static bool is_surely_needed(const struct instance *in, int v)
{
	const struct task *task = task_of(in, v);

	if (!task || place_at(in, task, 0).count < task->node.count)
		return !task;

	struct int_list patterns = in->stop[*task->node.at].patterns;
	int fewest = patterns.count ? task->node.count : 1;

	for (int i = 0; i < patterns.count; i++)
		fewest = MIN(fewest, count_bits(patterns.at[i]));
	return position_in(task->node.at, fewest, v) < fewest;
}

static bool check_group(const struct instance *in, struct group g, struct fault *fault)
{
	int64_t need[RESOURCES] = {0};

	for (int v = 0; v < in->n; v++)
		if (!is_depot(in, v) && !may_leave_out(in, v) && is_surely_needed(in, v) &&
		    has_skill(in->stop[v].skills, g) &&
		    (g.vehicle < 0 || in->stop[v].vehicle == g.vehicle))
			add_needs(in, v, need);
	for (int resource = 0; resource < RESOURCES; resource++)
		if (need[resource] && need[resource] > total_supply(in, g, resource))
			return tell_shortage(in, g, resource, need[resource], fault);
	return true;
}

bool supply_check(const struct instance *in, struct fault *fault)
{
	bool good = check_group(in, (struct group){-1, -1}, fault);
	bool *seen = allocate(in->vehicles, sizeof *seen);
	int groups = MOST_WORK / (in->n + in->types);

	for (int skill = 0; skill < in->skills && good && groups-- > 0; skill++)
		good = check_group(in, (struct group){skill, -1}, fault);
	for (int v = 0; v < in->n && good; v++) {
		int vehicle = in->stop[v].vehicle;

		if (vehicle >= 0 && !seen[vehicle] && groups-- > 0) {
			seen[vehicle] = true;
			good = check_group(in, (struct group){-1, vehicle}, fault);
		}
	}
	free(seen);
	return good;
}
