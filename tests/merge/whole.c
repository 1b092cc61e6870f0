/* Passes on graphs large enough to split joins, fill memory and need the reductions. */
#include "merge/treedp/whole.h"

#include "../dense.h"
#include "merge/decompose/decompose.h"
#include "merge/treedp/translate.h"

enum { AMPLE_BYTES = 1 << 28, WIDE_BEAM = 1 << 26 };

static struct whole *whole_on(const struct instance *in, const struct graph *g,
                              const struct solution *best)
{
	struct decompose_options how = {
	        .rule = LEAST_FILL, .hub = in->depot, .threads = 1, .deadline = &no_limit};
	struct decomposition d = decompose(g, &how);
	int *turn = forget_turns(&d);
	struct whole *w = whole_new(in, g, turn, best, &no_limit);

	free(turn);
	decomposition_free(&d);
	return w;
}

struct result {
	struct solution best;
	int64_t bound, work;
	bool cramped, oriented;
};

/* One pass, from the known solution if there is one. */
static struct result one_pass(const struct instance *in, const struct graph *g,
                              const struct solution *known, int64_t beam, struct budget budget)
{
	struct result r = {.best = known ? solution_copy(known) : (struct solution){0},
	                   .work = budget.work};
	struct whole *w = whole_on(in, g, &r.best);

	r.bound = whole_pass(w, beam, &r.best, &budget);
	r.bound = r.best.stop ? MIN(r.bound, r.best.cost) : r.bound;
	r.work -= budget.work;
	r.cramped = w->dp.cramped;
	r.oriented = w->dp.costs.oriented;
	whole_free(w);
	return r;
}

static struct budget budget_of(size_t bytes, int threads)
{
	return (struct budget){
	        .work = INT64_MAX / 2, .bytes = bytes, .threads = threads, .deadline = &no_limit};
}

/* With no solution to prune by, these tables have tens of thousands of rows. */
static const char *split_joins(struct random *random)
{
	const char *failure = NULL;
	bool one_way = random_below(random, 2);
	struct instance in = random_variant(random, one_way ? 11 : 14, one_way ? ONE_WAY_COSTS : 0);
	struct solution tour = random_solution(random, &in);
	struct graph g = graph_round(random, &in, &tour, 0.5);
	int64_t optimum = subset_optimum(&in, &g);
	struct result exact = one_pass(&in, &g, NULL, WIDE_BEAM, budget_of(AMPLE_BYTES, 3));
	struct result alone = one_pass(&in, &g, &tour, 9000, budget_of(AMPLE_BYTES, 1));
	struct result shared = one_pass(&in, &g, &tour, 9000, budget_of(AMPLE_BYTES, 3));

	EXPECT(is_valid(&in, &exact.best) && exact.best.cost == optimum && exact.bound == optimum);
	EXPECT(is_valid(&in, &alone.best) && alone.bound <= optimum);
	EXPECT(alone.bound == shared.bound && alone.work == shared.work);
	EXPECT(!memcmp(alone.best.stop, shared.best.stop, in.n * sizeof(int)));
	free(exact.best.stop);
	free(alone.best.stop);
	free(shared.best.stop);
	free(tour.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

/* With no solution known, nothing but the limit can keep the tables of a complete graph small. */
static const char *limits_bind(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_variant(random, 11, ONE_WAY_COSTS * random_below(random, 2));
	struct graph g = random_graph(random, in.n, 1);
	int64_t optimum = subset_optimum(&in, &g);
	struct budget brief = budget_of(AMPLE_BYTES, 1);

	brief.work = 1 + random_below(random, 20000);

	struct result cramped =
	        one_pass(&in, &g, NULL, WIDE_BEAM, budget_of(random_below(random, 200000), 1));
	struct result hurried = one_pass(&in, &g, NULL, WIDE_BEAM, brief);

	EXPECT(cramped.cramped && cramped.bound <= optimum && cramped.work < 1000000);
	EXPECT(!cramped.best.stop || is_valid(&in, &cramped.best));
	EXPECT(!hurried.cramped && hurried.bound <= optimum &&
	       hurried.work < 3 * brief.work + 2000);
	free(cramped.best.stop);
	free(hurried.best.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

/* Each way costs more by the height of its end, so every solution by the same amount. */
static int64_t raise_hills(struct random *random, struct instance *in)
{
	double *weight = allocate((size_t)in->n * in->n, sizeof *weight);
	int64_t total = 0;

	for (int b = 0; b < in->n; b++) {
		int height = b == in->depot ? 0 : random_below(random, 100000);

		for (int a = 0; a < in->n; a++)
			weight[a * in->n + b] = (double)(edge_cost(in, a, b) + height);
		total += height;
	}
	free(in->weight);
	in->weight = weight;
	in->metric = EXPLICIT;
	in->one_way = true;
	return total;
}

static const char *hills_are_level(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_variant(random, 12, random_below(random, 2) ? ROUTES : TOURS);
	struct solution any = random_solution(random, &in);
	struct graph g = graph_round(random, &in, &any, 0.2);

	in.fleet = 0;

	struct result flat = one_pass(&in, &g, NULL, WIDE_BEAM, budget_of(AMPLE_BYTES, 1));
	int64_t climb = raise_hills(random, &in);
	struct result hilly = one_pass(&in, &g, NULL, WIDE_BEAM, budget_of(AMPLE_BYTES, 1));

	EXPECT(is_valid(&in, &hilly.best) && hilly.best.cost == flat.best.cost + climb);
	EXPECT(!hilly.oriented && hilly.work <= 2 * flat.work);
	free(flat.best.stop);
	free(hilly.best.stop);
	free(any.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

static void allow_routes(struct whole *w, const struct solution *s)
{
	for (int i = 0, end; i < s->length; i = end) {
		end = route_end(w->in, s, i);
		whole_allow(w, s->stop + i + 1, end - i - 1);
	}
}

/* Among the paths of a poor solution and of the best, it must find the best, and sooner. */
static const char *allowed_paths_suffice(struct random *random)
{
	const char *failure = NULL;
	struct instance in =
	        random_variant(random, 10, ROUTES | ONE_WAY_COSTS * random_below(random, 2));
	struct solution poor = random_solution(random, &in);
	struct graph g = graph_round(random, &in, &poor, 0.5);
	struct budget budget = budget_of(AMPLE_BYTES, 1);

	in.fleet = in.fleet ? route_count(&in, &poor) : 0;

	struct result any = one_pass(&in, &g, &poor, WIDE_BEAM, budget);
	struct whole *w = whole_on(&in, &g, &poor);

	whole_restrict(w, &poor, 1000, false, AMPLE_BYTES);
	allow_routes(w, &any.best);
	EXPECT(whole_pass(w, WIDE_BEAM, &poor, &budget) >= poor.cost);
	EXPECT(is_valid(&in, &poor) && poor.cost == any.best.cost);
	EXPECT(any.work < 5000 || INT64_MAX / 2 - budget.work < any.work / 2);
	whole_free(w);
	free(any.best.stop);
	free(poor.stop);
	graph_free(&g);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("whole: large joins are exact, and the same on any threads", split_joins, 16);
	run_test("whole: caps on memory and work bind, and leave a true bound", limits_bind, 30);
	run_test("whole: hills cost no states", hills_are_level, 100);
	run_test("whole: a list of routes prunes states and loses nothing", allowed_paths_suffice,
	         150);
	return 0;
}
