/* The one checked allocator, and growing arrays.  Running out of memory ends the tool. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(x, low, high) MAX(low, MIN(x, high))
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define SWAP(type, a, b) \
	do { \
		type swapped = (a); \
		(a) = (b); \
		(b) = swapped; \
	} while (0)

/* None of these returns NULL, even for no items.  Only allocate() clears. */
void *allocate(size_t count, size_t size);
void *reallocate(void *old, size_t count, size_t size);
void *duplicate(const void *from, size_t count, size_t size);
char *copy_text(const char *text);

/* Has freed memory go back to the system, so that the process is no larger than what it holds. */
void keep_heap_tight(void);

/* An array of count ints, all equal to value. */
int *filled(size_t count, int value);

/* The numbers from 0 to count - 1. */
int *numbered(int count);

/* The first position that holds the value, or else count. */
int position_in(const int *item, int count, int value);
void reverse_ints(int *item, int count);

/* A new array of the items from `start` on, and then of those before it. */
int *rotated(const int *item, int count, int start);

#define NEW(pointer, count) ((pointer) = allocate(count, sizeof *(pointer)))

/* A growing array.  All zero is empty. */
#define VEC(type) \
	struct { \
		type *at; \
		int count, room; \
	}

/* Moves the items to a block that holds at least need, and updates room. */
void *enlarge(void *items, int *room, size_t need, size_t size);

#define RESERVE(vec, need) \
	((size_t)(need) > (size_t)(vec).room \
	         ? (void)((vec).at = enlarge((vec).at, &(vec).room, need, sizeof *(vec).at)) \
	         : (void)0)
/* Just past the last item.  C leaves even NULL + 0 undefined. */
#define END(vec) ((vec).count ? (vec).at + (vec).count : (vec).at)
#define PUSH(vec, ...) (RESERVE(vec, (vec).count + 1), (vec).at[(vec).count++] = (__VA_ARGS__))

typedef VEC(int) int_vec;

void append_ints(int_vec *v, const int *item, int count);

#endif
