#include "stream/text/plain.h"

#include "base/bits.h"
#include "stream/text/eight.h"

/* So many digits are exact in a double, and one operation on two such rounds correctly. */
enum { EXACT_DIGITS = 15 };

/* Reads spaces and digits that end at a space within eight bytes, without a branch on either. */
static const char *read_short(const char *c, double *value)
{
	uint64_t word = load_eight(c), low = word & EIGHT(0x7f);
	uint64_t digit =
	        (low + EIGHT(0x80 - '0')) & ~(low + EIGHT(0x7f - '9')) & ~word & EIGHT(0x80);
	uint64_t end = digit << 8 & ~digit;

	if (!end)
		return NULL;

	int length = lowest_bit(end) / 8;
	uint64_t others = (word ^ EIGHT(' ')) & ~((digit >> 7) * 0xff);

	if (others << (56 - 8 * length))
		return NULL;
	*value = join_digits(word << (64 - 8 * length));
	return c + length + 1;
}

static const char *append_digits(const char *c, uint64_t *digits)
{
	for (; is_digit(*c); c++)
		*digits = *digits * 10 + (*c - '0');
	return c;
}

static const char *read_long(const char *c, bool points, double *value)
{
	static const double tens[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
	                              1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
	bool negative = *c == '-';
	uint64_t digits = 0, shift = 0;
	const char *start = c + negative;
	ptrdiff_t count = (c = append_digits(start, &digits)) - start, exponent = 0;

	if (count && *c == '.' && points) {
		start = c + 1;
		exponent = start - (c = append_digits(start, &digits));
		count -= exponent;
	}
	if (*c == 'e' && (c[1] == '+' || c[1] == '-')) {
		start = c + 2;
		if ((c = append_digits(start, &shift)) == start || c > start + 3)
			return NULL;
		exponent += start[-1] == '-' ? -(int)shift : (int)shift;
	}
	if (!count || count > EXACT_DIGITS || labs(exponent) >= COUNT(tens) ||
	    (*c && !is_blank(*c)))
		return NULL;

	double whole = (double)(negative ? -(int64_t)digits : (int64_t)digits);

	*value = exponent < 0 ? whole / tens[-exponent] : whole * tens[exponent];
	return c;
}

int read_plain(const struct source *src, const struct notation *seen, double *value, int most)
{
	bool points = seen && (seen->sure[0] || seen->doubt[0].file);
	const char *c = src->line;

	for (int count = 0; c; count++) {
		const char *next = count < most && !points ? read_short(c, value + count) : NULL;

		if (!next && !*(c = skip_blanks(c)))
			return count;
		c = next || count == most ? next : read_long(c, points, value + count);
	}
	return 0;
}
