#include "bound/tours/choose.h"

#include "base/threads.h"
#include "bound/tours/support.h"

/* Many links get a short trial, and the best of them a longer one. */
enum { FIRST_TRIED = 12, FIRST_PIVOTS = 16, SECOND_TRIED = 3, SECOND_PIVOTS = 50 };

/* A gain counts as at least this, so that a product tells links apart by their other side. */
#define LEAST_GAIN 1e-4

struct trials {
	const struct lp *lp;
	struct probe *probe; /* two for each link */
};

static void run_probe(void *context, int task, int worker)
{
	const struct trials *t = context;

	(void)worker;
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

/* Ranks the fractional columns by their records, or by the average where they have none. */
static int rank_columns(const struct tour_relaxation *r, const struct record *record,
                        struct keyed *rank)
{
	struct record usual = {{LEAST_GAIN, LEAST_GAIN}, 1};
	int count = 0;

	for (int e = 0; e < r->live.link.count; e++) {
		usual.gain[0] += record[e].gain[0];
		usual.gain[1] += record[e].gain[1];
		usual.trials += record[e].trials;
	}
	for (int j = 0; j < r->core.link.count; j++) {
		double x = r->lp.column.at[j].value;
		int e = x > TRACE && x < 1 - TRACE ? live_link(r, j) : -1;

		if (e < 0 || r->live.link.at[e].fate != OPEN)
			continue;

		const struct record *known = record[e].trials ? &record[e] : &usual;
		double promise =
		        x * (1 - x) *
		        merit(known->gain[0] / known->trials, known->gain[1] / known->trials);

		rank[count++] = (struct keyed){real_key(-promise * (record[e].trials ? 1 : 2)), j};
	}
	sort_keyed(rank, count);
	return count;
}

/* Probes the first columns and ranks them anew.  If given records, it adds to them. */
static struct choice try_columns(struct tour_relaxation *r, struct keyed *rank, int count,
                                 struct probe how, struct record *record)
{
	struct trials t = {&r->lp, allocate(2 * (size_t)count, sizeof *t.probe)};
	struct choice best = {.link = -1};
	int64_t best_key = INT64_MAX;

	for (int i = 0; i < 2 * count; i++) {
		t.probe[i] = how;
		t.probe[i].column = rank[i / 2].item;
		t.probe[i].value = i % 2;
	}
	parallel_for(r->budget->threads, 2 * count, run_probe, &t);
	for (int i = 0; i < count; i++) {
		const struct probe *p = &t.probe[2 * (size_t)i];
		double down = p[0].objective - r->lp.objective,
		       up = p[1].objective - r->lp.objective;
		double x = r->lp.column.at[p->column].value;
		int e = live_link(r, p->column);

		r->budget->work -= p[0].work + p[1].work;
		rank[i].key = real_key(-merit(down, up));
		if (rank[i].key < best_key) {
			best_key = rank[i].key;
			best = (struct choice){e, {p[0].objective, p[1].objective}};
		}
		if (record) {
			record[e].gain[0] += down / x;
			record[e].gain[1] += up / (1 - x);
			record[e].trials++;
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
		const struct link *l = &r->live.link.at[e];

		if (l->fate != OPEN)
			continue;

		int j = find_link(&r->core, l->u, l->v);

		if (j >= 0 && r->lp.column.at[j].value > TRACE)
			return e;
		found = e;
	}
	return found;
}

struct choice choose_link(struct tour_relaxation *r, struct record *record, bool solved,
                          double limit)
{
	struct keyed *rank = allocate(r->core.link.count, sizeof *rank);
	int count = solved ? rank_columns(r, record, rank) : 0;
	struct choice best;

	if (count) {
		try_columns(r, rank, MIN(count, FIRST_TRIED),
		            (struct probe){.pivots = FIRST_PIVOTS, .limit = limit}, record);
		best = try_columns(r, rank, MIN(count, SECOND_TRIED),
		                   (struct probe){.pivots = SECOND_PIVOTS, .limit = limit}, NULL);
	} else {
		best = (struct choice){any_open_link(r), {r->lp.objective, r->lp.objective}};
	}
	free(rank);
	return best;
}
