/*
 * The paths that occur in some list of routes, each known by its ends and its load.  If a better
 * solution can be made of those routes, a state with any other path may be dropped.  The set is a
 * Bloom filter of one hash: now and then it keeps a state that it need not, and that is harmless.
 */
#ifndef MERGE_TREEDP_FRAGMENTS_H
#define MERGE_TREEDP_FRAGMENTS_H

#include "base/bits.h"
#include "base/random.h"
#include "merge/treedp/network.h"

struct fragments {
	uint64_t *word;
	uint64_t mask; /* the number of bits, less one */
};

static inline uint64_t fragment_bit(const struct fragments *f, int a, int b, int64_t load)
{
	uint64_t ends = (uint64_t)(MAX(a, b) - DEPOT) << 32 | (uint64_t)(MIN(a, b) - DEPOT);

	return scramble(ends * 0x9e3779b97f4a7c15U + (uint64_t)load) & f->mask;
}

/* Either end may be DEPOT, or both. */
static inline bool has_fragment(const struct fragments *f, int a, int b, int64_t load)
{
	uint64_t index = fragment_bit(f, a, b, load);

	return f->word[index / 64] & bit(index % 64);
}

static inline void add_fragment(struct fragments *f, int a, int b, int64_t load)
{
	uint64_t index = fragment_bit(f, a, b, load);

	f->word[index / 64] |= bit(index % 64);
}

/* The paths within a route of so many customers. */
static inline int64_t fragments_in(int customers)
{
	return (customers + 2LL) * (customers + 1) / 2;
}

#endif
