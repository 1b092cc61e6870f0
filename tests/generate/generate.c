/* Timed instances and fleets are promised to have a solution. */
#include "generate/generate.h"

#include "../fleets.h"

static int maybe(struct random *random, int most)
{
	return random_below(random, 2) ? 1 + random_below(random, most) : 0;
}

static const char *has_a_solution(struct random *random)
{
	const char *failure = NULL;
	struct instance in;
	struct fault fault;
	struct recipe r;

	do {
		r = (struct recipe){.n = 2 + random_below(random, 7), .seed = random_bits(random)};
		r.side = 3 + random_below(random, 100);
		r.where = random_below(random, GRID + 1);
		r.capacity = maybe(random, 30);
		r.fleet = maybe(random, 4);
		r.service = maybe(random, 50);
		r.limit = maybe(random, 300);
		r.window = r.limit ? maybe(random, 20) : 1 + random_below(random, 20);
	} while (!generate_instance(&in, &r, &fault));
	EXPECT(exhaustive_optimum(&in, NULL) != NO_SOLUTION);
	EXPECT(route_limit(&in) == r.limit && (!r.fleet || in.fleet == r.fleet) &&
	       !in.window == !r.window);
	for (int v = 1; v < in.n; v++) {
		EXPECT(in.point[v].x < r.side && in.point[v].y < r.side);
		EXPECT(service_at(&in, v) == r.service);
		EXPECT(!in.window || (in.window[v].latest - in.window[v].earliest == r.window &&
		                      in.window[v].latest <= in.window[0].latest));
	}
	instance_free(&in);
	return failure;
}

static const char *fleet_has_a_solution(struct random *random)
{
	const char *failure = NULL;
	struct instance in;
	struct fault fault;
	struct recipe r;

	do {
		r = (struct recipe){.depots = 1 + random_below(random, 3),
		                    .seed = random_bits(random)};
		r.n = r.depots + 1 + random_below(random, 5);
		r.side = 3 + random_below(random, 20);
		r.types = maybe(random, 3);
		r.capacity = maybe(random, 30);
		r.fleet = maybe(random, 3);
		r.service = maybe(random, 10);
		r.limit = maybe(random, 200);
		r.window = maybe(random, 5);
		r.extras = random_below(random, 1 << FLEET_EXTRAS);
	} while (!generate_instance(&in, &r, &fault));

	struct solution best = exhaustive_plan(&in);

	EXPECT(best.stop && !best.shortfall.stops);
	EXPECT(!r.fleet || in.vehicles == r.fleet);
	for (int v = 0; v < in.n; v++)
		EXPECT(is_depot(&in, v) == (v < r.depots));
	free(best.stop);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("generate: a timed instance has a solution", has_a_solution, 1500);
	run_test("generate: a fleet has a solution", fleet_has_a_solution, 200);
	return 0;
}
