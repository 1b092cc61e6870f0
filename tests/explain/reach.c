/* A stop is never called impossible when exhaustive search finds a solution. */
#include "../support.h"

/* Times as tight as the legs, so that many stops are in time only by a detour. */
static void tighten(struct random *random, struct instance *in)
{
	int leg = 100;

	for (size_t i = 0; i < matrix_cells(in); i++)
		in->weight[i] = random_below(random, 4)
		                        ? random_below(random, leg) >> random_below(random, 5)
		                        : HUGE_VAL;
	for (int v = 0; v < in->n && in->service; v++)
		in->service[v] = v == in->depot ? 0 : random_below(random, 5);
	for (int v = 0; v < in->n && in->window; v++) {
		in->window[v].earliest = random_below(random, leg / 4);
		in->window[v].latest = in->window[v].earliest + random_below(random, leg) +
		                       (v == in->depot ? leg / 2 : 0);
	}
	set_route_limit(in, route_limit(in) ? leg / 4 + random_below(random, leg) : 0);
	price_missing_roads(in);
}

static const char *refuses_only_the_impossible(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_variant(random, 2 + random_below(random, 5),
	                                    random_below(random, 256) | MISSING_ROADS);
	struct fault fault;

	tighten(random, &in);

	bool possible = exhaustive_optimum(&in, NULL) != NO_SOLUTION;
	bool passes = reach_check(&in, &fault) && fleet_check(&in, &fault);

	EXPECT(passes || !possible);
	/* With one customer there is only one route to judge. */
	EXPECT(passes == possible || in.n > 2 || !has_depot(&in));
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("reach: only what is impossible is refused", refuses_only_the_impossible, 10000);
	return 0;
}
