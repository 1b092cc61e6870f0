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

#endif
