/* The plain numbers that fill a large matrix, read as fast as may be. */
#ifndef IMPORT_CELLS_DIGITS_H
#define IMPORT_CELLS_DIGITS_H

#include "stream/text/words.h"

#include <float.h>

/*
 * Reads digits with at most one decimal mark between them, raises *decimals to those that they
 * need, and returns what follows.  NULL leaves the number to parse_number(), which would give the
 * same double: one division of exact operands rounds correctly (Clinger), and a wider quotient
 * may be rounded again if a nudge either way would not change the outcome.
 */
static inline const char *scan_plain(const char *text, char mark, double *value, int *decimals)
{
	static const double tens[] = {1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
	                              1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};
	const char *c = text;
	uint64_t digits = 0;
	ptrdiff_t places = 0;

	for (; is_digit(*c); c++)
		digits = 10 * digits + (*c - '0');
	if (*c == mark && c > text && is_digit(c[1]))
		for (c++; is_digit(*c); c++, places++)
			digits = 10 * digits + (*c - '0');
	if (c == text || c - text > 19)
		return NULL;
	if (digits >> 53) {
		long double wide = (long double)digits / tens[places], nudge = wide * LDBL_EPSILON;

		if (LDBL_MANT_DIG < 64 || (double)(wide - nudge) != (double)(wide + nudge))
			return NULL;
		*value = (double)wide;
	} else {
		*value = (double)(int64_t)digits / tens[places];
	}
	for (const char *last = c - 1; places > *decimals && *last == '0'; last--)
		places--;
	*decimals = MAX(*decimals, (int)places);
	return c;
}

#endif
