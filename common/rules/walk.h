/* A walk along one route, as the rules see it. */
#ifndef RULES_WALK_H
#define RULES_WALK_H

#include "rules/route.h"

/* Call 0 is the start, call i is at stop i - 1, and the last is the end. */
struct walk {
	const struct instance *in;
	const struct vehicle_type *type;
	struct route route;
	struct route_totals sum; /* but for the cost; a rule adds its price to the surcharge */
	violation_vec *found;    /* may be NULL */
	double late_cost;        /* by the timetable */
	struct violation unread;
};

/* Rounded up, but for what is only the error of floating point. */
static inline int64_t whole_cost(double cost)
{
	return (int64_t)fmin(ceil(cost - 1e-3 - 1e-13 * fabs(cost)), (double)MOST_LEG_COST * 1e3);
}

/* May be NOWHERE. */
static inline int node_of_call(const struct instance *in, struct route route, int i)
{
	const struct vehicle_type *type = &in->type[route.type];

	return !i ? start_of(in, type) : i > route.count ? end_of(in, type) : route.stop[i - 1];
}

/* The last call of the trip that leaves from call `first`. */
static inline int last_of_trip(const struct instance *in, struct route route, int first)
{
	while (first < route.count && !is_depot(in, route.stop[first]))
		first++;
	return first;
}

/* Reports a violation at a call, and returns it for the rule to add to. */
struct violation *violate(struct walk *w, enum rule_id rule, int call, int other, int64_t amount);

/* Goes from what is on board before call i to what is after it. */
void pass_call(const struct instance *in, struct route route, int i, int64_t *load);

#endif
