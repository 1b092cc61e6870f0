#include "import/cells/times.h"

#include <strings.h>

enum { LONGEST_TIME = 100, HOUR = 3600, NOON = 12 * HOUR };

bool says_nothing(const char *text)
{
	if (is_digit(text[*text == '-']))
		return false;
	return !*text || !strcasecmp(text, "all day") || !strcasecmp(text, "any time") ||
	       is_listed(" - -- – — na n/a #n/a nan nat null none any anytime ", text);
}

bool parse_duration(const char *text, char grouping, struct time *out)
{
	struct measure m;

	*out = (struct time){0};
	if (says_nothing(text))
		return true;
	if (!parse_measure(text, grouping, &m) || m.unit > METRES || m.value < 0)
		return false;
	*out = (struct time){
	        .given = true, .value = m.value, .unit = m.unit == METRES ? MINUTES : m.unit};
	return true;
}

/* Reads up to `most` digits.  Returns -1 if there are none. */
static int scan_digits(const char **c, int most)
{
	int value = is_digit(**c) ? 0 : -1;

	for (; most && is_digit(**c); most--)
		value = 10 * value + *(*c)++ - '0';
	return value;
}

/* A year that starts in March has its leap day last, and five months take 153 days. */
static int day_number(int year, int month, int day)
{
	if (month < 1 || month > 12 || day < 1 || day > 31)
		return NO_DAY;
	year += (year < 100 ? 2000 : 0) - (month < 3);
	return 365 * year + year / 4 - year / 100 + year / 400 +
	       (153 * ((month + 9) % 12) + 2) / 5 + day;
}

/* Returns what follows a date, or the text if it opens with none. */
static const char *scan_date(const char *text, struct time *out)
{
	const char *c = text;
	int first = scan_digits(&c, 4);
	bool year_first = c - text == 4;
	char sign = *c;

	if (first < 0 || !sign || !strchr("-/.", *c++))
		return text;

	int second = scan_digits(&c, 2), third = *c == sign ? (c++, scan_digits(&c, 4)) : -1;

	if (second < 0 || third < 0 || (*c && !strchr(" T,", *c)))
		return text;
	out->day[0] =
	        year_first ? day_number(first, second, third) : day_number(third, second, first);
	out->day[1] = year_first || sign == '.' ? out->day[0] : day_number(third, first, second);
	return c + strspn(c, " T,");
}

bool is_date(const char *text)
{
	struct time t = {0};

	return !*scan_date(text, &t) && (t.day[0] > 0 || t.day[1] > 0);
}

static const char *scan_zone(const char *c, struct time *out)
{
	int sign = *c == '+' ? 1 : *c == '-' ? -1 : 0;

	if (!strcmp(c, "Z") || !strcmp(c, "UTC")) {
		out->zoned = true;
		return c + strlen(c);
	}
	if (!sign || !is_digit(c[1]) || !is_digit(c[2]))
		return c;
	c++;
	out->zone = sign * 60 * scan_digits(&c, 2);
	c += *c == ':' && is_digit(c[1]);
	out->zone += is_digit(*c) ? sign * scan_digits(&c, 2) : 0;
	out->zoned = true;
	return c;
}

/* "am", "PM" or "p.m.": 0 or 1, and else -1. */
static int half_of_day(const char *c)
{
	return is_listed(" am a.m. a.m a ", c) || !strcasecmp(c, "a. m.")   ? 0
	       : is_listed(" pm p.m. p.m p ", c) || !strcasecmp(c, "p. m.") ? 1
	                                                                    : -1;
}

/* In a `loose` place, 8.30 and 830 are on the clock without any other sign of it. */
static bool parse_clock(const char *text, bool loose, struct time *out)
{
	const char *c = text;
	int hours = scan_digits(&c, 4), minutes = 0, seconds = 0;
	bool packed = c - text > 2, sure = *c == ':' || (c - text == 4 && *text == '0');

	if (packed) {
		minutes = hours % 100;
		hours /= 100;
	} else if (*c && strchr(":.hu", *c) && is_digit(c[1]) && is_digit(c[2])) {
		sure |= *c++ != '.';
		minutes = scan_digits(&c, 2);
	}
	if (*c == ':' && is_digit(c[1]) && is_digit(c[2]) && !packed) {
		c++;
		seconds = scan_digits(&c, 2);
		c += *c == '.' ? 1 + strspn(c + 1, "0123456789") : 0;
	}
	c = skip_spaces(c);
	if (is_dated(*out) || *c == 'Z')
		c = scan_zone(c, out);

	int half = half_of_day(c);

	if (hours < 0 || minutes > 59 || seconds > 59 || (half >= 0 && hours > 12))
		return false;
	if (half >= 0)
		hours = hours % 12 + 12 * half;
	out->given = true;
	out->value = HOUR * hours + 60 * minutes + seconds;
	out->unit = SECONDS;
	if (!*c)
		return sure || loose;
	return half >= 0 || is_listed(" uhr uur u ", c) || (sure && is_listed(" h hr hrs ", c));
}

bool parse_moment(const char *text, char grouping, struct time *out)
{
	*out = (struct time){0};
	if (is_listed(" inf infinity ", text))
		return true;

	const char *clock = scan_date(text, out);

	if (out->day[0] < 0 && out->day[1] < 0)
		return false;
	return parse_clock(strcasecmp(clock, "noon") ? clock : "12:00", false, out) ||
	       (clock == text && parse_duration(text, grouping, out));
}

