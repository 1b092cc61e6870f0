/* Eight characters at a time, as the bytes of a word: the first is the lowest on any machine. */
#ifndef STREAM_TEXT_EIGHT_H
#define STREAM_TEXT_EIGHT_H

#include <stdint.h>

#define EIGHT(byte) ((uint64_t)0x0101010101010101U * (byte))

/* Compilers make one load of this, and one store of the next. */
static inline uint64_t load_eight(const char *text)
{
	const unsigned char *b = (const unsigned char *)text;

	return (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
	       (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
	       (uint64_t)b[7] << 56;
}

static inline void store_eight(char *text, uint64_t word)
{
	text[0] = (char)word, text[1] = (char)(word >> 8);
	text[2] = (char)(word >> 16), text[3] = (char)(word >> 24);
	text[4] = (char)(word >> 32), text[5] = (char)(word >> 40);
	text[6] = (char)(word >> 48), text[7] = (char)(word >> 56);
}

/* The number with these digits, a space counting as 0: neighbours are joined, three times over. */
static inline uint32_t join_digits(uint64_t word)
{
	word &= EIGHT(0x0f);
	word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ffU;
	word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffffU;
	return (uint32_t)(word * 10000 + (word >> 32));
}

/* The reverse, as values from 0 to 9.  Each multiplication and shift divides all parts at once. */
static inline uint64_t split_digits(uint32_t number)
{
	uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
	uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007f0000007fU;
	uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
	uint64_t tens = (twos * 103 >> 10) & 0x000f000f000f000fU;

	return tens | (twos - 10 * tens) << 8;
}

#endif
