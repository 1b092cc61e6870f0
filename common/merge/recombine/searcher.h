/* The state of the search, which its halves for tours and for routes share. */
#ifndef MERGE_RECOMBINE_SEARCHER_H
#define MERGE_RECOMBINE_SEARCHER_H

#include "merge/recombine/pieces.h"
#include "merge/recombine/search.h"
#include "merge/treedp/whole.h"
#include "setpart/universe.h"

enum {
	FIRST_BEAM = 256,
	BEAM_GROWTH = 4, /* so that the passes before the last cost a third of it */
	MOST_BEAM = 1 << 28,
	WORK_PER_SECOND = 18000000, /* roughly, on one core */
};

struct merge_search {
	enum methods methods;
	const struct universe *universe; /* with a depot: it values the best solution */
	struct parts parts;
	int *turn;
	struct whole *whole; /* NULL where the tree DP may not run */
	struct whole *near;  /* NULL until pass_near() */
	struct solution best;
	int64_t bound; /* no better solution costs less */
	struct budget budget;
	int level; /* of the parts: the higher, the larger, and the wider their beam */

	bool set_aside;
	enum credit found_by, proved_by;
	int64_t credited; /* the cost of the solution that found_by found */
};

static inline bool is_settled(const struct merge_search *s)
{
	return s->bound >= (s->best.stop ? s->best.cost : INFINITE_COST);
}

static inline bool goes_on(const struct merge_search *s)
{
	if (s->best.stop)
		report_progress(s->budget.deadline, s->best.cost);
	return !is_settled(s) && !is_spent(&s->budget);
}

/* Follows each step of the search: takes its bound, or 0, and credits it with what is new. */
static inline void credit(struct merge_search *s, enum credit by, int64_t bound)
{
	s->bound = MAX(s->bound, bound);
	if (s->best.stop && s->best.cost < s->credited) {
		s->credited = s->best.cost;
		s->found_by = by;
	}
	if (!s->proved_by && is_settled(s))
		s->proved_by = by;
}

/* The work left, or about what the time left allows if that is less. */
static inline int64_t work_in_sight(const struct merge_search *s)
{
	return (int64_t)fmin((double)s->budget.work,
	                     WORK_PER_SECOND * fmax(time_left(s->budget.deadline), 0));
}

static inline void pass(struct merge_search *s, struct whole *w, int64_t beam)
{
	credit(s, BY_TREE, whole_pass(w, beam, &s->best, &s->budget));
}

static inline void reorder(struct merge_search *s, double saving)
{
	s->set_aside |=
	        s->methods != TREE_ONLY && whole_reorder(s->whole, saving, s->budget.deadline);
}

/* Sets s->whole to the tree DP on this graph, which holds the best solution and an optimal one. */
void start_whole(struct merge_search *s, const struct graph *g);

/*
 * The potentials know nothing of loads, so a beam fills with states whose paths are too heavy to be
 * completed.  This pass keeps only paths that are like some input's.  It proves nothing, and
 * returns whether a wider beam could do more.
 */
bool can_pass_near(const struct merge_search *s);
bool pass_near(struct merge_search *s, int64_t beam);

void search_tree_routes(struct merge_search *s);
void search_tours(struct merge_search *s);
void search_routes(struct merge_search *s);

#endif
