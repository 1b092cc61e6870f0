/* A join of tables that share no vertex, so that every pair of rows makes a state of its own. */
#include "merge/treedp/join.h"

#include "../support.h"

enum { WIDTH = 6, ROWS = 1 << WIDTH };

/* Each slot is full or untouched, as the bits of the row's number say. */
static struct table table_of_subsets(struct random *random, int span)
{
	struct table t = table_new((struct row_shape){.width = WIDTH}, ROWS);
	struct dp_state s = {0};

	for (int row = 0; row < ROWS; row++) {
		for (int i = 0; i < WIDTH; i++)
			s.code[i] = row >> i & 1 ? FULL : UNTOUCHED;
		table_offer(&t, &s, random_below(random, span) - span / 2, (struct origin){0, 0});
	}
	return table_gather(&t, 1);
}

static struct operand placed_from(const struct table *t, int first)
{
	struct operand o = {.table = t, .place = {.recode = {UNTOUCHED, FULL, TO_DEPOT}}};

	for (int i = 0; i < WIDTH; i++) {
		o.place.recode[TO_SLOT + i] = (unsigned char)(TO_SLOT + first + i);
		o.place.slots |= bit(first + i);
	}
	return o;
}

static const char *cut_covers_the_rest(struct random *random)
{
	const char *failure = NULL;
	int span = 2 << random_below(random, 20);
	struct table left = table_of_subsets(random, span), right = table_of_subsets(random, span);
	struct operand a = placed_from(&left, 0), b = placed_from(&right, WIDTH);
	struct frame frame = {.width = 2 * WIDTH, .count = 2 * WIDTH, .all = bit(2 * WIDTH) - 1};
	struct join_limits limits = {.beam = random_below(random, 2 * ROWS * ROWS),
	                             .ceiling = random_below(random, span),
	                             .bytes = random_below(random, 400000),
	                             .threads = 1,
	                             .deadline = &no_limit};
	struct table t =
	        join_tables(&frame, (struct row_shape){.width = 2 * WIDTH}, &a, &b, &limits);
	bool made[ROWS][ROWS] = {0};

	EXPECT(t.count <= limits.beam + 1 && t.count * filling_bytes(&t) <= limits.bytes);
	for (int row = 0; row < t.count; row++)
		made[t.origin[row].left][t.origin[row].right] = true;
	for (int i = 0; i < ROWS; i++)
		for (int j = 0; j < ROWS; j++) {
			int64_t reduced = *row_at(&left, i) + *row_at(&right, j);

			EXPECT(reduced > limits.ceiling ? !made[i][j]
			                                : made[i][j] || reduced >= t.pruning_bound);
		}
	EXPECT(t.pruning_bound == INFINITE_COST || limits.cramped ||
	       t.count > limits.beam / 2 - ROWS);
	table_free(&t);
	table_free(&left);
	table_free(&right);
	return failure;
}

int main(void)
{
	run_test("join: it keeps to its beam and memory, and its pruning bound is true",
	         cut_covers_the_rest, 300);
	return 0;
}
