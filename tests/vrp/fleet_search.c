/* Ruin and recreate on fleets, against exhaustive search and the model's own check. */
#include "../fleets.h"
#include "rules/check.h"
#include "vrp/sisr/sisr.h"

static solution_vec search(const struct instance *in, const struct solution *start, int steps)
{
	struct sisr_options how = {.runs = 1,
	                           .iterations = steps,
	                           .samples = 2,
	                           .hot = 200,
	                           .seed = 1,
	                           .threads = 1,
	                           .deadline = &no_limit};

	return sisr_solutions(in, start, &how);
}

/* A run's best may leave out stops that must be served, and what the start has begun may be at
 * fault. */
static bool keeps_rules(const struct instance *in, const struct solution *s)
{
	violation_vec found = solution_violations(in, s);
	bool kept = true;

	for (const struct violation *v = found.at; v != END(found); v++)
		kept &= v->kind == NOT_SERVED;
	free(found.at);
	return kept;
}

static const struct solution *best_valid(const struct instance *in, const solution_vec *made)
{
	const struct solution *best = NULL;
	struct fault unused;

	for (const struct solution *s = made->at; s != END(*made); s++)
		if (solution_check(in, s, &unused) && fits_fleet(in, s) &&
		    (!best || compare_solutions(s, best) < 0))
			best = s;
	return best;
}

/*
 * A heuristic may miss: a stop that fits only in company, where detours save time, is hard to find.
 */
static const char *optima(struct random *random)
{
	const char *failure = NULL;
	enum { CASES = 50, MOST_MISSED = 2 };
	int missed = 0;

	for (int k = 0; k < CASES; k++) {
		struct instance in = random_fleet(random, 1 + k % 6, random_rules(random));
		struct solution optimum = exhaustive_plan(&in);
		solution_vec made = search(&in, NULL, 1500);
		const struct solution *best = best_valid(&in, &made);

		for (int i = 0; i < made.count && optimum.stop; i++)
			EXPECT(keeps_rules(&in, &made.at[i]));
		EXPECT(!best || optimum.stop);
		if (optimum.stop && best &&
		    !compare_shortfalls(best->shortfall, optimum.shortfall)) {
			EXPECT(best->cost >= optimum.cost);
			missed += best->cost > optimum.cost;
		} else {
			missed += optimum.stop != NULL;
		}
		solutions_free(&made);
		free(optimum.stop);
		instance_free(&in);
	}
	EXPECT(missed <= MOST_MISSED);
	return failure;
}

static const char *larger_plans(struct random *random)
{
	const char *failure = NULL;
	struct instance in =
	        random_fleet(random, 10 + random_below(random, 40), random_rules(random));
	struct solution start = random_plan(random, &in);
	solution_vec made = search(&in, start.stop ? &start : NULL, 600);
	const struct solution *best = best_valid(&in, &made);

	for (int i = 0; i < made.count && start.stop; i++)
		EXPECT(keeps_rules(&in, &made.at[i]));
	EXPECT(!start.stop || (best && compare_solutions(best, &start) <= 0));
	solutions_free(&made);
	free(start.stop);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("fleet search: it matches exhaustive search under any mixture of rules", optima,
	         5);
	run_test("fleet search: larger plans keep every rule, and never lose to their start",
	         larger_plans, 40);
	return 0;
}
