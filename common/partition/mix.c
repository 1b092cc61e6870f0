#include "partition/mix.h"

#include "bound/routes/balance.h"
#include "bound/routes/cuts.h"

/* Temperatures, in typical edges: for guessed duals, for duals that are nearly right, and the last.
 */
#define HOT 0.5
#define WARM 0.04
#define COLD 0.01

/* Cuts go on while a round closes this share of the gap. */
#define PAYS 0.02

enum { NEWTON_STEPS = 8, STOPS_A_WORK = 8 };

static void cool(struct mixer *x, double from, struct budget *budget)
{
	for (int stage = (int)ceil(log2(from / COLD)); stage >= 0 && !is_spent(budget); stage--)
		balance_duals(&x->master, ldexp(COLD, stage) * x->master.typical, NEWTON_STEPS,
		              budget);
}

/* Takes the duals' bound, drops the routes that it rules out, and sorts the rest. */
static void sift(struct mixer *x, const struct solution *best, struct budget *budget)
{
	struct master *m = &x->master;

	x->exact = make_feasible(m, best, budget);
	if (x->exact)
		x->bound = MAX(x->bound, whole_bound(m, dual_value(m)));
	budget->work -= m->columns.stop.count / STOPS_A_WORK + m->columns.column.count;
	master_trim(m, m->columns.column.count, x->exact ? duality_gap(m, best) : HUGE_VAL);
	master_reprice(m, budget);
}

struct mixer mixer_new(struct columns routes, const struct master *like,
                       const struct solution *best, struct budget *budget)
{
	struct mixer x = {.master = like ? master_like(like, routes) : master_new(routes, best)};

	cool(&x, like ? WARM : HOT, budget);
	sift(&x, best, budget);
	return x;
}

void mixer_free(struct mixer *x)
{
	master_free(&x->master);
}

void mixer_tighten(struct mixer *x, int rounds, const struct solution *best, struct budget *budget)
{
	struct master *m = &x->master;

	for (int i = 0; i < rounds && !x->stalled && !is_exhausted(x, best) && !is_spent(budget);
	     i++) {
		double value = dual_value(m), gap = best->stop ? duality_gap(m, best) : fabs(value);

		master_drop_slack(m);
		x->stalled = !(add_capacity_cuts(m, budget) + add_subset_rows(m, budget));
		if (!x->stalled)
			cool(x, 2 * COLD, budget);
		sift(x, best, budget);
		x->stalled |= dual_value(m) - value < PAYS * gap;
	}
}

void mixer_solve(struct mixer *x, int beam, struct solution *best, struct budget *budget)
{
	if (is_exhausted(x, best) || is_spent(budget))
		return;

	double missed = partition_routes(&x->master, beam, best, budget);

	if (x->exact)
		x->bound = MAX(x->bound, whole_bound(&x->master, missed));
}
