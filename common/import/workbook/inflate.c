#include "import/workbook/inflate.h"

#include "base/memory.h"

#include <stdint.h>

enum { LONGEST_CODE = 15, LITERALS = 288, DISTANCES = 32, END_OF_BLOCK = 256, LONGEST_MATCH = 285 };
enum { STORED_BLOCK, FIXED_BLOCK, DYNAMIC_BLOCK };

struct inflation {
	const unsigned char *in;
	size_t bit, bits; /* read so far, and in all */
	char *out;
	size_t written, size;
	bool bad; /* once it is set, every loop ends */
};

/* The codes of one length are consecutive numbers, and go to their symbols in rising order. */
struct huffman_code {
	int first[LONGEST_CODE + 1], count[LONGEST_CODE + 1];
	int offset[LONGEST_CODE + 1]; /* of the first one's symbol */
	short symbol[LITERALS];
};

static int next_bit(struct inflation *z)
{
	if (z->bit == z->bits) {
		z->bad = true;
		return 0;
	}

	size_t at = z->bit++;

	return z->in[at / 8] >> at % 8 & 1;
}

static int next_number(struct inflation *z, int bits)
{
	int number = 0;

	for (int i = 0; i < bits; i++)
		number |= next_bit(z) << i;
	return number;
}

/* A code may have gaps, which next_symbol() finds if the data ever use one. */
static void make_code(struct inflation *z, struct huffman_code *h, const uint8_t *length, int count)
{
	int placed[LONGEST_CODE + 1] = {0};

	*h = (struct huffman_code){0};
	for (int s = 0; s < count; s++)
		h->count[length[s]] += length[s] > 0;
	for (int n = 1; n <= LONGEST_CODE; n++) {
		h->first[n] = 2 * (h->first[n - 1] + h->count[n - 1]);
		h->offset[n] = h->offset[n - 1] + h->count[n - 1];
		z->bad |= h->first[n] + h->count[n] > 1 << n;
	}
	for (int s = 0; s < count; s++)
		if (length[s])
			h->symbol[h->offset[length[s]] + placed[length[s]]++] = (short)s;
}

/* Bits that are no code yet lie past all codes of their length, so the rank is never negative. */
static int next_symbol(struct inflation *z, const struct huffman_code *h)
{
	for (int n = 1, code = 0; n <= LONGEST_CODE; n++) {
		code = 2 * code + next_bit(z);

		int rank = code - h->first[n];

		if (rank < h->count[n])
			return h->symbol[h->offset[n] + rank];
	}
	z->bad = true;
	return 0;
}

/* Lengths and distances go in groups of 2^shift symbols, each with one more extra bit. */
static size_t next_amount(struct inflation *z, int symbol, int shift)
{
	int group = 1 << shift, extra = symbol / group - 1;

	return extra < 0 ? symbol : ((group + symbol % group) << extra) + next_number(z, extra);
}

static void put_byte(struct inflation *z, int byte)
{
	z->bad |= z->written == z->size;
	if (!z->bad)
		z->out[z->written++] = (char)byte;
}

static void copy_match(struct inflation *z, int symbol, const struct huffman_code *distances)
{
	size_t length =
	        symbol == LONGEST_MATCH ? 258 : 3 + next_amount(z, symbol - END_OF_BLOCK - 1, 2);
	size_t back = 1 + next_amount(z, next_symbol(z, distances), 1);

	z->bad |= symbol > LONGEST_MATCH || back > MIN(z->written, 32768);
	for (; length && !z->bad; length--)
		put_byte(z, z->out[z->written - back]);
}

/* Given the lengths of the codes for so many literals, and after them for the distances. */
static void read_symbols(struct inflation *z, const uint8_t *length, int literals, int distances)
{
	struct huffman_code literal, distance;

	make_code(z, &literal, length, literals);
	make_code(z, &distance, length + literals, distances);
	for (int symbol; !z->bad && (symbol = next_symbol(z, &literal)) != END_OF_BLOCK;)
		if (symbol < END_OF_BLOCK)
			put_byte(z, symbol);
		else
			copy_match(z, symbol, &distance);
}

static void read_stored(struct inflation *z)
{
	z->bit += -z->bit % 8;

	int length = next_number(z, 16);

	z->bad |= length + next_number(z, 16) != 0xffff;
	for (; length && !z->bad; length--)
		put_byte(z, next_number(z, 8));
}

static void read_fixed(struct inflation *z)
{
	uint8_t length[LITERALS + DISTANCES];

	for (int s = 0; s < COUNT(length); s++)
		length[s] = s < 144 ? 8 : s < 256 ? 9 : s < 280 ? 7 : s < LITERALS ? 8 : 5;
	read_symbols(z, length, LITERALS, DISTANCES);
}

/* The lengths of its codes are coded in turn: 16 repeats the last, and 17 and 18 repeat 0. */
static void read_dynamic(struct inflation *z)
{
	static const uint8_t order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
	                                11, 4,  12, 3, 13, 2, 14, 1, 15};
	uint8_t own[COUNT(order)] = {0}, length[LITERALS + DISTANCES] = {0};
	int literals = 257 + next_number(z, 5), distances = 1 + next_number(z, 5);
	struct huffman_code lengths;

	for (int i = 0, given = 4 + next_number(z, 4); i < given; i++)
		own[order[i]] = (uint8_t)next_number(z, 3);
	make_code(z, &lengths, own, COUNT(own));
	for (int at = 0, run; at < literals + distances && !z->bad; at += run) {
		int symbol = next_symbol(z, &lengths);

		run = symbol < 16    ? 1
		      : symbol == 16 ? 3 + next_number(z, 2)
		      : symbol == 17 ? 3 + next_number(z, 3)
		                     : 11 + next_number(z, 7);
		z->bad |= at + run > literals + distances || (symbol == 16 && !at);
		if (!z->bad && symbol <= 16)
			memset(length + at, symbol < 16 ? symbol : length[at - 1], run);
	}
	read_symbols(z, length, literals, distances);
}

bool inflate_exactly(const void *packed, size_t packed_size, char *out, size_t size)
{
	struct inflation z = {.in = packed, .bits = 8 * packed_size, .size = size};

	z.out = out;
	for (bool last = false; !last && !z.bad;) {
		last = next_bit(&z);

		int kind = next_number(&z, 2);

		if (kind == STORED_BLOCK)
			read_stored(&z);
		else if (kind == FIXED_BLOCK)
			read_fixed(&z);
		else if (kind == DYNAMIC_BLOCK)
			read_dynamic(&z);
		else
			z.bad = true;
	}
	return !z.bad && z.written == size;
}
