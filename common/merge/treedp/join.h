/* The DP's one operation: all ways to combine the states of two tables. */
#ifndef MERGE_TREEDP_JOIN_H
#define MERGE_TREEDP_JOIN_H

#include "merge/treedp/table.h"

/* Where the border of a joined step lies in the frame. */
struct placement {
	unsigned char recode[TO_SLOT + MOST_SLOTS]; /* what each of its codes reads there */
	uint64_t slots;
};

/* Lays the borders of two steps over each other, for their join. */
struct frame frame_of(const struct network *net, const struct join_plan *plan,
                      const struct dp_step *step, struct placement *left, struct placement *right);

struct operand {
	const struct table *table;
	struct placement place;
};

struct join_limits {
	int64_t beam;    /* the most pairs to combine, of least reduced cost */
	int64_t ceiling; /* a dearer state is in no better solution, and is just dropped */
	size_t bytes;    /* the memory that the join may take, result included */
	int threads;
	const struct deadline *deadline;

	/* Results, added to. */
	int64_t work;
	bool cramped; /* memory, not the beam, caused pruning */
};

/*
 * Every pair of rows that fits, up to the ceiling, is either combined or has a reduced cost of at
 * least the result's pruning bound.  The incumbent's pair is always combined.  Threads do not
 * change the result.
 */
struct table join_tables(const struct frame *frame, struct row_shape shape,
                         const struct operand *left, const struct operand *right,
                         struct join_limits *limits);

#endif
