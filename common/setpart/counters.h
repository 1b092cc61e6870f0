/*
 * What is left of each of a universe's limits, packed into words.  Each counter has a spare bit
 * above it, so one subtraction compares or lowers all those of a word.
 */
#ifndef SETPART_COUNTERS_H
#define SETPART_COUNTERS_H

#include "setpart/columns.h"

struct counters {
	int words;       /* 0 without limits */
	int *position;   /* by limit: the number of its counter's lowest bit */
	uint64_t *guard; /* the spare bits */
	uint64_t *full;  /* the limits themselves */
};

struct counters counters_new(const struct universe *g);
void counters_free(struct counters *k);

/* Adds what a column uses.  No sum may pass its limit. */
void count_column(const struct counters *k, const struct column_pool *c,
                  const struct column *column, uint64_t *sum);

/* Whether each counter of a is at least that of b.  A counter that is less borrows its guard. */
static inline bool covers(const struct counters *k, const uint64_t *a, const uint64_t *b)
{
	for (int w = 0; w < k->words; w++)
		if (~((a[w] | k->guard[w]) - b[w]) & k->guard[w])
			return false;
	return true;
}

#endif