/* If the text opens with one of the words or signs, returns what follows. */
static const char *after_any(const char *text, const char *const *words)
{
	for (; *words; words++) {
		if (**words && (*text ^ **words) & ~0x20)
			continue;

		size_t length = strlen(*words);

		if (!strncasecmp(text, *words, length) &&
		    !(is_letter(**words) && is_letter(text[length])))
			return skip_spaces(text + length);
	}
	return NULL;
}

/* In "9-11am" and "8-12 Uhr", the end tells how to read the start. */
static bool parse_ends(const char *from, const char *to, char grouping, struct time window[2])
{
	const char *point = strchr(from, '.'), *suffix = to + strspn(to, "0123456789:.");
	struct time *start = &window[0], *end = &window[1], clock[2] = {0};

	if (!parse_moment(from, grouping, start) || !parse_moment(to, grouping, end))
		return false;
	if (start->given && end->given && !is_dated(*start) && !is_dated(*end) &&
	    (start->unit == SECONDS || end->unit == SECONDS || (point && strlen(point) == 3)) &&
	    parse_clock(from, true, &clock[0]) && parse_clock(to, true, &clock[1]) &&
	    (start->unit || end->unit || end->value <= 24))
		memcpy(window, clock, sizeof clock);
	if (half_of_day(skip_spaces(suffix)) == 1 && start->given && start->value < NOON &&
	    !from[strspn(from, "0123456789:.")] && start->value + NOON <= end->value)
		start->value += NOON;
	if (!start->unit)
		start->unit = end->unit;
	if (!is_dated(*end))
		memcpy(end->day, start->day, sizeof end->day);
	return start->given || end->given;
}

bool parse_window(const char *text, char grouping, struct time window[2])
{
	static const char *const before[] = {"before", "by", "until", "bis", "vor", "avant",
	                                     "<=",     "<",  "≤",     "tot", NULL};
	static const char *const after[] = {"after", "from", "ab", "nach",  "après", "vanaf",
	                                    ">=",    ">",    "≥",  "desde", "von",   NULL};
	static const char *const between[] = {"-", "–",   "—",   "~", "..", "to", "until", "bis",
	                                      "à", "tot", "and", "a", ",",  ";",  "/",     NULL};
	char copy[LONGEST_TIME + 1];
	size_t length = strlen(text), bracket = length > 1 && strchr("[(", *text);
	const char *rest;

	window[0] = window[1] = (struct time){0};
	if (says_nothing(text))
		return true;
	if (length > LONGEST_TIME || (bracket && !strchr("])", text[length - 1])))
		return false;
	if ((rest = after_any(text, before)))
		return parse_moment(rest, grouping, &window[1]);
	if ((rest = after_any(text, after)) && parse_moment(rest, grouping, &window[0]))
		return true;
	*stpncpy(copy, rest ? rest : text + bracket, length - 2 * bracket) = '\0';
	for (const char *c = copy; *c; c++) {
		char from[LONGEST_TIME + 1], *end = stpncpy(from, copy, c - copy);

		while (end > from && is_blank(end[-1]))
			end--;
		*end = '\0';
		if ((rest = after_any(c, between)) && parse_ends(from, rest, grouping, window))
			return true;
	}
	return false;
}

/*
 * A blank parts two windows only between digits, and a comma or slash not within a date or number.
 */
static bool ends_window(const char *before, const char *sign, const char *after)
{
	struct time time;

	if (says_nothing(before) || parse_moment(before, 0, &time))
		return false;
	if (*sign == ' ')
		return is_digit(sign[-1]) && is_digit(*after) && strchr(after, '-');
	return !(strchr(",/+", *sign) && is_digit(sign[-1]) && is_digit(sign[1])) ||
	       strpbrk(after, "-–");
}

/* "8:00/12:00" is one window, and "8-12/14-17" two: each ends at the first sign that it can. */
int parse_windows(const char *text, char grouping, struct time window[MOST_WINDOWS][2])
{
	static const char *const signs[] = {";",  "/",  "|",    ",",  "&", "+", "and", "or", "und",
	                                    "et", "ou", "oder", "en", "y", "e", " ",   "\n", NULL};
	char part[LONGEST_TIME + 1];
	int count = 0;

	if (says_nothing(text))
		return 0;
	if (parse_window(text, grouping, *window))
		return 1;
	if (!strncmp(text, "[[", 2) || !strncmp(text, "[(", 2)) /* a list of pairs */
		text++;
	for (const char *c = text, *rest; count < MOST_WINDOWS && c - text <= LONGEST_TIME; c++) {
		if (!(rest = *c ? after_any(c, signs) : c) ||
		    (is_letter(*c) && c > text && c[-1] != ' '))
			continue;

		char *end = stpncpy(part, text, c - text);

		while (end > part && is_blank(end[-1]))
			end--;
		*(end - (!*c && end - part > 1 && end[-1] == ']' && strchr("])", end[-2]))) = '\0';
		if (!*c && says_nothing(part))
			return count;
		if (!*c)
			return parse_window(part, grouping, window[count]) ? count + 1 : NO_WINDOWS;
		if (ends_window(part, c, rest) && parse_window(part, grouping, window[count])) {
			count++;
			c = (text = rest) - 1;
		}
	}
	return count == MOST_WINDOWS ? TOO_MANY_WINDOWS : NO_WINDOWS;
}
