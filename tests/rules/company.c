/* Stops together, one after another and goods apart, mixed with all other rules. */
#include "../fleets.h"
#include "bound/routes/certify.h"
#include "rules/check.h"
#include "vrp/sisr/sisr.h"

static struct instance random_company(struct random *random, int stops)
{
	uint64_t rules = random_rules(random);
	struct instance in =
	        random_fleet(random, stops,
	                     rules | (random_below(random, 4) ? 0 : RULE_RELOADS | RULE_SHIPMENTS));
	int *order = numbered(in.n), last = -1;

	shuffle(random, order, in.n);
	for (const int *v = order; v < order + in.n; v++) {
		struct stop *stop = &in.stop[*v];
		int draw = random_below(random, 5);

		if (is_depot(&in, *v))
			continue;
		stop->goods = random_below(random, 3) ? 0 : 1 + random_below(random, 2);
		if (last >= 0 && draw == 0)
			stop->after = last;
		if (last >= 0 && draw == 1) {
			stop->mate = in.stop[last].mate < 0 ? last : in.stop[last].mate;
			in.stop[last].mate = *v;
		}
		last = *v;
	}
	in.through_reloads = random_below(random, 2);
	in.spared_rules = 0;
	free(order);
	return in;
}

/* From a poor plan, the bound's own search must reach the optimum if it claims to have. */
static const char *bounds_hold(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_company(random, 2 + random_below(random, 4));
	struct solution optimum = exhaustive_plan(&in), poor = random_plan(random, &in);
	struct bound_options how = {.threads = 1, .work = 2000000, .deadline = &no_limit};
	struct fault unused;

	EXPECT(!optimum.stop || solution_check(&in, &optimum, &unused));
	EXPECT(!poor.stop || optimum.stop);
	if (optimum.stop) {
		struct bound b = bound_routes(&in, poor.stop ? &poor : &optimum, &how);

		EXPECT(compare_shortfalls(b.shortfall, optimum.shortfall) ||
		       b.value <= optimum.cost);
		EXPECT(!b.better.stop || (solution_check(&in, &b.better, &unused) &&
		                          compare_solutions(&b.better, &optimum) >= 0));
		free(b.better.stop);
		graph_free(&b.graph);
	}
	free(optimum.stop);
	free(poor.stop);
	instance_free(&in);
	return failure;
}

static const char *optima(struct random *random)
{
	const char *failure = NULL;
	enum { CASES = 200, MOST_MISSED = 8 };
	struct sisr_options how = {
	        .runs = 1, .iterations = 1500, .hot = 200, .threads = 1, .deadline = &no_limit};
	int missed = 0;

	for (int k = 0; k < CASES; k++) {
		struct instance in = random_company(random, 2 + k % 4);
		struct solution optimum = exhaustive_plan(&in);
		solution_vec made = sisr_solutions(&in, NULL, &how);
		struct fault unused;
		bool valid = made.count && solution_check(&in, made.at, &unused) &&
		             fits_fleet(&in, made.at);

		EXPECT(!valid || (optimum.stop &&
		                  (compare_shortfalls(made.at->shortfall, optimum.shortfall) > 0 ||
		                   made.at->cost >= optimum.cost)));
		missed += optimum.stop &&
		          (!valid || compare_shortfalls(made.at->shortfall, optimum.shortfall) ||
		           made.at->cost > optimum.cost);
		solutions_free(&made);
		free(optimum.stop);
		instance_free(&in);
	}
	EXPECT(missed <= MOST_MISSED);
	return failure;
}

int main(void)
{
	run_test("company: the bound never passes the optimum", bounds_hold, 200);
	run_test("company: the search matches exhaustive search", optima, 1);
	return 0;
}
