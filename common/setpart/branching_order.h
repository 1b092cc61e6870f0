/*
 * The order in which the beam search branches on the customers: one at each level.  The choices of
 * a level are the columns that cover its customer and none of an earlier level.
 */
#ifndef SETPART_BRANCHING_ORDER_H
#define SETPART_BRANCHING_ORDER_H

#include "setpart/master.h"

/*
 * A set has a bit for each level, and after those a sentinel that is never set: so the search for
 * a set's first clear bit needs no end test, and gives `customers` once all are served.  Further
 * words have a bit for each subset row.
 */
struct branching_order {
	int customers;
	int level_words, words; /* of a set: those for levels, and all */
	int *level_of;          /* by customer */
	int *first;             /* level t chooses among choices first[t] to first[t + 1] - 1 */
	int *column;            /* by choice; those of one level keep the master's order */
	uint64_t *set;          /* by choice */

	/*
	 * Once two of a subset row's customers are past, no later column can count in it.
	 * If none has, its dual was not earned, and the state's bound rises by that forfeit.
	 */
	int *closed;     /* by level: the number of rows that close before it */
	double *forfeit; /* by row, in the order of closing, which is that of their bits */
};

struct branching_order branching_order_new(const struct master *m, uint64_t seed,
                                           struct budget *budget);
void branching_order_free(struct branching_order *t);

static inline const uint64_t *choice_set(const struct branching_order *t, int choice)
{
	return t->set + (size_t)choice * t->words;
}

/* The bits of 64 levels, from this one on. */
static inline uint64_t bits_from(const struct branching_order *t, const uint64_t *set, int level)
{
	uint64_t low = level / 64 < t->level_words ? set[level / 64] : 0;
	uint64_t high = level / 64 + 1 < t->level_words ? set[level / 64 + 1] : 0;

	return low >> level % 64 | high << 1 << (63 - level % 64);
}

/* The levels ahead that a completion bound looks at, in words; and the routes of each customer. */
enum { AHEAD_WORDS = 2, AHEAD_LEVELS = 64 * AHEAD_WORDS, OPEN_ROUTES = 96 };

struct open_route {
	uint64_t ahead[AHEAD_WORDS];
	double share;
};

/*
 * A lower bound on what it costs to complete a state.  Share a column's reduced cost out among its
 * customers: then each that is not served must bear at least the least share of any route that is
 * still open to it. Where there is none the state is a dead end, and seeing that early is what
 * keeps a beam alive.
 */
struct completion_bound {
	const struct branching_order *order;
	double *share;    /* by choice */
	int *first, *end; /* by level: its customer's range of choice[], by rising share */
	int *choice;
	int level;

	/* For each level ahead, a list made when needed.  Its last always fits. */
	struct open_route (*open)[OPEN_ROUTES + 1];
	bool listed[AHEAD_LEVELS];
	int64_t reads;
};

struct completion_bound completion_bound_new(const struct master *m,
                                             const struct branching_order *t);
void completion_bound_free(struct completion_bound *o);

/* Levels must come in their order. */
void completion_advance(struct completion_bound *o, int level);

/* For a state of the present level, which is the union of two sets.  Infinite at a dead end. */
double completion_cost(struct completion_bound *o, const uint64_t *a, const uint64_t *b);

/*
 * How the best solution steers the beam search.  It decides only which states are cut
 * first, so no proof rests on it.
 */
struct guide {
	/*
	 * By level: the hash of the customers that the best solution has served by then.  A state
	 * with just those is never cut.  It can always be finished, so each gain on the way is
	 * kept, even if the rest of the beam runs into dead ends.
	 */
	uint64_t *hash;
	uint64_t *rest; /* by level: the counters that such a state needs to be finished so */

	/*
	 * The reduced cost that a customer can be expected to bear in any case.  Without this the
	 * beam would favour states that have merely put off serving some.
	 */
	double credit;
};

/* The best may have no stops. */
struct guide guide_new(const struct master *m, const struct branching_order *t,
                       const struct counters *k, const struct solution *best);
void guide_free(struct guide *g);

#endif
