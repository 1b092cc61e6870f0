#include "base/sort.h"

#include "base/memory.h"

#include <assert.h>

/* Insertion sort is the faster one on lists this short. */
enum { SHORT_RUN = 16 };

static void merge_sort(struct keyed *list, int count, struct keyed *spare)
{
	if (count <= SHORT_RUN) {
		for (int i = 1; i < count; i++)
			keep_least(list, i, count, list[i]);
		return;
	}

	int half = count / 2, left = 0, right = half, out = 0;

	merge_sort(list, half, spare);
	merge_sort(list + half, count - half, spare);
	if (list[half - 1].key <= list[half].key)
		return;
	/* Only the left half moves out: `out` never overtakes `right`. */
	memcpy(spare, list, half * sizeof *list);
	while (left < half && right < count) {
		bool from_right = list[right].key < spare[left].key;

		list[out++] = *(from_right ? &list[right] : &spare[left]);
		right += from_right;
		left += !from_right;
	}
	memcpy(list + out, spare + left, (half - left) * sizeof *list);
}

void sort_keyed(struct keyed *list, int count)
{
	struct keyed small[SHORT_RUN * 8];
	bool fits = count / 2 <= COUNT(small);
	struct keyed *spare = fits ? small : reallocate(NULL, count / 2, sizeof *spare);

	merge_sort(list, count, spare);
	if (!fits)
		free(spare);
}

int *sorted_items(struct keyed *list, int count)
{
	int *item = allocate(count, sizeof *item);

	sort_keyed(list, count);
	for (int i = 0; i < count; i++)
		item[i] = list[i].item;
	free(list);
	return item;
}

/* IEEE 754 is sign and magnitude, so only the negative numbers need turning round. */
int64_t real_key(double x)
{
	int64_t bits;

	memcpy(&bits, &x, sizeof bits);
	return bits < 0 ? INT64_MIN - bits : bits;
}

struct heap heap_new(int n)
{
	return (struct heap){.entry = allocate(n, sizeof(struct keyed)), .where = filled(n, -1)};
}

void heap_free(struct heap *h)
{
	free(h->entry);
	free(h->where);
}

static void put(struct heap *h, int at, struct keyed entry)
{
	h->entry[at] = entry;
	h->where[entry.item] = at;
}

static void sift_up(struct heap *h, int at, struct keyed entry)
{
	for (; at > 0 && h->entry[(at - 1) / 2].key > entry.key; at = (at - 1) / 2)
		put(h, at, h->entry[(at - 1) / 2]);
	put(h, at, entry);
}

/* Takes the hole down to a leaf and the entry back up, which saves a comparison a level. */
static void sift_down(struct heap *h, int at, struct keyed entry)
{
	for (int child; (child = 2 * at + 1) < h->count; at = child) {
		child += child + 1 < h->count && h->entry[child + 1].key < h->entry[child].key;
		put(h, at, h->entry[child]);
	}
	sift_up(h, at, entry);
}

void heap_set(struct heap *h, int item, int64_t key)
{
	struct keyed entry = {key, item};
	int at = h->where[item];

	if (at >= 0 && key > h->entry[at].key)
		sift_down(h, at, entry);
	else
		sift_up(h, at < 0 ? h->count++ : at, entry);
}

struct keyed heap_pop(struct heap *h)
{
	assert(h->count > 0);

	struct keyed least = h->entry[0];

	if (--h->count)
		sift_down(h, 0, h->entry[h->count]);
	h->where[least.item] = -1;
	return least;
}
