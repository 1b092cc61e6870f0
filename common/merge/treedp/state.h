/*
 * A state: what a partial solution looks like from outside.  Each slot of the border has a byte
 * that gives its degree and, for the end of a path, where the other end is.  In a CVRP each end
 * also has its path's load, and the state counts the depot links used if the fleet is limited.  A
 * path has a direction only once it holds a link whose reduced cost depends on the direction.
 */
#ifndef MERGE_TREEDP_STATE_H
#define MERGE_TREEDP_STATE_H

#include "base/bits.h"
#include "base/random.h"
#include "merge/treedp/plan.h"

enum code { UNTOUCHED, FULL, TO_DEPOT, TO_SLOT /* plus the slot's number */ };

/* The slots at which a path with a direction starts, and those at which one ends. */
struct ways {
	uint64_t starts, ends;
};

/* A state spread over the slots of a join. */
struct dp_state {
	union {
		unsigned char code[MOST_SLOTS];
		uint64_t word[MOST_SLOTS / 8];
	};
	int64_t load[MOST_SLOTS], depot_links;
	struct ways ways;
};

/* Which slots have degree 1, and which degree 2. */
struct degrees {
	uint64_t one, two;
};

/*
 * The paths that occur in some list of routes, each known by its ends and its load.  If a better
 * solution can be made of those routes, a state with any other path may be dropped.  The set is a
 * Bloom filter of one hash: now and then it keeps a state that it need not, and that is harmless.
 */
struct fragments {
	uint64_t *word;
	uint64_t mask; /* the number of bits, less one */

	/* Or else a word holds the most load between two ends, plus one; and any less is allowed.
	 */
	bool by_ends;
};

static inline uint64_t fragment_bit(const struct fragments *f, int a, int b, int64_t load)
{
	uint64_t ends = (uint64_t)(MAX(a, b) - DEPOT) << 32 | (uint64_t)(MIN(a, b) - DEPOT);

	return scramble(ends * 0x9e3779b97f4a7c15U + (uint64_t)(f->by_ends ? 0 : load)) & f->mask;
}

/* Either end may be DEPOT, or both. */
static inline bool has_fragment(const struct fragments *f, int a, int b, int64_t load)
{
	uint64_t index = fragment_bit(f, a, b, load), word = f->word[index / 64];

	return f->by_ends ? (uint64_t)load < word : word & bit(index % 64);
}

static inline void add_fragment(struct fragments *f, int a, int b, int64_t load)
{
	uint64_t index = fragment_bit(f, a, b, load), *word = &f->word[index / 64];

	*word = f->by_ends ? MAX(*word, (uint64_t)load + 1) : *word | bit(index % 64);
}

/* The paths within a route of so many customers. */
static inline int64_t fragments_in(int customers)
{
	return (customers + 2LL) * (customers + 1) / 2;
}

/* The slots of a join: first those of the new border, and then those that it forgets. */
struct frame {
	int width, count;
	int vertex[MOST_SLOTS];
	int64_t demand[MOST_SLOTS];
	int64_t capacity;    /* 0 in a TSP */
	int64_t depot_links; /* the most allowed, or 0 */
	bool may_close;      /* TSP: every vertex has been touched, so a cycle can be the tour */
	bool oriented;       /* the states' ways count */
	const struct fragments *allowed; /* the only paths that may be made; NULL for any */
	uint64_t all, forgotten;
	uint64_t needs_one;        /* the links outside cannot give these degree 2 alone */
	uint64_t not_two, not_one; /* the links that must be used outside leave these no room */
};

static inline uint64_t hash_degrees(uint64_t one, uint64_t two)
{
	return scramble(one * 0x9e3779b97f4a7c15U + two);
}

/* Whether the degrees add up to something that the links outside can finish. */
static inline bool degrees_fit(const struct frame *f, struct degrees a, struct degrees b)
{
	uint64_t two = a.two | b.two | (a.one & b.one), any = two | a.one | b.one;

	return !((a.two & (b.one | b.two)) | (b.two & a.one) | (f->forgotten & ~two) |
	         (f->needs_one & ~any) | (f->not_two & two) | (f->not_one & any));
}

/* Two paths cannot both start at a vertex, or both end there. */
static inline bool ways_fit(struct ways a, struct ways b)
{
	return !((a.starts & b.starts) | (a.ends & b.ends));
}

/*
 * Joins the paths of two states whose degrees fit.  False if that closes a cycle too early,
 * overloads a truck, runs a path both ways or makes one that is not allowed.  Linear in the number
 * of slots where they meet.
 */
bool splice_paths(const struct frame *f, const struct dp_state *const side[2], struct degrees a,
                  struct degrees b, struct dp_state *out);

#endif
