/* Pricing by halves, and the rows that count vehicles, against exhaustive search. */
#include "../fleets.h"

#include "../sample.h"
#include "bound/routes/column_generation.h"

/* Under these a type is seldom reversible, so most cases go without them. */
enum {
	ONE_WAY_RULES = RULE_ENDS | RULE_PICKUPS | RULE_BACKHAULS | RULE_SHIPMENTS | RULE_WINDOWS |
	                RULE_SEVERAL_WINDOWS | RULE_SHIFTS | RULE_PROFILES | RULE_RELOADS |
	                RULE_ROADS | RULE_MAX_LENGTH | RULE_MAX_DURATION | RULE_MAX_TRAVEL
};

/* The least reduced cost of the routes that begin with this one, and the least for a unit of load.
 */
struct leasts {
	double reduced, rate;
};

static void try_routes(const struct master *m, struct route route, int *stop, unsigned served,
                       struct leasts *least)
{
	const struct universe *g = m->universe;
	struct route_totals sum = exhaustive_route(g->in, route);
	double reduced = (double)sum.cost - m->dual[DEPOTS] - type_dual(m, route.type), load = 0;

	for (int i = 0; i < route.count; i++) {
		reduced -= m->dual[g->element[stop[i]]];
		load += (double)g->load[g->element[stop[i]]];
	}
	if (route.count && sum.feasible) {
		least->reduced = fmin(least->reduced, reduced);
		least->rate = fmin(least->rate, reduced < 0 ? reduced / load : 0);
	}
	route.count++;
	for (int e = 1; e < g->n; e++) {
		stop[route.count - 1] = g->node[e];
		if (!(served >> e & 1) && may_begin_route(g->in, route))
			try_routes(m, route, stop, served | 1U << e, least);
	}
}

/* Under arbitrary duals.  Returns whether the instance was one for pricing by halves. */
static bool holds_for(struct random *random, const struct instance *in, const char **result)
{
	const char *failure = *result;
	struct solution best = random_plan(random, in);
	struct budget budget = ample_budget();
	struct universe g =
	        whole_universe(in, LEAST_COST, (struct shortfall){FOREVER, FOREVER, FOREVER});
	struct relaxation *r = best.stop ? relaxation_new(&g, NULL, &best) : NULL;
	bool priced = r && r->reversible;

	for (int i = 0; priced && i < r->master.row.count; i++)
		r->master.dual[i] = i && i < g.n ? r->master.dual[i] * 3 * random_unit(random)
		                                 : r->master.typical * (random_unit(random) - 0.5);
	priced = priced && relaxation_price_halves(r, r->master.typical, &best, &budget);
	for (int t = 0; priced && t < r->types; t++) {
		int stop[MOST_EXHAUSTED_STOPS + 1];
		struct leasts least = {HUGE_VAL, 0};

		try_routes(&r->master, (struct route){r->graph[t].vehicle.type, -1, stop, 0}, stop,
		           0, &least);
		EXPECT(r->home[t].least <= least.reduced && r->home[t].least_rate <= least.rate);
	}
	relaxation_free(r);
	universe_free(&g);
	free(best.stop);
	*result = failure;
	return priced;
}

static const char *no_route_is_below_the_least(struct random *random)
{
	const char *failure = NULL;
	enum { CASES = 100 };
	int priced = 0;

	for (int k = 0; k < CASES; k++) {
		uint64_t rules =
		        random_rules(random) & (k % 4 ? ~(uint64_t)ONE_WAY_RULES : ALL_RULES);
		struct instance in = random_fleet(random, 2 + k % 5, rules);

		priced += holds_for(random, &in, &failure);
		instance_free(&in);
	}
	EXPECT(priced >= CASES / 20);
	return failure;
}

/* With one fewer of the type than its row asks for, the fleet could not carry the load. */
static const char *vehicle_rows_are_tight(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_fleet(random, 5 + random_below(random, 20), RULE_TYPES);
	struct universe g = whole_universe(&in, FEWEST_STOPS_LEFT, (struct shortfall){0});
	struct master m = master_new(columns_new(&g), &(struct solution){0});

	for (int t = 0; t < in.types; t++) {
		double others = 0, own = (double)in.type[t].capacity[0];

		for (int u = 0; u < in.types; u++)
			others += u == t ? 0 : g.allowed.count[u] * (double)in.type[u].capacity[0];
		if (g.type_limit[t] == NO_LIMIT)
			continue;

		const struct constraint *row = &m.row.at[g.n + g.type_limit[t]];

		EXPECT(!row->least || others + own * (row->least - 1) < (double)g.total_demand);
		EXPECT(row->least == row->most ||
		       others + own * row->least >= (double)g.total_demand);
	}
	master_free(&m);
	universe_free(&g);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("halves: no true route is below the least that pricing finds",
	         no_route_is_below_the_least, 30);
	run_test("halves: a type's row asks for the vehicles that the load needs",
	         vehicle_rows_are_tight, 300);
	return 0;
}
