/* What is on board never exceeds the capacity, in any kind of load. */
#include "rules/walk.h"

void trip_load(const struct instance *in, struct route route, int i, int64_t *load)
{
	memset(load, 0, MOST_LOADS * sizeof *load);
	for (int before = 0; before < i && in->through_reloads; before++)
		for (int k = 0; k < load_kinds(in) && is_carried_past(in, route, before, i); k++)
			load[k] += pickup_at(in, route.stop[before], k);
	for (; i < route.count && !is_depot(in, route.stop[i]); i++)
		for (int k = 0; k < load_kinds(in); k++)
			if (kind_of(in, route.stop[i]) == STOP_CUSTOMER)
				load[k] += demand_at(in, route.stop[i], k);
}

void pass_call(const struct instance *in, struct route route, int i, int64_t *load)
{
	if (!i || is_depot(in, route.stop[i - 1]))
		trip_load(in, route, i, load);
	else
		for (int k = 0, v = route.stop[i - 1]; k < load_kinds(in); k++)
			load[k] += pickup_at(in, v, k) - demand_at(in, v, k);
}

/* Reports the peak of the trip that leaves from call `first` and ends with call `last`. */
static void check_trip(struct walk *w, int first, int last)
{
	const struct instance *in = w->in;
	int64_t load[MOST_LOADS], peak[MOST_LOADS] = {0};
	int where[MOST_LOADS] = {0};

	for (int i = first; i <= last; i++) {
		pass_call(in, w->route, i, load);
		for (int k = 0; k < load_kinds(in); k++)
			if (load[k] > peak[k])
				peak[k] = load[k], where[k] = i;
	}
	for (int k = 0; k < load_kinds(in); k++)
		if (peak[k] > w->type->capacity[k]) {
			struct violation *v = violate(w, OVER_CAPACITY, where[k], k,
			                              peak[k] - w->type->capacity[k]);

			v->node = v->node == NOWHERE ? w->route.stop[0] : v->node;
			v->lasting = true;
		}
}

static void check(struct walk *w)
{
	for (int first = 0, last; first <= w->route.count; first = last + 1)
		check_trip(w, first, last = last_of_trip(w->in, w->route, first));
}

const struct rule capacity_rule = {
        .in_plain = true,
        .check = check,
        .words = "{vehicle} is {load} over its capacity at {stop}",
        .cause = "load",
        .hindrance = NO_ROOM,
        .traits = NEVER_CHEAPER | ANY_ORDER | ANY_DIRECTION | IN_SEGMENTS,
};

/* Where pickups mix with deliveries, the peak depends on the order. */
static bool mixes_pickup(const struct instance *in, int v)
{
	bool delivers = false;

	for (int k = 0; k < load_kinds(in); k++)
		delivers |= demand_at(in, v, k) > 0;
	return is_backhaul(in, v) && (delivers || !in->backhauls);
}

const struct rule pickup_rule = {
        .of_stop = mixes_pickup,
        .traits = NEVER_CHEAPER | IN_SEGMENTS,
};
