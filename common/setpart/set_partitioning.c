#include "setpart/set_partitioning.h"

#include "setpart/cuts.h"
#include "setpart/dual_smoothing.h"

/*
 * Temperatures, in typical edges.  Guessed duals start hot and stay mild, since those rank states
 * best: they know which customers are hard to serve.  For bounds they go from warm to cold.
 */
#define HOT 0.4
#define MILD 0.2
#define WARM 0.04
#define COLD 0.01

/* Cuts go on while a round closes this share of the gap. */
#define PAYS 0.02

enum { NEWTON_STEPS = 8, STOPS_PER_WORK = 8 };

static void cool(struct partitioning *x, double from, double to, struct budget *budget)
{
	for (int stage = (int)lround(log2(from / to)); stage >= 0 && !is_spent(budget); stage--)
		smooth_duals(&x->master, ldexp(to, stage) * x->master.typical, NEWTON_STEPS,
		             budget);
}

/* Takes the duals' bound, drops the routes that it rules out, and sorts the rest. */
static void sift(struct partitioning *x, const struct solution *best, struct budget *budget)
{
	struct master *m = &x->master;

	if (is_spent(budget)) /* no pass will follow */
		return;
	x->exact = make_feasible(m, best, budget);
	if (x->exact)
		x->bound = MAX(x->bound, whole_bound(m, dual_value(m)));
	budget->work -= m->columns.stop.count / STOPS_PER_WORK + m->columns.column.count;
	master_trim(m, m->columns.column.count, x->exact ? duality_gap(m, best) : HUGE_VAL);
	master_reprice(m, budget);
}

struct partitioning partitioning_new(struct column_pool routes, const struct master *like,
                                     const struct solution *best, struct budget *budget)
{
	struct partitioning x = {.master = like ? master_like(like, routes)
	                                        : master_new(routes, best)};

	cool(&x, like ? WARM : HOT, like ? COLD : MILD, budget);
	sift(&x, best, budget);
	return x;
}

void partitioning_tighten(struct partitioning *x, int rounds, const struct solution *best,
                          struct budget *budget)
{
	struct master *m = &x->master;

	for (int i = 0; i < rounds && !x->stalled && !is_exhausted(x, best) && !is_spent(budget);
	     i++) {
		double value = dual_value(m), gap = best->stop ? duality_gap(m, best) : fabs(value);

		master_drop_slack(m);
		x->stalled = !(add_capacity_cuts(m, budget) + add_subset_rows(m, budget));
		if (!x->stalled)
			cool(x, 2 * COLD, COLD, budget);
		sift(x, best, budget);
		x->stalled |= dual_value(m) - value < PAYS * gap;
	}
}

void partitioning_solve(struct partitioning *x, int beam, struct solution *best,
                        struct budget *budget)
{
	if (is_exhausted(x, best) || is_spent(budget))
		return;

	struct selection found = partition_routes(&x->master, beam, x->seed++, best, budget);

	if (found.column.count) {
		bool better =
		        keep_better(best, solution_of_columns(&x->master.columns, &found.column));

		assert(better);
		(void)better;
	}
	if (x->exact)
		x->bound = MAX(x->bound, whole_bound(&x->master, found.missed));
	free(found.column.at);
}
