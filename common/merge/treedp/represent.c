/*
 * Take the matchings connectivity matrix over GF(2), which says which two pairings of 2k ends make
 * one cycle.  If a state's row is the sum of some cheaper states' rows, then wherever it has a 1,
 * so has one of them.  It is enough to look at 2^(k-1) columns that span the rest (Cygan, Kratsch
 * and Nederlof 2013).  Those are built by going through the ends in order, two at a time, with one
 * end held: it is paired with either of the two, and the other is held next.
 */
#include "merge/treedp/table.h"

#include "base/sort.h"
#include "merge/treedp/work.h"

enum {
	MOST_ENDS = 14, /* so that a row of the matrix is one word; more ends are rare */
	COLUMNS = 1 << (MOST_ENDS / 2 - 1),
};

/* Where the path from each end leads, four bits each. */
typedef uint64_t pairing;

static int mate(pairing p, int end)
{
	return (int)(p >> 4 * end & 15);
}

static pairing set_mate(pairing p, int end, int to)
{
	return (p & ~((pairing)15 << 4 * end)) | (pairing)to << 4 * end;
}

/* The columns with which p makes one cycle, where `held` and the ends from `next` on are left. */
static uint64_t cycle_columns(pairing p, int held, int next, int ends)
{
	uint64_t columns = 0;

	if (next == ends - 1)
		return 1;
	for (int pick = 0; pick < 2; pick++) {
		int a = mate(p, held), b = mate(p, next + pick);

		if (b != held) /* or a cycle closes too soon */
			columns |= cycle_columns(set_mate(set_mate(p, a, b), b, a), next + !pick,
			                         next + 2, ends)
			           << (pick << ((ends - next) / 2 - 1));
	}
	return columns;
}

/* Gaussian elimination.  basis[i] is 0, or has its lowest bit at i. */
static bool extends_basis(uint64_t *basis, uint64_t vector)
{
	while (vector && basis[lowest_bit(vector)])
		vector ^= basis[lowest_bit(vector)];
	if (vector)
		basis[lowest_bit(vector)] = vector;
	return vector;
}

/* Reduces rows that have the same degrees, and returns how many it had to look into. */
static int reduce_class(struct table *t, struct keyed *row, int count, uint64_t one)
{
	int slot[MOST_SLOTS], end_at[MOST_SLOTS], ends = 0, found = 0, looked = 0;
	uint64_t basis[COLUMNS] = {0};

	for (; one; one &= one - 1)
		slot[end_at[lowest_bit(one)] = ends++] = lowest_bit(one);
	if (ends > MOST_ENDS)
		return 0;
	assert(ends >= 4 && ends % 2 == 0);
	sort_keyed(row, count);
	for (int i = 0; i < count; i++) {
		const unsigned char *code = codes_at(t, row[i].item);
		bool independent = false;

		if (found < 1 << (ends / 2 - 1)) {
			pairing p = 0;

			for (int end = 0; end < ends; end++)
				p = set_mate(p, end, end_at[code[slot[end]] - TO_SLOT]);
			found += independent = extends_basis(basis, cycle_columns(p, 0, 1, ends));
			looked++;
		}
		if (!independent && row[i].item != t->incumbent)
			table_strike(t, row[i].item);
	}
	return looked;
}

/* Chains the rows that have the same degrees, by a hash table of each class's latest. */
static int *chain_classes(const struct table *t, const struct degrees *degrees)
{
	int size = power_of_two(2 * t->count);
	int *latest = filled(size, -1), *earlier = filled(t->count, -1);

	for (int row = 0; row < t->count; row++) {
		struct degrees d = degrees[row];
		size_t at = hash_degrees(d.one, d.two) & (size - 1);

		while (latest[at] >= 0 &&
		       (degrees[latest[at]].one != d.one || degrees[latest[at]].two != d.two))
			at = (at + 1) & (size - 1);
		earlier[row] = latest[at];
		latest[at] = row;
	}
	free(latest);
	return earlier;
}

int64_t keep_representatives(struct table *t)
{
	struct degrees *degrees = reallocate(NULL, t->count, sizeof *degrees);
	VEC(struct keyed) class = {0};
	int64_t looked = 0;

	assert(!t->shape.loads && !t->shape.ways);
	for (int row = 0; row < t->count; row++)
		degrees[row] = degrees_at(t, row, NULL);

	int *earlier = chain_classes(t, degrees);

	for (int last = t->count - 1; last >= 0; last--) {
		class.count = 0;
		for (int row = last, next; row >= 0; row = next) {
			PUSH(class, (struct keyed){*row_at(t, row), row});
			next = earlier[row];
			earlier[row] = -1;
		}
		if (class.count > 2) /* two different pairings are independent */
			looked += reduce_class(t, class.at, class.count, degrees[last].one);
	}
	free(degrees);
	free(earlier);
	free(class.at);
	return looked + t->count / ROWS_PER_UNIT;
}
