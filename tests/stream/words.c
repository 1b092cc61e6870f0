/* Numbers as people write them. */
#include "stream/text/words.h"

#include "../support.h"

#include <stdio.h>

static const struct file_line here = {"test", 1};

static const char *agrees_with_strtod(struct random *random)
{
	const char *failure = NULL;
	double value = (random_unit(random) - 0.5) * pow(10, random_below(random, 40) - 20);
	struct number number;
	char text[80];

	if (random_below(random, 2))
		snprintf(text, sizeof text, "%.*e", random_below(random, 22), value);
	else
		snprintf(text, sizeof text, "%.*f", random_below(random, 22), value);
	EXPECT(parse_number(text, here, NULL, &number) && number.value == strtod(text, NULL));
	return failure;
}

static const char *reads_spellings(struct random *random)
{
	static const struct {
		const char *text;
		int64_t digits;
		int exponent;
	} good[] = {{"12,50", 125, -1},
	            {"1.234,5", 12345, -1},
	            {"1,234,500", 12345, 2},
	            {"1 234.5", 12345, -1},
	            {"+.5", 5, -1},
	            {"7.", 7, 0},
	            {"1E3", 1, 3},
	            {"0.000", 0, 0},
	            {"\xe2\x88\x92"
	             "3",
	             -3, 0}};
	static const char *const bad[] = {"",   "-",     ".",     "nan",   "inf", "0x10",
	                                  "1e", "1e999", "1.2.3", "12 34", "1-2", "5kg"};
	const char *failure = NULL;
	struct number number;

	(void)random;
	for (int i = 0; i < COUNT(good); i++)
		EXPECT(parse_number(good[i].text, here, NULL, &number) &&
		       number.digits == good[i].digits && number.exponent == good[i].exponent);
	for (int i = 0; i < COUNT(bad); i++)
		EXPECT(!parse_number(bad[i], here, NULL, &number));
	return failure;
}

int main(void)
{
	run_test("words: numbers read as strtod reads them", agrees_with_strtod, 20000);
	run_test("words: other spellings read right, and other words do not", reads_spellings, 1);
	return 0;
}
