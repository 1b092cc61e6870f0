#include "bound/tours/branch.h"

#include "base/threads.h"
#include "bound/tours/support.h"

/* Many links get a short trial, and the best of them a longer one. */
enum { FIRST_TRIED = 12, FIRST_PIVOTS = 16, SECOND_TRIED = 3, SECOND_PIVOTS = 50 };

/* So many sets are tried too, of those whose boundary is crossed this nearly three times. */
enum { SETS_TRIED = 8 };
#define SET_RANGE 0.7

/* A link that has never been tried is taken to promise this much more. */
#define UNTRIED_BONUS 2.0

/* The score is the product of both sides' gains, so each counts as at least this. */
#define LEAST_GAIN 1e-4

struct trials {
	const struct lp *lp;
	const struct deadline *deadline;
	struct probe *probe; /* two for each candidate */
};

static void run_probe(void *context, int task, int worker)
{
	const struct trials *t = context;

	(void)worker;
	if (time_is_up(t->deadline))
		t->probe[task].objective = t->lp->objective;
	else
		lp_probe(t->lp, &t->probe[task]);
}

static double merit(double down, double up)
{
	return MAX(down, LEAST_GAIN) * MAX(up, LEAST_GAIN);
}

static int live_link(const struct tour_relaxation *r, int column)
{
	return find_link(&r->live, r->core.link.at[column].u, r->core.link.at[column].v);
}

/* Ranks the fractional columns by their pseudocosts, or by the average where they have none. */
static int rank_columns(const struct tour_relaxation *r, const struct pseudocost *pseudocost,
                        struct keyed *rank)
{
	struct pseudocost usual = {{LEAST_GAIN, LEAST_GAIN}, 1};
	int count = 0;

	for (int e = 0; e < r->live.link.count; e++) {
		usual.gain[0] += pseudocost[e].gain[0];
		usual.gain[1] += pseudocost[e].gain[1];
		usual.trials += pseudocost[e].trials;
	}
	for (int j = 0; j < r->core.link.count; j++) {
		double x = r->lp.column.at[j].value;
		int e = x > TRACE && x < 1 - TRACE ? live_link(r, j) : -1;

		if (e < 0 || r->live.link.at[e].status != OPEN)
			continue;

		const struct pseudocost *known = pseudocost[e].trials ? &pseudocost[e] : &usual;
		double promise =
		        x * (1 - x) *
		        merit(known->gain[0] / known->trials, known->gain[1] / known->trials);

		rank[count++] = (struct keyed){
		        real_key(-promise * (pseudocost[e].trials ? 1 : UNTRIED_BONUS)), j};
	}
	sort_keyed(rank, count);
	return count;
}

/*
 * Adds as rows the handles that the tour leaves about three times, of the cuts with the highest
 * duals.  They tend to be clusters, where fixing one link only brings in the next.
 */
static void add_handles(struct tour_relaxation *r)
{
	struct keyed best[SETS_TRIED];
	term_vec terms = {0};
	int count = 0;

	for (int i = 0; i < r->cuts.count; i++) {
		double dual = r->lp.row.at[r->circuit->n + i].slack.dual, crossing = 0;

		if (dual < LEAST_GAIN || !r->cuts.at[i].dominoes)
			continue;

		struct cut set = handle_of(&r->cuts.at[i]);

		r->budget->work -= cut_terms(&terms, &set, &r->core, r->space);
		for (const struct term *t = terms.at; t != END(terms); t++)
			crossing += r->lp.column.at[t->index].value;
		if (fabs(crossing - 3) < SET_RANGE)
			count = keep_least(best, count, SETS_TRIED,
			                   (struct keyed){real_key(-dual), i});
		free(set.member.at);
	}
	for (int i = 0; i < count; i++)
		add_cut(r, handle_of(&r->cuts.at[best[i].item]));
	free(terms.at);
}

static void aim_probe(const struct lp *lp, struct probe *p, int variable, bool up)
{
	p->variable = variable;
	p->low = p->high = up;
	if (variable >= lp->column.count) {
		const struct variable *slack = &lp->row.at[variable - lp->column.count].slack;

		p->low = slack->low + 2 * up;
		p->high = up ? slack->high : slack->low;
	}
}

