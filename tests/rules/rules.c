/* Prices, violations and timetables of fleets, against the oracle. */
#include "../fleets.h"
#include "rules/schedule.h"

enum { ROUTES_PER_FLEET = 40, MOST_TRIED = 6 };

/* Mostly what the vehicle has begun, and then any stops, with a depot now and then. */
static struct route any_route(struct random *random, const struct instance *in, int *stop)
{
	struct route route = {random_below(random, in->types), -1, stop, 0};
	struct int_list begun = in->type[route.type].begun;
	int *order = filled(in->n, 0), length = 1 + random_below(random, MOST_TRIED);

	for (int v = 0; v < in->n; v++)
		order[v] = v;
	shuffle(random, order, in->n);
	begun.count *= random_below(random, 8) > 0;
	for (; route.count < begun.count; route.count++)
		stop[route.count] = begun.at[route.count];
	for (int i = 0; i < in->n && route.count < length; i++)
		if (!list_holds(begun, order[i]) &&
		    (!is_depot(in, order[i]) ||
		     (route.count &&
		      (in->type[route.type].reloads.count || !random_below(random, 8)))))
			stop[route.count++] = order[i];
	while (route.count && is_depot(in, stop[route.count - 1]))
		route.count--;
	free(order);
	return route;
}

/* In traffic, timetables of one cost may differ in their driving. */
static bool same_totals(struct route_totals a, struct route_totals b, bool traffic)
{
	return a.cost == b.cost && a.weight == b.weight && a.distance == b.distance &&
	       (traffic || a.travel == b.travel) && a.service == b.service &&
	       a.duration == b.duration && a.stops == b.stops && a.trips == b.trips;
}

static bool is_within(struct time_windows windows, int64_t time)
{
	for (int i = 0; i < windows.count; i++)
		if (windows.at[i].earliest <= time && time <= windows.at[i].latest)
			return true;
	return false;
}

static const char *visit_is_in_order(const struct instance *in, const struct vehicle_type *type,
                                     const struct visit *at)
{
	const char *failure = NULL;

	EXPECT(llabs(at[-1].departure + at->driving - at[-1].driving - at->arrival) <=
	       (in->traffic.count ? 1 : 0));
	EXPECT(at->driving >= at[-1].driving && at->distance >= at[-1].distance);
	EXPECT(!at->late && at->start >= at->arrival);
	EXPECT(at->departure >= at->start + at->setup + at->service);
	if (at->kind == VISIT_BREAK && at->pause == REST) {
		EXPECT(at->service == type->rest);
	} else if (at->kind == VISIT_BREAK) {
		const struct break_rule *rule = &type->breaks[at->pause];

		EXPECT(is_within(rule->windows, at->start) && at->service == rule->length);
		for (int k = 0; k < load_kinds(in) && rule->limits_load; k++)
			EXPECT(at->on_board[k] <= rule->max_load[k]);
	} else if (at->kind != VISIT_END) {
		struct time_window only = window_at(in, at->node);
		struct time_windows several = in->stop[at->node].windows;

		EXPECT(is_within(several.count ? several : (struct time_windows){&only, 1},
		                 at->start));
	}
	for (int k = 0; k < load_kinds(in); k++)
		EXPECT(at->on_board[k] >= 0 && at->on_board[k] <= type->capacity[k]);
	return failure;
}

/* Whether a driver could keep to the timetable of this feasible route. */
static const char *can_be_driven(const struct instance *in, const struct schedule *r,
                                 struct route_totals sum)
{
	const char *failure = NULL;
	const struct vehicle_type *type = &in->type[r->type];
	const struct visit *first = r->visits.at, *last = last_visit(r), *trip = first;
	int breaks = 0, stops = 0;
	int64_t service = 0;

	EXPECT(first->departure >= type->shift.earliest && first->departure <= type->latest_start);
	EXPECT(type->start == NOWHERE || first->departure >= window_at(in, type->start).earliest);
	for (const struct visit *at = first + 1; at <= last && !failure; at++) {
		failure = visit_is_in_order(in, type, at);
		trip = at->kind == VISIT_RELOAD ? at : trip;
		if (at->kind == VISIT_BREAK)
			EXPECT(at->pause == breaks++ || type->waives_breaks || at->pause == REST);
		else if (at != last)
			EXPECT(at->node == r->walk.route.stop[stops++]);
		if (at->kind == VISIT_STOP) {
			EXPECT(trip->departure >= in->stop[at->node].release);
			service += at->setup + at->service;
		}
	}
	EXPECT((breaks == type->break_count || type->waives_breaks || type->rest) &&
	       stops == r->walk.route.count);
	EXPECT(last->arrival <= type->shift.latest);
	EXPECT(type->end == NOWHERE || last->arrival <= window_at(in, type->end).latest);
	EXPECT((in->traffic.count || last->driving == sum.travel) &&
	       last->distance == sum.distance);
	EXPECT(service == sum.service && last->trip == sum.trips);
	if (in->leave_early && in->balance != BALANCE_TIME)
		EXPECT(last->arrival - first->departure <= type->max_duration);
	else
		EXPECT(!duration_matters(in, type) ||
		       last->arrival - first->departure == sum.duration);
	return failure;
}

