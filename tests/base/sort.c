/* The sort and the heap. */
#include "base/sort.h"

#include "../support.h"

enum { MOST = 600 };

static const char *sorts_stably(struct random *random)
{
	const char *failure = NULL;
	struct keyed list[MOST];
	double value[MOST];
	int count = random_below(random, MOST);

	for (int i = 0; i < count; i++) {
		value[i] = (random_below(random, 41) - 20) / 8.0;
		list[i] = (struct keyed){real_key(value[i]), i};
	}
	sort_keyed(list, count);
	for (int i = 1; i < count; i++) {
		int a = list[i - 1].item, b = list[i].item;

		EXPECT(value[a] < value[b] || (value[a] == value[b] && a < b));
	}
	return failure;
}

static const char *heap_gives_least(struct random *random)
{
	const char *failure = NULL;
	int n = 1 + random_below(random, 50);
	struct heap heap = heap_new(n);
	int *key = filled(n, INT32_MAX);

	for (int step = 0; step < MOST; step++) {
		int item = random_below(random, n);

		heap_set(&heap, item, key[item] = random_below(random, 100));
		if (random_below(random, 3))
			continue;

		struct keyed least = heap_pop(&heap);

		EXPECT(least.key == key[least.item]);
		for (int i = 0; i < n; i++)
			EXPECT(least.key <= key[i]);
		key[least.item] = INT32_MAX;
	}
	heap_free(&heap);
	free(key);
	return failure;
}

int main(void)
{
	run_test("sort: rising and stable", sorts_stably, 100);
	run_test("sort: the heap gives the least", heap_gives_least, 100);
	return 0;
}
