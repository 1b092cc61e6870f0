/* Small sets, as the bits of a word. */
#ifndef BASE_BITS_H
#define BASE_BITS_H

#include <stdint.h>

static inline uint64_t bit(int index)
{
	return (uint64_t)1 << index;
}

static inline int lowest_bit(uint64_t mask)
{
#ifdef __GNUC__
	return __builtin_ctzll(mask);
#else
	int index = 0;

	while (!(mask & bit(index)))
		index++;
	return index;
#endif
}

static inline int count_bits(uint64_t mask)
{
	int count = 0;

	for (; mask; mask &= mask - 1)
		count++;
	return count;
}

/* The least power of two that is at least n. */
static inline int power_of_two(int n)
{
	int power = 1;

	while (power < n)
		power *= 2;
	return power;
}

#endif
