/* The rules of the clock for a random fleet.  Each leaves the planned routes a solution. */
#include "generate/generate.h"
#include "rules/schedule.h"

/* The plan was laid at twice the pace, so it is on time at any speed from a half upwards. */
static void add_rush_hours(struct instance *in, int64_t day)
{
	static const struct {
		int tenth;
		double speed;
	} profile[] = {{0, 1}, {1, 0.5}, {3, 0.75}, {4, 1}, {6, 0.5}, {8, 1}};

	NEW(in->traffic.at, in->traffic.count = COUNT(profile));
	for (int i = 0; i < COUNT(profile); i++)
		in->traffic.at[i] = (struct speed_change){0, (day / 10 + 1) * profile[i].tenth,
		                                          profile[i].speed};
	for (int t = 0; t < in->types; t++)
		in->type[t].pace /= 2;
}

/* As long as the planned route can bear. */
static void shorten_rests(struct instance *in, struct route route)
{
	struct vehicle_type *type = &in->type[route.type];

	while (type->break_after < FOREVER && !price_route(in, route, NULL).feasible)
		if (!(type->rest /= 2))
			type->break_after = FOREVER;
}

/* Each shipment may ride a quarter longer than in the plan, and so may every third delivery. */
static void limit_rides(struct instance *in, struct route route, int64_t *left)
{
	struct solution s = solution_of_routes(in, &route, 1);

	for (struct schedule r = {0}; next_schedule(in, &s, &r);) {
		int64_t loaded = 0;

		for (const struct visit *at = r.visits.at; at != END(r.visits); at++) {
			if (at->kind == VISIT_START || at->kind == VISIT_RELOAD)
				loaded = at->start + (at->kind == VISIT_START ? 0 : at->service);
			if (at->kind != VISIT_STOP)
				continue;

			struct stop *stop = &in->stop[at->node];
			int64_t ride = at->start -
			               (stop->kind == STOP_DELIVERY ? left[stop->partner] : loaded);

			left[at->node] = at->departure;
			if (stop->kind == STOP_DELIVERY ||
			    (stop->kind == STOP_CUSTOMER && demand_at(in, at->node, 0) &&
			     at->node % 3 == 0))
				stop->max_ride = ride + ride / 4 + 2;
		}
	}
	free(s.stop);
}

void add_clock_extras(struct instance *in, const struct recipe *r, route_vec plan, int64_t day)
{
	int64_t *left = allocate(in->n, sizeof *left);

	if (r->extras >> RUSH_HOURS & 1)
		add_rush_hours(in, day);
	for (int v = 0; v < in->n && r->extras >> SOFT_WINDOWS & 1; v++)
		if (!is_depot(in, v)) {
			in->stop[v].due = in->window[v].latest - r->window / 2;
			in->stop[v].late_cost = in->type->rates.weight;
		}
	for (struct vehicle_type *type = in->type; type < in->type + in->types; type++) {
		if (r->extras >> OVERTIME_PAY & 1) {
			type->regular = day / 4;
			type->overtime = type->rates.duration + 1;
		}
		if (r->extras >> DRIVERS_RESTS & 1) {
			type->break_after = day / 10 + 1;
			type->rest = day / 60 + 1;
		}
	}
	for (const struct route *route = plan.at; route != END(plan); route++) {
		shorten_rests(in, *route);
		if (r->extras >> SHORT_RIDES & 1)
			limit_rides(in, *route, left);
	}
	free(left);
}
