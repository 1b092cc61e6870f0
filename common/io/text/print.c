#include "io/text/print.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void put_whole(int64_t value, char end)
{
	put_decimal(value, 0, end);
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
	putchar_unlocked(end);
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
	int decimals = decimals_of(value);
	char text[32];

	if (value == HUGE_VAL) {
		printf("inf%c", end);
		return;
	}
	if (decimals >= 0) {
		put_decimal(llround(decimals ? value * pow(10, decimals) : value), decimals, end);
		return;
	}
	for (int digits = 15; digits <= 17; digits++) {
		snprintf(text, sizeof text, "%.*g", digits, value);
		if (strtod(text, NULL) == value)
			break;
	}
	printf("%s%c", text, end);
}
