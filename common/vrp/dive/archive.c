#include "vrp/dive/archive.h"

#include "merge/recombine/crossover.h"
#include "merge/recombine/pool.h"
#include "merge/recombine/subproblem.h"
#include "setpart/cuts.h"
#include "setpart/dual_smoothing.h"

/* Temperatures of the duals, in typical edges: where guessed ones start, and where dives work. */
#define HOT 0.64
#define COLD 0.02

/* A new route is kept up to this reduced cost, in typical edges. */
#define PROMISING 5.0

/* Districts have from so many stops to so many times more. */
#define SMALL_DISTRICT 80.0
#define DISTRICT_RANGE 4.0

enum {
	ROUTES_PER_STOP = 40, /* that are kept */
	NEWTON_STEPS = 8,
	CUT_ROUNDS = 2,
	BEAM = 128,
	PATIENCE = 4, /* sweeps without a gain */
};

/* With these the relaxation always has a solution. */
static void add_best(struct archive *a)
{
	columns_add_solution(&a->master.columns, &a->best);
	columns_add_skips(&a->master.columns);
}

struct archive *archive_new(const struct instance *in, const solution_vec *pool,
                            struct budget *budget)
{
	struct archive *a = allocate(1, sizeof *a);
	const struct solution *best = best_solution(pool);

	a->universe = whole_universe(in, LEAST_COST, best->shortfall);
	a->best = valued_solution(&a->universe, best);
	a->master = master_new(pool_columns(&a->universe, NULL, pool, budget), &a->best);
	a->temperature = COLD * a->master.typical;
	add_best(a);
	for (int stage = (int)lround(log2(HOT / COLD)); stage > 1 && !is_spent(budget); stage--)
		smooth_duals(&a->master, ldexp(a->temperature, stage), NEWTON_STEPS, budget);
	return a;
}

void archive_free(struct archive *a)
{
	master_free(&a->master);
	universe_free(&a->universe);
	free(a->best.stop);
	free(a);
}

void archive_add(struct archive *a, struct column_pool routes)
{
	master_adopt(&a->master, &routes);
	columns_free(&routes);
}

void archive_offer(struct archive *a, const solution_vec *list, struct budget *budget)
{
	for (const struct solution *s = list->at; s != END(*list); s++)
		if (!compare_shortfalls(s->shortfall, a->universe.allowed.shortfall))
			keep_better(&a->best, valued_solution(&a->universe, s));
	cross_with_pool(&a->master.columns, list, &a->best, budget);
}

void archive_relax(struct archive *a, struct budget *budget)
{
	struct master *m = &a->master;

	smooth_duals(m, 2 * a->temperature, NEWTON_STEPS, budget);
	master_trim(m, ROUTES_PER_STOP * a->universe.n, HUGE_VAL);
	add_best(a);
	smooth_duals(m, a->temperature, NEWTON_STEPS, budget);
	for (int i = 0; i < CUT_ROUNDS && !is_spent(budget); i++) {
		master_drop_slack(m);
		if (add_capacity_cuts(m, budget))
			smooth_duals(m, a->temperature, NEWTON_STEPS, budget);
	}
}

struct solution archived_best(const struct archive *a)
{
	return same_routes(a->universe.in, &a->best, a->universe.in);
}

struct column_pool promising_routes(const struct archive *a, const solution_vec *list,
                                    struct budget *budget)
{
	struct master own = master_like(&a->master, pool_columns(&a->universe, NULL, list, budget));
	struct column_pool routes = columns_new(&a->universe);

	master_reprice(&own, budget);
	master_trim(&own, own.columns.column.count, PROMISING * own.typical);
	SWAP(struct column_pool, routes, own.columns);
	master_free(&own);
	return routes;
}

struct solution merged_best(const struct archive *a, const struct graph *g, struct random *random,
                            struct budget *budget)
{
	struct solution best = solution_copy(&a->best);
	struct parts p = {.in = a->universe.in,
	                  .graph = g,
	                  .best = &best,
	                  .random = random_for(random_bits(random), 0),
	                  .beam = BEAM};

	for (int fruitless = 0; fruitless < PATIENCE && !is_spent(budget);) {
		int64_t before = best.cost;
		double size = SMALL_DISTRICT * pow(DISTRICT_RANGE, random_unit(random));

		solve_subproblems(&p, &a->universe, &a->master.columns, (int)size, budget);
		fruitless = best.cost < before ? 0 : fruitless + 1;
	}

	struct solution merged = same_routes(p.in, &best, p.in);

	free(best.stop);
	return merged;
}
