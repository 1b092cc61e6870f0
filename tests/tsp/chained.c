/* The two-level tour against a plain array, and the searches on it against known optima. */
#include "tsp/chained/chained.h"

#include "../support.h"
#include "tsp/candidates/patch.h"
#include "tsp/chained/two_level.h"

static struct problem plain_problem(const struct instance *in)
{
	struct problem_options how = {
	        .candidates = MOST_CANDIDATES, .threads = 1, .deadline = &no_limit};

	return problem_new(in, NULL, &how);
}

/* Whether the list is this tour, with positions that rise along it one way or the other. */
static bool list_is(const struct two_level_list *r, const int *stop)
{
	bool same = true;

	for (int i = 0; i < r->n; i++) {
		const struct spot *s = &r->spot[stop[i]];
		int after = stop[(i + 1) % r->n], side = rising_side(r, stop[i]);

		same &= in_pair(s->link, after) &&
		        position_of(r, s->link.to[side]) == (position_of(r, stop[i]) + 1) % r->n &&
		        s->weight[side] == tour_weight(r->problem, stop[i], s->link.to[side]);
	}
	return same;
}

/* Reverses a few stretches of the array, and makes the same change to the list in one move. */
static void scramble_both(struct random *random, struct two_level_list *r, int *stop)
{
	struct solution s = {.stop = stop, .length = r->n};
	struct pair *old = solution_pairs(&s, r->n);

	for (int turns = 1 + random_below(random, 4); turns; turns--)
		for (int i = random_below(random, r->n), j = random_below(random, r->n); i < j;
		     i++, j--)
			SWAP(int, stop[i], stop[j]);

	struct pair *new = solution_pairs(&s, r->n);

	for (int v = 0; v < r->n; v++)
		if (!in_pair(new[v], old[v].to[1]))
			two_level_cut(r, v, old[v].to[1]);
	for (int v = 0; v < r->n; v++)
		if (!in_pair(old[v], new[v].to[1]))
			two_level_join(r, v, new[v].to[1]);
	two_level_mend(r);
	free(old);
	free(new);
}

static const char *two_level_matches_array(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 4 + random_below(random, 150), false);
	struct problem p = plain_problem(&in);
	struct two_level_list r = two_level_new(&p, p.start.stop);

	for (int i = 0; i < 100 && !failure; i++) {
		scramble_both(random, &r, p.start.stop);
		EXPECT(list_is(&r, p.start.stop));
	}
	two_level_free(&r);
	problem_free(&p);
	instance_free(&in);
	return failure;
}

/* Points on a circle are best visited in its order, and any other tour crosses itself. */
static const char *untangles_a_circle(struct random *random)
{
	const char *failure = NULL;
	int n = 8 + random_below(random, 60);
	struct instance in = {.n = n, .metric = EUC_2D, .scale = 1000, .depot = -1};
	struct problem_options how = {.candidates = 5, .threads = 1, .deadline = &no_limit};
	int64_t round = 0;

	NEW(in.point, n);
	for (int v = 0; v < n; v++)
		in.point[v] = (struct point){.x = cos(6.28 * v / n), .y = sin(6.28 * v / n)};
	for (int v = 0; v < n; v++)
		round += edge_cost(&in, v, (v + 1) % n);

	struct solution tangle = random_solution(random, &in);
	struct problem p = problem_new(&in, &tangle, &how);
	struct solution tour = chained_search(&p, n, random, &no_limit);

	EXPECT(is_valid(&p.in, &tour) && tour.cost == round);
	free(tangle.stop);
	free(tour.stop);
	problem_free(&p);
	instance_free(&in);
	return failure;
}

/* Both the kicks and the patching must leave a real solution, and the assignment bound it. */
static const char *brackets_the_optimum(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_variant(random, 5 + random_below(random, 5),
	                                    ONE_WAY_COSTS | (random_bits(random) & OPEN_ENDS));
	struct problem p = plain_problem(&in);
	int64_t optimum = exhaustive_optimum(&in, NULL), bound = INT64_MAX;
	struct solution tours[] = {chained_search(&p, 300, random, &no_limit),
	                           patched_tour(p.transform, &no_limit, &bound)};

	EXPECT(real_cost(p.transform, bound) <= optimum &&
	       real_cost(p.transform, tours[0].cost) == optimum);
	for (int i = 0; i < COUNT(tours); i++) {
		struct solution s = problem_export(&p, &tours[i]);

		EXPECT(is_valid(&in, &s) && s.cost == real_cost(p.transform, tours[i].cost));
		free(s.stop);
		free(tours[i].stop);
	}
	problem_free(&p);
	instance_free(&in);
	return failure;
}

/* One tour's arcs are the cheapest, once the costs of leaving and entering each node are off. */
static const char *finds_a_planted_assignment(struct random *random)
{
	const char *failure = NULL;
	int n = 5 + random_below(random, 40);
	struct instance in = {.n = n, .metric = EXPLICIT, .scale = 1, .one_way = true, .depot = -1};
	int64_t bound = 0, planted = 0;

	NEW(in.weight, matrix_cells(&in));
	for (int a = 0; a < n; a++)
		for (int b = 0; b < n; b++)
			in.weight[matrix_index(&in, a, b)] =
			        a * 37 % 101 + b * 59 % 103 +
			        (b == (a + 1) % n ? 0 : 1 + random_below(random, 9));
	for (int a = 0; a < n; a++)
		planted += edge_cost(&in, a, (a + 1) % n);

	struct transformation *transform = transformation_new(&in, false);
	struct solution tour = patched_tour(transform, &no_limit, &bound);

	EXPECT(bound == planted && tour.cost == planted);
	free(tour.stop);
	transformation_free(transform);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("chained: the two-level list matches a plain array", two_level_matches_array, 60);
	run_test("chained: untangles a circle", untangles_a_circle, 30);
	run_test("chained: kicks reach the optimum, and the assignment bounds it",
	         brackets_the_optimum, 100);
	run_test("chained: patching finds a planted assignment", finds_a_planted_assignment, 30);
	return 0;
}
