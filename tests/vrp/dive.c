/* Generations of dives under every rule, against exhaustive search and the model's own check. */
#include "../fleets.h"
#include "vrp/dive/generations.h"

static solution_vec breed(const struct instance *in, const solution_vec *pool, int threads)
{
	struct dive_options how = {
	        .runs = 6, .iterations = 200, .seed = 1, .threads = threads, .deadline = &no_limit};

	return dive_solutions(in, pool, &how);
}

static bool are_sound(const struct instance *in, const solution_vec *made)
{
	struct fault unused;
	bool sound = true;

	for (const struct solution *s = made->at; s != END(*made); s++)
		sound &= solution_check(in, s, &unused) && fits_fleet(in, s);
	return sound;
}

static const char *fleets_keep_their_rules(struct random *random)
{
	const char *failure = NULL;
	uint64_t rules = random_rules(random);
	struct instance in = random_fleet(random, 1 + random_below(random, 30), rules);
	solution_vec pool = random_pool(random, &in, 1 + random_below(random, 6));

	if (pool.count) {
		solution_vec one = breed(&in, &pool, 1), two = breed(&in, &pool, 2);

		EXPECT(are_sound(&in, &one));
		EXPECT(compare_solutions(best_solution(&one), best_solution(&pool)) <= 0);
		EXPECT(one.count == two.count &&
		       !compare_solutions(best_solution(&one), best_solution(&two)));
		solutions_free(&one);
		solutions_free(&two);
	}
	solutions_free(&pool);
	instance_free(&in);
	return failure;
}

static const char *plain_optima(struct random *random)
{
	const char *failure = NULL;
	enum { CASES = 40, MOST_MISSED = 2 };
	int missed = 0;

	for (int k = 0; k < CASES; k++) {
		unsigned features = (unsigned)random_bits(random) & DIVE_SUPPORTS & ~FLEET;
		struct instance in = random_variant(random, 2 + k % 8, features | ROUTES);
		struct sisr_options brief = {
		        .runs = 2, .iterations = 1, .threads = 1, .deadline = &no_limit};
		solution_vec pool = sisr_solutions(&in, NULL, &brief);

		if (pool.count && !in.fixed) {
			solution_vec made = breed(&in, &pool, 1);
			int64_t optimum = exhaustive_optimum(&in, NULL), cost = END(made)[-1].cost;

			EXPECT(are_sound(&in, &made));
			EXPECT(optimum <= cost && cost <= best_solution(&pool)->cost);
			missed += cost > optimum;
			solutions_free(&made);
		}
		solutions_free(&pool);
		instance_free(&in);
	}
	EXPECT(missed <= MOST_MISSED);
	return failure;
}

int main(void)
{
	run_test("dive: plans keep every rule, beat their pool, and ignore the threads",
	         fleets_keep_their_rules, 40);
	run_test("dive: it matches exhaustive search on plain instances", plain_optima, 4);
	return 0;
}
