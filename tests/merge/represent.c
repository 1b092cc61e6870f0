/* The rank-based reduction, against every way to complete a state. */
#include "merge/treedp/table.h"

#include "../support.h"

enum { WIDTH = 12, PAIRINGS = 150, COMPLETIONS = 300 };

/* Pairs the listed slots at random, and leaves the other codes as they are. */
static void pair_up(struct random *random, int *slot, int ends, unsigned char *code)
{
	shuffle(random, slot, ends);
	for (int i = 0; i < ends; i++)
		code[slot[i]] = (unsigned char)(TO_SLOT + slot[i ^ 1]);
}

/*
 * The least reduced cost of a row with the same degrees that makes one cycle with the completion.
 */
static int64_t best_completed(const struct table *t, const unsigned char *other, int start,
                              int ends)
{
	int64_t best = INFINITE_COST;

	for (int row = 0; row < t->count; row++) {
		const unsigned char *code = codes_at(t, row);
		int at = start, passed = 0, alike = 0;

		for (int i = 0; i < WIDTH; i++)
			alike += MIN(code[i], TO_SLOT) == MIN(other[i], TO_SLOT);
		for (; alike == WIDTH && (!passed || at != start); passed += 2)
			at = other[code[at] - TO_SLOT] - TO_SLOT;
		if (passed == ends)
			best = MIN(best, *row_at(t, row));
	}
	return best;
}

/* Two classes of states have the same ends, and differ in the degree of one other slot. */
static const char *representatives_serve(struct random *random)
{
	const char *failure = NULL;
	int ends = 4 + 2 * random_below(random, 4), slot[WIDTH];
	struct table all = table_new((struct row_shape){.width = WIDTH}, 1),
	             few = table_new(all.shape, 1);
	struct dp_state s = {0};

	for (int i = 0; i < WIDTH; i++)
		slot[i] = i;
	shuffle(random, slot, WIDTH);
	for (int i = 0; i < PAIRINGS; i++) {
		int64_t reduced = random_below(random, 100);

		pair_up(random, slot, ends, s.code);
		s.code[slot[ends]] = i % 2 ? FULL : UNTOUCHED;
		table_offer(&all, &s, reduced, (struct origin){0, 0});
		table_offer(&few, &s, reduced, (struct origin){0, 0});
	}
	keep_representatives(&few);
	all = table_gather(&all, 1);
	few = table_gather(&few, 1);
	EXPECT(few.count <= 2 << (ends / 2 - 1));
	for (int i = 0; i < COMPLETIONS; i++) {
		pair_up(random, slot, ends, s.code);
		s.code[slot[ends]] = i % 2 ? FULL : UNTOUCHED;
		EXPECT(best_completed(&few, s.code, *slot, ends) ==
		       best_completed(&all, s.code, *slot, ends));
	}
	table_free(&all);
	table_free(&few);
	return failure;
}

int main(void)
{
	run_test("represent: few states are left, and no completion misses the rest",
	         representatives_serve, 40);
	return 0;
}
