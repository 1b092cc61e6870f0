/*
 * A lower bound on what it costs to complete a state.  Share a column's reduced cost out among its
 * customers: then each that is not served must bear at least the least share of any route that is
 * still open to it. Where there is none the state is a dead end, and seeing that early is what
 * keeps a beam alive.
 */
#ifndef SETPART_COMPLETION_BOUND_H
#define SETPART_COMPLETION_BOUND_H

#include "setpart/branching_order.h"

/* The levels ahead that it looks at, in words; and how many routes of each customer. */
enum { AHEAD_WORDS = 2, AHEAD_LEVELS = 64 * AHEAD_WORDS, OPEN_ROUTES = 96 };

struct open_route {
	uint64_t ahead[AHEAD_WORDS];
	double share;
};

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

#endif
