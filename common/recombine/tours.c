#include "recombine/searcher.h"

/* Weights of a plan at which an exact pass is in doubt, and out of reach: parts get more time. */
#define HEAVY 1e9
#define HOPELESS 1e12

enum { FIRST_WINDOW = 60 };

/* Spends about this much work on parts, going up a level whenever one stops gaining. */
static void search_parts(struct search *s, int64_t work)
{
	struct parts *p = &s->parts;

	for (int64_t end = s->budget.work - work;
	     s->best.stop && s->budget.work > end && goes_on(s);) {
		int64_t before = s->best.cost;

		p->beam = (int64_t)FIRST_BEAM << MIN(s->level, 18);
		if (s->level + 1 < p->pool->count)
			merge_groups(p, s->level + 1, &s->budget);
		solve_tour_windows(p,
		                   (int)fmin(FIRST_WINDOW * pow(1.4, s->level), p->in->n / 2.0 + 2),
		                   &s->budget);
		s->level += s->best.cost == before;
		s->budget.work -= p->in->n;
	}
}

void search_tours(struct search *s)
{
	double weight = s->whole->program.plan.weight;
	int share = weight > HOPELESS ? 4 : weight > HEAVY;

	for (int64_t beam = FIRST_BEAM; beam <= MOST_BEAM && whole_can_pass(s->whole) && goes_on(s);
	     beam *= BEAM_GROWTH) {
		int64_t before = s->budget.work;

		pass(s, s->whole, beam);
		search_parts(s, share * (before - s->budget.work));
	}
	search_parts(s, s->budget.work);
}