static const char *route_agrees(const struct instance *in, struct route route)
{
	const char *failure = NULL;
	violation_vec found = {0};
	struct route_totals truth = exhaustive_route(in, route),
	                    sum = price_route(in, route, &found);
	struct solution s = solution_of_routes(in, &route, 1);

	EXPECT(sum.feasible == truth.feasible && sum.feasible == !found.count);
	EXPECT(price_route(in, route, NULL).feasible == truth.feasible);
	EXPECT(!truth.feasible || same_totals(sum, truth, in->traffic.count));
	for (int i = 0; i < found.count; i++)
		EXPECT(violation_text(in, &found.at[i]).text[0]);
	for (struct schedule r = {0}; next_schedule(in, &s, &r);)
		if (truth.feasible && !failure)
			failure = can_be_driven(in, &r, truth);
	free(found.at);
	free(s.stop);
	return failure;
}

static const char *routes_agree(struct random *random, uint64_t rules)
{
	const char *failure = NULL;
	struct instance in = random_fleet(random, 1 + random_below(random, 6), rules);
	int stop[MOST_TRIED];

	in.leave_early = !random_below(random, 4);
	for (int i = 0; i < ROUTES_PER_FLEET && !failure; i++)
		failure = route_agrees(&in, any_route(random, &in, stop));
	instance_free(&in);
	return failure;
}

static const char *each_rule(struct random *random)
{
	return routes_agree(random, bit(random_below(random, FLEET_RULES)));
}

static const char *mixed_rules(struct random *random)
{
	return routes_agree(random, random_rules(random));
}

static const char *rules_of_the_clock(struct random *random)
{
	unsigned clock = RULE_WINDOWS | RULE_SEVERAL_WINDOWS | RULE_SHIFTS | RULE_MAX_DURATION |
	                 RULE_DURATION_RATE | RULE_BREAKS | RULE_RELOADS | RULE_BEGUN | RULE_ENDS;

	return routes_agree(random, (unsigned)random_bits(random) & clock);
}

/* Each stop goes to any route or none.  Vehicles may get several routes. */
static struct solution any_plan(struct random *random, const struct instance *in)
{
	enum { MOST = 4 };
	int stop[MOST][MOST_EXHAUSTED], *order = filled(in->n, 0);
	struct route route[MOST];

	for (int r = 0; r < MOST; r++)
		route[r] = (struct route){random_below(random, in->types), -1, stop[r], 0};
	for (int v = 0; v < in->n; v++)
		order[v] = v;
	shuffle(random, order, in->n);
	for (int i = 0; i < in->n; i++) {
		int r = random_below(random, MOST);

		if (!is_depot(in, order[i]) && random_below(random, 6))
			stop[r][route[r].count++] = order[i];
	}
	free(order);
	return solution_of_routes(in, route, MOST);
}

static int count_violations(const struct instance *in, const struct solution *s)
{
	violation_vec found = solution_violations(in, s);

	free(found.at);
	return found.count;
}

/* A check that missed a rule would soon pass a plan that beats the optimum. */
static const char *plans_agree(struct random *random)
{
	const char *failure = NULL;
	int stops = 1 + random_below(random, 5);
	struct instance in = random_fleet(random, stops, random_rules(random));
	struct solution best = exhaustive_plan(&in);
	route_vec routes = {0};

	for (struct route_walk r = {0}; next_route(&in, &best, &r);)
		PUSH(routes, r.route);

	struct solution priced = solution_of_routes(&in, routes.at, routes.count);

	EXPECT(!best.stop || (!count_violations(&in, &best) && !compare_solutions(&best, &priced)));
	for (int i = 0; i < ROUTES_PER_FLEET; i++) {
		struct solution s = i ? any_plan(random, &in) : random_plan(random, &in);

		if (s.stop && !count_violations(&in, &s))
			EXPECT(best.stop && compare_solutions(&best, &s) <= 0);
		free(s.stop);
	}
	free(routes.at);
	free(priced.stop);
	free(best.stop);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("rules: each alone, a route's price and timetable are the oracle's", each_rule,
	         1500);
	run_test("rules: likewise in mixtures", mixed_rules, 2000);
	run_test("rules: likewise with many rules about the clock", rules_of_the_clock, 3000);
	run_test("rules: the best plan passes the check, and no better one does", plans_agree,
	         2000);
	return 0;
}
