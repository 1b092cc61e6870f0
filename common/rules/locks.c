/* A stop may require one vehicle, and locked stops keep their order on it. */
#include "rules/walk.h"

static bool requires_vehicle(const struct instance *in, int v)
{
	return in->stop[v].vehicle >= 0;
}

static bool is_astray(const struct walk *w, int v)
{
	return requires_vehicle(w->in, v) &&
	       w->in->vehicle[w->in->stop[v].vehicle].type != w->route.type;
}

static void check_vehicle(struct walk *w)
{
	for (int i = 0; i < w->route.count; i++)
		if (is_astray(w, w->route.stop[i]))
			violate(w, WRONG_VEHICLE, i + 1, w->in->stop[w->route.stop[i]].vehicle, 0)
			        ->lasting = true;
}

const struct rule vehicle_rule = {
        .of_stop = requires_vehicle,
        .check = check_vehicle,
        .words = "{vehicle} serves {stop}, which only {owner} may",
        .cause = "wrong_vehicle",
        .traits = MERE_CHOICE,
};

static bool is_locked(const struct instance *in, int v)
{
	return in->stop[v].lock;
}

static void check_locks(struct walk *w)
{
	const struct stop *stop = w->in->stop;

	for (int i = 0, last = -1; i < w->route.count; i++) {
		int v = w->route.stop[i];

		if (!stop[v].lock || is_astray(w, v))
			continue;
		if (last >= 0 && stop[v].lock < stop[last].lock)
			violate(w, LOCK_ORDER, i + 1, last, 0)->lasting = true;
		else
			last = v;
	}
}

const struct rule lock_rule = {
        .of_stop = is_locked,
        .check = check_locks,
        .words =
                "{vehicle} serves {stop} after {other}, though they are locked the other way round",
        .cause = "lock_order",
        .traits = NEVER_CHEAPER | IN_SEGMENTS,
};
