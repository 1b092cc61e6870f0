/* Random numbers that are the same on every platform: SplitMix64 (Steele, Lea and Flood). */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

struct random {
	uint64_t state;
};

/* A bijection that spreads each bit over all; it also serves as a hash. */
static inline uint64_t scramble(uint64_t x)
{
	x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
	x = (x ^ x >> 27) * 0x94d049bb133111ebU;
	return x ^ x >> 31;
}

/* Tasks that share a seed take a number each, so that no result depends on the threads. */
static inline struct random random_for(uint64_t seed, uint64_t task)
{
	return (struct random){scramble(scramble(seed + 1) + task)};
}

static inline uint64_t random_bits(struct random *r)
{
	return scramble(r->state += 0x9e3779b97f4a7c15U);
}

/* In [0, n). */
static inline int random_below(struct random *r, int n)
{
	return (int)((random_bits(r) >> 32) * (uint64_t)n >> 32);
}

/* In (0, 1). */
static inline double random_unit(struct random *r)
{
	return ((double)(random_bits(r) >> 12) + 0.5) * 0x1p-52;
}

static inline void shuffle(struct random *r, int *items, int n)
{
	for (int i = n - 1; i > 0; i--) {
		int j = random_below(r, i + 1), item = items[i];

		items[i] = items[j];
		items[j] = item;
	}
}

#endif
