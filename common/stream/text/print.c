#include "stream/text/print.h"

#include "base/bits.h"
#include "stream/text/eight.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void put_end(char end)
{
	if (end != NO_END)
		putchar_unlocked(end);
}

void put_whole(int64_t value, char end)
{
	if (value < 0 || value >= 100000000) {
		put_decimal(value, 0, end);
		return;
	}

	uint64_t digits = split_digits((uint32_t)value);

	for (int shift = lowest_bit(digits | bit(56)) & ~7; shift < 64; shift += 8)
		putchar_unlocked('0' + (int)(digits >> shift & 0xf));
	put_end(end);
}

void put_wholes(const uint32_t *value, int count)
{
	enum { BUFFER_BYTES = 4096, LONGEST = 12 };
	char buffer[BUFFER_BYTES], *out = buffer;

	for (int i = 0; i < count; i++) {
		if (value[i] >= 100000000) {
			out += snprintf(out, LONGEST, "%lu", (unsigned long)value[i]);
		} else {
			uint64_t digits = split_digits(value[i]);
			int zeros = lowest_bit(digits | bit(56)) / 8;

			store_eight(out, (digits | EIGHT('0')) >> 8 * zeros);
			out += 8 - zeros;
		}
		*out++ = i + 1 < count ? ' ' : '\n';
		if (i + 1 == count || out + LONGEST > buffer + BUFFER_BYTES) {
			fwrite(buffer, 1, out - buffer, stdout);
			out = buffer;
		}
	}
}

void put_decimal(int64_t value, int decimals, char end)
{
	char reversed[48];
	int count = 0;

	for (; decimals && value % 10 == 0; decimals--)
		value /= 10;
	for (int64_t rest = llabs(value); rest || count <= decimals; rest /= 10)
		reversed[count++] = (char)('0' + rest % 10);
	if (value < 0)
		putchar_unlocked('-');
	while (count--) {
		putchar_unlocked(reversed[count]);
		if (count && count == decimals)
			putchar_unlocked('.');
	}
	put_end(end);
}

/* The fewest decimals that spell the value, or -1 if it takes more than 15 digits. */
static int decimals_of(double value)
{
	double power = 1;

	for (int decimals = 0; decimals <= 15 && fabs(value * power) < 1e15; decimals++) {
		if ((double)llround(value * power) / power == value)
			return decimals;
		power *= 10;
	}
	return -1;
}

void put_real(double value, char end)
{
	if (fabs(value) < 1e15 && value == (double)(int64_t)value) {
		put_whole((int64_t)value, end);
		return;
	}

	int decimals = decimals_of(value);
	char text[32];

	if (value == HUGE_VAL) {
		fputs("inf", stdout);
		put_end(end);
		return;
	}
	if (decimals >= 0) {
		put_decimal(llround(value * pow(10, decimals)), decimals, end);
		return;
	}
	for (int digits = 15; digits <= 17; digits++) {
		snprintf(text, sizeof text, "%.*g", digits, value);
		if (strtod(text, NULL) == value)
			break;
	}
	fputs(text, stdout);
	put_end(end);
}
