/* A table of states, packed in rows, with a hash index while it is being filled. */
#ifndef MERGE_TREEDP_TABLE_H
#define MERGE_TREEDP_TABLE_H

#include "merge/treedp/reduced_costs.h"
#include "merge/treedp/state.h"

/* The rows of the two joined tables that made a row; for a link, its use. */
struct origin {
	int left, right;
};

/*
 * What a table's rows hold.  A lighter path serves wherever a heavier one does, so one row can
 * dominate another.  That ends if only some paths are allowed: what the lighter grows into may be
 * refused where the heavier's is not.  Then the loads must match exactly.
 */
struct row_shape {
	int width;
	bool loads, exact_loads, ways;
};

/*
 * A row is its reduced cost; then the key, which is the codes eight to a word and any directions;
 * and then the resources: in a CVRP a load for each slot, and the number of depot links.
 */
struct table {
	struct row_shape shape;
	int code_words, key_words, resources;
	int count, room;
	bool struck; /* some rows are marked INFINITE_COST, and go when the table is gathered */
	int64_t *row;
	struct origin *origin;
	int incumbent;         /* the best known solution's row, or one that dominates it; or -1 */
	int64_t pruning_bound; /* no pruned state has a lower reduced cost */
	int64_t least;         /* nor has any state at all */

	struct bucket {
		uint32_t hash;
		int row; /* plus one, so that zero is empty */
	} * bucket;
	uint32_t mask;
	int *next;        /* the next row with the same key, or -1 */
	int64_t compared; /* pairs of rows, for dominance */
};

static inline int row_words(const struct table *t)
{
	return 1 + t->key_words + t->resources;
}

static inline int64_t *row_at(const struct table *t, int index)
{
	return t->row + (size_t)index * row_words(t);
}

static inline const unsigned char *codes_at(const struct table *t, int index)
{
	return (const unsigned char *)(row_at(t, index) + 1);
}

/* A row's degrees in a frame where its code c reads recode[c], or with NULL in its own slots. */
static inline struct degrees degrees_at(const struct table *t, int index,
                                        const unsigned char *recode)
{
	const unsigned char *code = codes_at(t, index);
	struct degrees d = {0, 0};

	for (int i = 0; i < t->shape.width; i++) {
		int slot = recode ? recode[TO_SLOT + i] - TO_SLOT : i;

		d.one |= (uint64_t)(code[i] > FULL) << slot;
		d.two |= (uint64_t)(code[i] == FULL) << slot;
	}
	return d;
}

static inline void table_strike(struct table *t, int index)
{
	*row_at(t, index) = INFINITE_COST;
	t->struck = true;
}

struct table table_new(struct row_shape shape, int expected);
void table_free(struct table *t);

/* The most memory that a row takes, from being filled to being gathered. */
size_t filling_bytes(const struct table *t);

/* Adds the state unless a row dominates it, and returns that row or its own. */
int table_offer(struct table *t, const struct dp_state *s, int64_t reduced, struct origin origin);

/* Makes one table, without an index, from parts that share no key.  Frees them. */
struct table table_gather(struct table *part, int parts);

/* A row's ways in a frame, in which its code c reads recode[c]. */
struct ways table_ways(const struct table *t, int index, const unsigned char *recode);

/* Spreads a row over such a frame, but for its ways. */
void table_unpack(const struct table *t, int index, const unsigned char *recode,
                  const struct frame *f, struct dp_state *out);

/* The most that keep_representatives() allocates for each row. */
enum { REPRESENTING_BYTES = 64 };

/*
 * The rank-based reduction (Bodlaender, Cygan, Kratsch and Nederlof 2015).  Of the states with the
 * same degrees and 2k path ends, the cheapest 2^(k-1) that are independent represent all: whatever
 * completes another to a tour also completes one of them, which is no dearer.
 *
 * For a tour without direction.  Strikes out rows, but never the incumbent, and returns the work.
 */
int64_t keep_representatives(struct table *t);

#endif
