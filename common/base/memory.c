#include "base/memory.h"

#include "base/error.h"

#include <limits.h>
#include <stdint.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

static void *checked(void *block, size_t count, size_t size)
{
	if (!block)
		die("out of memory, asking for %.1f MB more; raise the limit (ulimit -v), or use "
		    "fewer threads or a smaller input",
		    (double)count * (double)size / 1e6);
	return block;
}

void *allocate(size_t count, size_t size)
{
	return checked(calloc(MAX(count, 1), MAX(size, 1)), count, size);
}

void *reallocate(void *old, size_t count, size_t size)
{
	bool fits = !size || count <= PTRDIFF_MAX / size;

	return checked(fits ? realloc(old, MAX(count * size, 1)) : NULL, count, size);
}

void *duplicate(const void *from, size_t count, size_t size)
{
	void *copy = reallocate(NULL, count, size);

	return count ? memcpy(copy, from, count * size) : copy;
}

char *copy_text(const char *text)
{
	return duplicate(text, strlen(text) + 1, 1);
}

int *filled(size_t count, int value)
{
	int *array = reallocate(NULL, count, sizeof *array);

	for (size_t i = 0; i < count; i++)
		array[i] = value;
	return array;
}

int *numbered(int count)
{
	int *array = reallocate(NULL, count, sizeof *array);

	for (int i = 0; i < count; i++)
		array[i] = i;
	return array;
}

int position_in(const int *item, int count, int value)
{
	int i = 0;

	while (i < count && item[i] != value)
		i++;
	return i;
}

void reverse_ints(int *item, int count)
{
	for (int i = 0, j = count - 1; i < j; i++, j--)
		SWAP(int, item[i], item[j]);
}

int *rotated(const int *item, int count, int start)
{
	int *array = reallocate(NULL, count, sizeof *array);

	for (int i = 0; i < count; i++)
		array[i] = item[(start + i) % count];
	return array;
}

void append_ints(int_vec *v, const int *item, int count)
{
	if (!count)
		return;
	RESERVE(*v, (size_t)v->count + count);
	memcpy(v->at + v->count, item, count * sizeof *item);
	v->count += count;
}

void *enlarge(void *items, int *room, size_t need, size_t size)
{
	size_t more = (size_t)*room + (size_t)*room / 2 + 4;

	if (need >= INT_MAX) /* counts are ints */
		return checked(NULL, need, size);
	*room = (int)CLAMP(more, need, INT_MAX - 1);
	return reallocate(items, *room, size);
}

/*
 * Left to itself, glibc gives each thread a heap, and keeps freed blocks of up to 32 MB in it.
 * POSIX has no way to say otherwise.
 */
void keep_heap_tight(void)
{
#ifdef __GLIBC__
	mallopt(M_ARENA_MAX, 1);
	mallopt(M_MMAP_THRESHOLD, 1 << 18);
#endif
}
