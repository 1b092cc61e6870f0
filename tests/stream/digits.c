/* The fast path for the numbers of a matrix. */
#include "import/cells/digits.h"

#include "../support.h"

#include <stdio.h>

/* Long numbers next to the midpoint of two doubles are where rounding twice would show. */
static const char *agrees_with_parse_number(struct random *random)
{
	const char *failure = NULL;
	double value = random_unit(random) * pow(10, random_below(random, 7)), fast = 0;
	long double middle = ((long double)value + nextafter(value, HUGE_VAL)) / 2;
	int length = 1 + random_below(random, 20), decimals = 0;
	struct number slow;
	char text[80];

	snprintf(text, sizeof text, "%.25Lf", middle);
	text[length] = '\0';

	const char *end = scan_plain(text, '.', &fast, &decimals);

	EXPECT(end || length > 16);
	EXPECT(parse_number(text, (struct file_line){0}, NULL, &slow));
	EXPECT(!end || (fast == strtod(text, NULL) && decimals == MAX(-slow.exponent, 0)));
	return failure;
}

int main(void)
{
	run_test("digits: the fast path reads as strtod does", agrees_with_parse_number, 50000);
	return 0;
}
