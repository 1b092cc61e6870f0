/* The route relaxation against exhaustive search: what it lists, what it bounds, what it drops. */
#include "partition/relax.h"

#include "../support.h"

static double reduced_cost(const struct duals *d, int set, int64_t cost)
{
	double reduced = (double)cost - d->route_prize;

	for (int v = 0; v < d->in->n; v++)
		reduced -= set >> v & 1 ? d->prize[v] : 0;
	return reduced;
}

/* Under arbitrary prizes, so that no good behaviour of the duals hides a fault. */
static const char *pricing_misses_nothing(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 3 + random_below(random, 6), true);
	struct graph g = random_graph(random, in.n, 0.7);
	struct duals d = duals_new(&in, NULL);
	int64_t *cheapest = cheapest_cycles(&in, &g), optimum = exhaustive_optimum(&in, &g);

	for (int v = 0; v < in.n; v++)
		d.prize[v] *= 2 * random_unit(random);
	d.route_prize = d.typical * (random_unit(random) - (in.fleet ? 0.5 : 0));

	struct pricing how = {d.typical * random_below(random, 4), 1 + random_below(random, 60), 0,
	                      1 << 30, &no_limit};
	struct columns found = price_routes(&d, &g, &how);

	EXPECT(how.complete);
	EXPECT(dual_value(&d) + how.least - ROUNDING <= (double)optimum);
	for (int i = 0; i < found.column.count; i++) {
		const struct column *route = &found.column.at[i];
		int set = 0;

		for (int k = 0; k < route->size; k++)
			set |= 1 << stops_of(&found, route)[k];
		EXPECT(cheapest[set] == route->cost);
		cheapest[set] = NO_SOLUTION;
	}
	for (int set = 1; set < 1 << in.n; set++)
		EXPECT(cheapest[set] == NO_SOLUTION ||
		       reduced_cost(&d, set, cheapest[set]) > how.limit - ROUNDING);
	columns_free(&found);
	free(cheapest);
	free(d.prize);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

static const char *bounds_hold(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 3 + random_below(random, 7), true);
	struct graph g = random_graph(random, in.n, 0.4 + 0.4 * random_unit(random));
	struct budget budget = {INT64_MAX / 2, 1 << 28, 1, &no_limit};
	struct solution best = {0};
	struct relaxation r = relaxation_new(columns_new(&in), &g, &best, &budget);
	int64_t optimum = exhaustive_optimum(&in, &g), cost = NO_SOLUTION;

	for (int beam = 1; beam < 1 << 16 && r.bound < MIN(cost, NO_RANK); beam *= 2) {
		relaxation_solve(&r, 2 * beam, beam, &best, &budget);
		cost = best.stop ? best.cost : NO_SOLUTION;
		EXPECT(MIN(r.bound, cost) <= optimum);
		EXPECT(!best.stop || (is_valid(&in, &best) && graph_holds(&g, &in, &best)));
		if (r.listed_all) {
			struct graph left = relaxation_graph(&r, &best);

			EXPECT(exhaustive_optimum(&in, &left) == optimum);
			graph_free(&left);
		}
	}
	EXPECT(cost == optimum && r.bound >= MIN(cost, NO_RANK));
	relaxation_free(&r);
	free(best.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("relax: pricing lists every route below its limit", pricing_misses_nothing, 1500);
	run_test("relax: bounds and dropped edges never lose the optimum", bounds_hold, 600);
	return 0;
}
