#include "merge/treedp/fragments.h"

/* Then about one path in so many is wrongly taken to be in the set. */
enum { BITS_PER_PATH = 32 };

struct fragments fragments_new(int64_t expected, size_t most_bytes)
{
	size_t words = 1;

	while ((int64_t)words * 64 < expected * BITS_PER_PATH &&
	       2 * words * sizeof(uint64_t) <= most_bytes)
		words *= 2;
	return (struct fragments){.word = allocate(words, sizeof(uint64_t)),
	                          .mask = 64 * words - 1};
}

size_t fragments_bytes(const struct fragments *f)
{
	return f->word ? (f->mask + 1) / 8 : 0;
}
