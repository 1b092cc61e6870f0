/* Savings, the sweep and the hasty plan: for fleets with any rules, and under a deadline. */
#include "vrp/construct.h"

#include "../fleets.h"
#include "generate/generate.h"

static solution_vec construct_all(const struct instance *in, struct random *random)
{
	struct neighbours near = partners_new(in, SAVINGS_NEIGHBOURS, 1);
	solution_vec made = {0};

	PUSH(made, fleet_savings(in, &near, NULL, &no_limit));
	PUSH(made, fleet_savings(in, &near, random, &no_limit));
	if (in->point) {
		PUSH(made, fleet_sweep(in, random_unit(random)));
		PUSH(made, hasty_plan(in));
	}
	free(near.row);
	return made;
}

/* A construction may leave stops out.  It breaks no other rule. */
static const char *routes_keep_every_rule(struct random *random)
{
	const char *failure = NULL;
	int stops = 1 + random_below(random, 20);
	struct instance in = random_fleet(random, stops, random_rules(random) & ~RULE_BEGUN);
	solution_vec made = construct_all(&in, random);

	for (const struct solution *s = made.at; s != END(made); s++) {
		EXPECT(only_leaves_out(&in, s));
		for (struct route_walk r = {0}; next_route(&in, s, &r);)
			EXPECT(exhaustive_route(&in, r.route).feasible);
	}
	solutions_free(&made);
	instance_free(&in);
	return failure;
}

static const char *completed_where_a_plan_exists(struct random *random)
{
	const char *failure = NULL;
	struct instance in =
	        random_fleet(random, 1 + random_below(random, 5), random_rules(random));
	struct solution best = exhaustive_plan(&in);
	solution_vec made = construct_all(&in, random);
	struct fault fault;

	/* One attempt can miss a stop that has no road home, and fits only before a certain other.
	 */
	for (int attempt = 1; attempt <= (best.stop ? 2 : 1); attempt++)
		complete_plans(&in, &made, attempt, 1, &no_limit);
	for (const struct solution *s = made.at; s != END(made); s++) {
		EXPECT((solution_check(&in, s, &fault) && fits_fleet(&in, s)) == !!best.stop);
		EXPECT(!best.stop || compare_shortfalls(s->shortfall, best.shortfall) > 0 ||
		       s->cost >= best.cost);
	}
	free(best.stop);
	solutions_free(&made);
	instance_free(&in);
	return failure;
}

static int64_t cost_of_lone_stops(const struct instance *in)
{
	int64_t sum = 0;

	for (int v = 0; v < in->n; v++) {
		int64_t least = is_depot(in, v) ? 0 : INT64_MAX;

		for (int t = 0; t < in->types && least; t++) {
			int64_t cost = price_route(in, (struct route){t, -1, &v, 1}, NULL).cost;

			least = MIN(least, cost);
		}
		sum += least;
	}
	return sum;
}

/* A vehicle takes about 15 stops, so a plan should cost a fraction of serving each alone. */
static const char *fleets_are_served_cheaply(struct random *random)
{
	const char *failure = NULL;
	struct recipe r = {.n = 300, .side = 1000, .seed = random_bits(random)};
	struct instance in;
	struct fault fault;

	r.depots = 1 + random_below(random, 4);
	r.types = 1 + random_below(random, 4);
	r.fleet = 100;
	r.extras = 1 << SECOND_LOAD | 1 << PICKUPS | 1 << SKILLS_NEEDED;
	if (!generate_instance(&in, &r, &fault))
		return "no instance";

	solution_vec made = construct_all(&in, random);

	for (const struct solution *s = made.at; s != END(made); s++)
		EXPECT(solution_check(&in, s, &fault) && 4 * s->cost < cost_of_lone_stops(&in));
	solutions_free(&made);
	instance_free(&in);
	return failure;
}

static const char *reloads_are_used(struct random *random)
{
	const char *failure = NULL;
	struct recipe r = {.n = 100, .side = 1000, .seed = random_bits(random), .capacity = 30};
	struct instance in;
	struct fault fault;

	r.extras = 1 << RELOADS;
	if (!generate_instance(&in, &r, &fault))
		return "no instance";
	in.fleet = 1;
	for (int t = 0; t < in.types; t++)
		in.type[t].max_trips = in.type[t].shift.latest = FOREVER;

	solution_vec made = construct_all(&in, random);

	for (const struct solution *s = made.at; s != END(made); s++)
		EXPECT(solution_check(&in, s, &fault) && s->routes == 1);
	solutions_free(&made);
	instance_free(&in);
	return failure;
}

static const char *hasty_plans_are_valid(struct random *random)
{
	const char *failure = NULL;
	struct recipe r = {.n = 6000, .side = 10000, .seed = random_bits(random), .capacity = 50};
	struct deadline passed = {.at = now()};
	struct instance in;
	struct fault fault;

	r.where = random_below(random, GRID + 1);
	r.window = random_below(random, 2) * 3000;
	if (!generate_instance(&in, &r, &fault))
		return "no instance";
	EXPECT(affordable_neighbours(&in, SAVINGS_NEIGHBOURS, &no_limit) == SAVINGS_NEIGHBOURS);
	EXPECT(affordable_neighbours(&in, SAVINGS_NEIGHBOURS, &passed) == 0);

	struct solution s = hasty_plan(&in);

	EXPECT(is_valid(&in, &s));
	EXPECT(route_count(&in, &s) < 1.3 * (double)routes_for(total_demand(&in), r.capacity));
	free(s.stop);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("a fleet's constructions keep every rule", routes_keep_every_rule, 1500);
	run_test("they are completed wherever there is a plan", completed_where_a_plan_exists, 300);
	run_test("they serve a generated fleet cheaply", fleets_are_served_cheaply, 10);
	run_test("one vehicle serves all by reloading", reloads_are_used, 10);
	run_test("a plan made without time is valid, and fills its routes", hasty_plans_are_valid,
	         8);
	return 0;
}
