#include "bound/tours/relaxation.h"

#include "bound/tours/support.h"

/* Less violated cuts are not worth a row. */
#define LEAST_VIOLATION 1e-3

/*
 * Per separation: runs of shrinking, and parity bases; the factor on both when it tries hard; and
 * the most noise.
 */
enum { RUNS = 6, BASES = 3, HARD_TIMES = 4 };
#define MOST_NOISE 0.5

/* A round adds at most this many rows, and one for so many vertices. */
enum { FEW_ROWS = 30, VERTICES_PER_ROW = 10 };

/* A cut leaves the pool after so many rounds without being violated. */
enum { MOST_POOL_IDLE = 100 };

/* Of cuts that are about as deep, the smaller is cheaper to keep. */
#define SIZE_POWER 0.1

struct separation {
	struct tour_relaxation *r;
	struct support support;
	cut_vec offered;
	VEC(struct keyed) rank; /* of the offered cuts, the best first */
	term_vec terms;
};

/* Takes over the cut if it is violated, and scores it by about its distance from the solution. */
static bool offer(struct separation *s, const struct cut *cut)
{
	struct tour_relaxation *r = s->r;
	double violation = cut_low(cut);

	r->budget->work -= cut_terms(&s->terms, cut, &s->support.net, r->space);
	for (const struct term *t = s->terms.at; t != END(s->terms); t++)
		violation -= t->value * s->support.x[t->index];
	if (violation < LEAST_VIOLATION)
		return false;

	double merit = violation / sqrt(cut->dominoes + 1) / pow(cut->member.count, SIZE_POWER);

	PUSH(s->rank, (struct keyed){real_key(-merit), s->offered.count});
	PUSH(s->offered, *cut);
	return true;
}

static void offer_all(struct separation *s, cut_vec *cuts)
{
	for (int i = 0; i < cuts->count; i++)
		if (!offer(s, &cuts->at[i]))
			free(cuts->at[i].member.at);
	cuts->count = 0;
}

static void search_pool(struct separation *s)
{
	cut_vec *pool = &s->r->pool;
	int kept = 0;

	for (struct cut *cut = pool->at; cut != END(*pool); cut++) {
		if (offer(s, cut))
			continue;
		if (++cut->idle < MOST_POOL_IDLE)
			pool->at[kept++] = *cut;
		else
			free(cut->member.at);
	}
	pool->count = kept;
}

/* Parity cuts wait until the subtours are few. */
static void search_anew(struct separation *s, enum effort effort, int most)
{
	struct tour_relaxation *r = s->r;
	struct findings found = {0};
	cut_vec cuts = {0};
	int times = effort == HARD_EFFORT ? HARD_TIMES : 1, runs = RUNS * times;
	int bases = effort == SUBTOURS_ONLY ? 0 : BASES * times;

	shrink_support(&found, &s->support, 0, &r->random);

	bool early = s->support.trees > 1 || found.subtours.count > most / 4;

	for (int run = 1; run < runs && !early && !is_spent(r->budget); run++)
		shrink_support(&found, &s->support, MOST_NOISE * run * run / runs / runs,
		               &r->random);
	for (int i = 0; i < bases && !early && !is_spent(r->budget); i++)
		add_parity_cuts(&cuts, &s->support, &found, most, &r->random, r->budget);
	offer_all(s, &found.subtours);
	offer_all(s, &cuts);
	r->budget->work -= found.work;
	findings_free(&found);
	cuts_free(&cuts);
}

/* Frees all but one of each set of equal cuts. */
static void drop_repeats(cut_vec *cuts)
{
	struct keyed *order = allocate(cuts->count, sizeof *order);

	for (int i = 0; i < cuts->count; i++)
		order[i] = (struct keyed){(int64_t)(cut_hash(&cuts->at[i]) >> 1), i};
	sort_keyed(order, cuts->count);
	for (int i = 1; i < cuts->count; i++)
		if (order[i].key == order[i - 1].key) {
			free(cuts->at[order[i].item].member.at);
			cuts->at[order[i].item] = (struct cut){0};
		}
	free(order);
}

/* Of those left over, only cuts that have been rows go back to the pool. */
static int add_best(struct separation *s, int most)
{
	int added = 0;

	drop_repeats(&s->offered);
	sort_keyed(s->rank.at, s->rank.count);
	for (int i = 0; i < s->rank.count; i++) {
		struct cut cut = s->offered.at[s->rank.at[i].item];

		if (cut.member.count && added < most) {
			add_cut(s->r, cut);
			added++;
		} else if (cut.idle) {
			PUSH(s->r->pool, cut);
		} else {
			free(cut.member.at);
		}
	}
	return added;
}

int separate_cuts(struct tour_relaxation *r, enum effort effort)
{
	int n = r->circuit->n, most = FEW_ROWS + n / VERTICES_PER_ROW;
	struct separation s = {.r = r,
	                       .support = support_new(n, &r->core.link, &r->lp, &r->random)};

	search_pool(&s);
	search_anew(&s, effort, most);

	int added = add_best(&s, most);

	support_free(&s.support);
	free(s.offered.at);
	free(s.rank.at);
	free(s.terms.at);
	return added;
}