/* Probes the first variables and ranks them anew.  It updates any pseudocosts that it is given. */
static struct branching try_variables(struct tour_relaxation *r, struct keyed *rank, int count,
                                      struct probe how, struct pseudocost *pseudocost)
{
	struct trials t = {.lp = &r->lp,
	                   .deadline = r->budget->deadline,
	                   .probe = allocate(2 * (size_t)count, sizeof *t.probe)};
	struct branching best = {.link = -1};
	int64_t best_key = INT64_MAX;

	for (int i = 0; i < 2 * count; i++) {
		t.probe[i] = how;
		aim_probe(&r->lp, &t.probe[i], rank[i / 2].item, i % 2);
	}
	parallel_for(r->budget->threads, 2 * count, run_probe, &t);
	for (int i = 0; i < count; i++) {
		const struct probe *p = &t.probe[2 * (size_t)i];
		double down = p[0].objective - r->lp.objective,
		       up = p[1].objective - r->lp.objective;
		int e = p->variable < r->lp.column.count ? live_link(r, p->variable) : -1;

		r->budget->work -= p[0].work + p[1].work;
		rank[i].key = real_key(-merit(down, up));
		if (rank[i].key < best_key) {
			best_key = rank[i].key;
			best = (struct branching){.link = e,
			                          .estimate = {p[0].objective, p[1].objective}};
		}
		if (pseudocost && e >= 0) {
			pseudocost[e].gain[0] += down / r->lp.column.at[p->variable].value;
			pseudocost[e].gain[1] += up / (1 - r->lp.column.at[p->variable].value);
			pseudocost[e].trials++;
		}
	}
	sort_keyed(rank, count);
	free(t.probe);
	return best;
}

/* Where rounding has left no fraction to branch on, any open link does, best one in use. */
static int any_open_link(const struct tour_relaxation *r)
{
	int found = -1;

	for (int e = 0; e < r->live.link.count; e++) {
		const struct net_link *l = &r->live.link.at[e];

		if (l->status != OPEN)
			continue;

		int j = find_link(&r->core, l->u, l->v);

		if (j >= 0 && r->lp.column.at[j].value > TRACE)
			return e;
		found = e;
	}
	return found;
}

/* Lists the most promising columns, and the slacks of the rows from `first` on. */
static int list_candidates(const struct tour_relaxation *r, const struct pseudocost *pseudocost,
                           int first, struct keyed *rank)
{
	int count = rank_columns(r, pseudocost, rank);

	count = MIN(count, FIRST_TRIED);
	for (int i = first; i < r->lp.row.count; i++) {
		const struct variable *slack = &r->lp.row.at[i].slack;

		if (slack->basic && fabs(slack->value - slack->low - 1) < SET_RANGE)
			rank[count++].item = r->lp.column.count + i;
	}
	return count;
}

struct branching choose_branch(struct tour_relaxation *r, struct pseudocost *pseudocost,
                               double limit)
{
	struct keyed *rank = allocate(r->core.link.count + SETS_TRIED, sizeof *rank);
	struct branching best = {.link = -1};
	int first = r->lp.row.count;

	add_handles(r);

	bool solved = lp_solve(&r->lp, limit, r->budget) == LP_OPTIMAL;
	int count = solved ? list_candidates(r, pseudocost, first, rank) : 0;

	if (count) {
		try_variables(r, rank, count,
		              (struct probe){.pivots = FIRST_PIVOTS, .limit = limit}, pseudocost);
		best = try_variables(r, rank, MIN(count, SECOND_TRIED),
		                     (struct probe){.pivots = SECOND_PIVOTS, .limit = limit}, NULL);
		if (best.link < 0)
			best.set = handle_of(
			        &r->cuts.at[rank->item - r->lp.column.count - r->circuit->n]);
	} else {
		best.link = any_open_link(r);
		best.estimate[0] = best.estimate[1] = r->lp.objective;
	}
	free(rank);
	return best;
}
