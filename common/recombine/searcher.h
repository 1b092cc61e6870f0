/* The state of the search, which its halves for tours and for routes share. */
#ifndef RECOMBINE_SEARCHER_H
#define RECOMBINE_SEARCHER_H

#include "recombine/pieces.h"
#include "treedp/whole.h"

enum {
	FIRST_BEAM = 256,
	BEAM_GROWTH = 4, /* so that the passes before the last cost a third of it */
	MOST_BEAM = 1 << 28,
};

struct search {
	struct parts parts;
	int *turn;
	struct whole *whole;
	struct solution best;
	int64_t bound; /* no better solution costs less */
	struct budget budget;
	int level; /* of the parts: the higher, the larger, and the wider their beam */
};

static inline bool is_settled(const struct search *s)
{
	return s->bound >= (s->best.stop ? s->best.cost : NO_RANK);
}

static inline bool goes_on(const struct search *s)
{
	if (s->best.stop)
		report_progress(s->budget.watch, s->best.cost);
	return !is_settled(s) && !is_spent(&s->budget);
}

static inline void pass(struct search *s, struct whole *w, int64_t beam)
{
	int64_t bound = whole_pass(w, beam, &s->best, &s->budget);

	s->bound = MAX(s->bound, bound);
}

void search_tours(struct search *s);
void search_routes(struct search *s);

#endif
