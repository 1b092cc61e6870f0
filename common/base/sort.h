/* Sorting and a priority queue, both over numbered items with integer keys. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include <stdbool.h>
#include <stdint.h>

struct keyed {
	int64_t key;
	int item;
};

/* By rising key.  Stable, unlike qsort, so ties fall alike under every libc. */
void sort_keyed(struct keyed *list, int count);

/* Sorts the list, frees it, and returns its items in their order. */
int *sorted_items(struct keyed *list, int count);

/* A key that sorts as the number does. */
int64_t real_key(double x);

/* Keeps the `most` least keys offered in a sorted list, and returns its new length. */
static inline int keep_least(struct keyed *list, int count, int most, struct keyed offer)
{
	if (count == most && (!most || offer.key >= list[most - 1].key))
		return count;

	int i = count < most ? count++ : most - 1;

	for (; i > 0 && list[i - 1].key > offer.key; i--)
		list[i] = list[i - 1];
	list[i] = offer;
	return count;
}

/* A binary heap of some of the items 0 to n - 1, least key first. */
struct heap {
	struct keyed *entry;
	int *where; /* an item's index in entry, or -1 */
	int count;
};

struct heap heap_new(int n);
void heap_free(struct heap *h);

/* Adds the item, or changes its key. */
void heap_set(struct heap *h, int item, int64_t key);
struct keyed heap_pop(struct heap *h);

#endif
