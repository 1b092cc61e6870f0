#include "import/workbook/number_format.h"

#include "import/cells/load_unit.h"
#include "import/cells/measure.h"

#include <ctype.h>
#include <math.h>
#include <time.h>

enum { DAY = 86400, LONGEST_CODE_NUMBER = 20 };

/* In days from a workbook's zero, the 30th of December 1899. */
enum {
	FIRST_DATE = 366, /* below it, a time is one of so many hours, such as 26:00 */
	MARCH_1900 = 61,  /* Excel counts a 29th of February before it */
	YEAR_1904 = 1462,
	YEAR_1970 = 25569,
	YEAR_9990 = 2954814,
};

static bool is_unit(const char *word)
{
	return unit_named(word, strlen(word)) || is_listed(" % mph km/h ", word) ||
	       (is_letter(*word) && parse_load_unit(word).size);
}

/* Takes text in quotes, or a sign after a backslash.  Returns its last byte. */
static const char *add_literal(struct number_format *f, const char *c)
{
	size_t length = *c == '"' ? strcspn(c + 1, "\"") : c[1] != '\0', used = strlen(f->unit);

	for (size_t i = 1; i <= length; i++)
		if (c[i] != ' ' && used + 1 < sizeof f->unit)
			f->unit[used++] = c[i];
	return c + length + (*c == '"' && c[length + 1]);
}

/* By ECMA-376, part 1, 18.8.31.  The first section, for positive numbers, speaks for all. */
struct number_format parse_number_format(const char *code)
{
	struct number_format f = {0};
	bool digits = false, month = false; /* or minute */

	for (const char *c = code; *c && *c != ';'; c++) {
		int letter = tolower((unsigned char)*c);

		if (*c == '"' || *c == '\\') {
			c = add_literal(&f, c);
		} else if (*c == '_' || *c == '*') { /* padding */
			c += c[1] != '\0';
		} else if (*c == '[') { /* or else a colour, a condition or a locale */
			f.elapsed |= c[1 + strspn(c + 1, "hHmMsS")] == ']';
			c += strcspn(c, "]") - !strchr(c, ']');
		} else {
			digits |= strchr("0#?", *c) != NULL;
			f.percent |= *c == '%';
			f.date |= !digits && (letter == 'y' || letter == 'd');
			f.clock |= !digits && (letter == 'h' || letter == 's');
			month |= !digits && letter == 'm';
		}
	}
	f.clock |= f.elapsed;
	f.date |= month && !f.clock;
	if (!code[strspn(code, "0")])
		f.zeros = (int)strnlen(code, LONGEST_CODE_NUMBER);
	if (!is_unit(f.unit))
		*f.unit = '\0';
	return f;
}

/* By 18.8.30.  Those from 27 on but for 45 to 47 are of East Asia and Thailand. */
struct number_format built_in_format(int id)
{
	static const struct {
		int first, last;
		const char *like;
	} known[] = {{9, 10, "0%"},   {14, 17, "d"},   {18, 21, "h"},  {22, 22, "d h"},
	             {27, 31, "d"},   {32, 35, "h"},   {36, 36, "d"},  {46, 46, "[h]"},
	             {45, 47, "h"},   {50, 58, "d"},   {67, 68, "0%"}, {71, 74, "d"},
	             {77, 77, "d h"}, {79, 79, "[h]"}, {75, 80, "h"},  {81, 81, "d"}};

	for (int i = 0; i < COUNT(known); i++)
		if (id >= known[i].first && id <= known[i].last)
			return parse_number_format(known[i].like);
	return (struct number_format){0};
}

bool hides_date(const struct number_format *f, double value)
{
	return f->clock && !f->date && !f->elapsed && value >= FIRST_DATE;
}

static void add_clock(phrase *text, long long seconds)
{
	phrase_add(text, "", "%s%02lld:%02lld", seconds < 0 ? "-" : "", llabs(seconds) / 3600,
	           llabs(seconds) / 60 % 60);
	if (seconds % 60)
		phrase_add(text, "", ":%02lld", llabs(seconds) % 60);
}

static void add_date(phrase *text, long long day, bool from_1904)
{
	time_t midnight = (day + (from_1904 ? YEAR_1904 : day < MARCH_1900) - YEAR_1970) * DAY;
	struct tm date = {0};

	gmtime_r(&midnight, &date);
	phrase_add(text, "", "%04d-%02d-%02d", 1900 + date.tm_year, 1 + date.tm_mon, date.tm_mday);
}

static void add_time(phrase *text, const struct number_format *f, double days, bool from_1904)
{
	long long seconds = llround(days * DAY);

	if (!hides_date(f, days) && (!f->date || seconds < DAY)) {
		add_clock(text, seconds);
		return;
	}
	add_date(text, seconds / DAY, from_1904);
	if (f->clock || seconds % DAY) {
		phrase_add(text, "", " ");
		add_clock(text, seconds % DAY);
	}
}

/* A spreadsheet has 15 digits, and what its file has past them is the noise of binary fractions. */
void add_formatted(phrase *text, const struct number_format *f, double value, bool from_1904)
{
	if ((f->date || f->clock) && fabs(value) < YEAR_9990)
		add_time(text, f, value, from_1904);
	else if (f->percent)
		phrase_add(text, "", "%.15g%%", 100 * value);
	else if (value == floor(value) && fabs(value) < 1e19)
		phrase_add(text, "", "%0*.0f", f->zeros, value);
	else
		phrase_add(text, "", "%.15g", value);
	if (*f->unit && !f->date && !f->clock)
		phrase_add(text, "", "%s%s", *f->unit == '%' ? "" : " ", f->unit);
}
