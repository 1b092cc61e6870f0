#include "stream/text/words.h"

#include "base/utf8.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

enum {
	MOST_DIGITS = 18,     /* fit an int64_t */
	LONGEST_NUMBER = 400, /* characters: more than any double needs in full */
	NO_BREAK_SPACE = 0xa0,
	THIN_SPACE = 0x202f,
	MINUS_SIGN = 0x2212,
};

char *after_word(const char *text, const char *word)
{
	size_t length = strlen(word);

	text = skip_blanks(text);
	if (strncasecmp(text, word, length) != 0 || is_letter(text[length]) || text[length] == '_')
		return NULL;
	return skip_blanks(text + length);
}

char *cut_word(char *text)
{
	char *end = text + strcspn(text, " \t"), *rest = skip_blanks(end);

	*end = '\0';
	return rest;
}

bool opens_number(const char *text)
{
	long code;

	text = skip_blanks(text);
	if (utf8_decode(text, &code) && code == MINUS_SIGN)
		text += 3;
	else if (*text == '-' || *text == '+')
		text++;
	return is_digit(text[*text == '.']);
}

char *clean_text(const char *text)
{
	char *copy = copy_text(text), *out = copy;

	for (int size; *text; text += MAX(size, 1)) {
		long code;

		size = utf8_decode(text, &code);
		if (!size || code == 0xfffe || code == 0xffff || code == 0xfeff)
			*out++ = '?';
		else if (code != ' ' && !is_control(code) && code != 0x2028 && code != 0x2029)
			out = (char *)memcpy(out, text, size) + size;
		else if (out > copy)
			*out++ = ' ';
	}
	while (out > copy && out[-1] == ' ')
		out--;
	*out = '\0';
	return copy;
}

char *name_from_path(const char *path)
{
	const char *slash = strrchr(path, '/');
	char *name = clean_text(slash ? slash + 1 : path), *dot = strrchr(name, '.');

	if (dot)
		*dot = '\0';
	if (*name)
		return name;
	free(name);
	return copy_text("unnamed");
}

/* Turns what separates fields into spaces, and ends the line at a remark. */
static void level_blanks(char *line)
{
	for (char *c = line; *c; c++) {
		long code;
		int size = *c & 0x80 ? utf8_decode(c, &code) : 0;

		if (size && (code == NO_BREAK_SPACE || code == THIN_SPACE))
			memset(c, ' ', size);
		else if (is_blank(*c) || *c == ';' || *c == '"' || *c == '|')
			*c = ' ';
		else if (*c == '#')
			c[0] = ' ', c[1] = '\0';
	}
}

static bool commas_separate(const char *line, int least)
{
	int words = 0, commas = 0;

	for (const char *c = line; *c; c++) {
		if (*c != ' ' && (c == line || c[-1] == ' '))
			words++, commas = 0;
		if (*c == ',' && (commas++ || c == line || !is_digit(c[-1]) || !is_digit(c[1])))
			return true;
	}
	return words < least;
}

void split_row(struct fields *f, char *line, int least)
{
	level_blanks(line);
	if (strchr(line, ',') && (f->commas || commas_separate(line, least)))
		for (char *c = line; (c = strchr(c, ',')); f->commas = true)
			*c = ' ';
	f->word.count = 0;
	for (char *c = skip_blanks(line); *c; c = skip_blanks(c)) {
		PUSH(f->word, c);
		while (*c && *c != ' ')
			c++;
		if (*c)
			*c++ = '\0';
	}
}

static bool three_digits(const char *c)
{
	return is_digit(c[0]) && is_digit(c[1]) && is_digit(c[2]) && !is_digit(c[3]);
}

/* The decimal mark is the last point or comma, unless that sign also groups thousands. */
static const char *decimal_mark(const char *word)
{
	const char *mark = NULL;

	for (const char *c = word; *c; c++)
		if (*c == '.' || *c == ',')
			mark = c;
	return mark && strchr(word, *mark) == mark ? mark : NULL;
}

/* Copies the number as C spells it: no grouping, a point, a plain minus. */
static bool respell(const char *word, const char *mark, char *out)
{
	int run = 0; /* of digits */

	for (const char *c = word, *end = out + LONGEST_NUMBER; *c;) {
		long code = (unsigned char)*c;
		int size = code < 0x80 ? 1 : utf8_decode(c, &code);
		bool groups = code == '.' || code == ',' || code == ' ' || code == '\'' ||
		              code == NO_BREAK_SPACE || code == THIN_SPACE;

		if (out == end || !size || (code >= 0x80 && !groups && code != MINUS_SIGN))
			return false;
		if (c == mark)
			*out++ = '.';
		else if (!groups)
			*out++ = (char)(code == MINUS_SIGN ? '-' : code);
		else if (run < 1 || run > 3 || (mark && c > mark) || !three_digits(c + size))
			return false;
		run = is_digit(*c) ? run + 1 : 0;
		c += size;
	}
	*out = '\0';
	return true;
}

static void note_mark(const char *word, const char *mark, struct file_line at,
                      struct notation *seen)
{
	const char *first = word + (*word == '-' || *word == '+');
	int comma = *mark == ',';

	if (mark == first || mark > first + 3 || *first == '0' || !three_digits(mark + 1) ||
	    mark[4])
		seen->sure[comma] = true;
	else if (!seen->doubt[comma].file) {
		seen->doubt[comma] = at;
		snprintf(seen->doubted[comma], sizeof seen->doubted[comma], "%s", word);
	}
}

/* Reads the digits and the point.  Returns where they end, or NULL if there is no digit. */
static const char *read_digits(const char *c, struct number *out)
{
	int count = 0, zeros = 0; /* not yet taken into the digits */
	bool any = false, fraction = false;

	for (; is_digit(*c) || (*c == '.' && !fraction); c++) {
		if (*c == '.') {
			fraction = true;
			continue;
		}
		any = true;
		out->exponent -= fraction;
		if (*c == '0') {
			zeros += count > 0;
		} else if ((count += zeros + 1) > MOST_DIGITS) {
			out->exact = false;
		} else {
			for (; zeros; zeros--)
				out->digits *= 10;
			out->digits = out->digits * 10 + (*c - '0');
		}
	}
	out->exponent = count ? out->exponent + zeros : 0;
	return any ? c : NULL;
}

static bool parse_plain(const char *text, struct number *out)
{
	static const double tens[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
	                              1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

	*out = (struct number){.exact = true};

	const char *c = read_digits(text + (*text == '-' || *text == '+'), out);

	if (c && (*c | 0x20) == 'e' && is_digit(c[1 + (c[1] == '-' || c[1] == '+')])) {
		char *end;
		long shift = strtol(c + 1, &end, 10);

		out->exponent += out->digits ? (int)CLAMP(shift, -9999, 9999) : 0;
		c = end;
	}
	if (!c || *c)
		return false;
	if (*text == '-')
		out->digits = -out->digits;
	/* One operation on two exact doubles rounds correctly (Clinger), and strtod is slow. */
	if (!out->exact || llabs(out->digits) >> 53 || abs(out->exponent) >= COUNT(tens))
		out->value = strtod(text, NULL) + 0.0;
	else if (out->exponent < 0)
		out->value = (double)out->digits / tens[-out->exponent];
	else
		out->value = (double)out->digits * tens[out->exponent];
	return isfinite(out->value);
}

bool parse_number(const char *word, struct file_line at, struct notation *seen, struct number *out)
{
	char plain[LONGEST_NUMBER + 1];
	const char *mark = decimal_mark(word);

	if (mark &&
	    !strcmp(mark, ",")) /* that comma is a separator, cut off at the blank after it */
		return false;
	if (!respell(word, mark, plain) || !parse_plain(plain, out))
		return false;
	if (mark && seen)
		note_mark(word, mark, at, seen);
	return true;
}

struct number need_number(const char *word, struct file_line at, struct notation *seen,
                          const char *what)
{
	struct number number;

	if (!parse_number(word, at, seen, &number))
		die_at(at, "\"%.40s\" is not a number; write %s there", word, what);
	return number;
}

int need_whole(const char *word, struct file_line at, const char *what, int least, int most)
{
	const char *c = word;
	int64_t value = 0;

	for (; is_digit(*c) && value <= most; c++)
		value = 10 * value + (*c - '0');
	if (c > word && !*c && value >= least && value <= most)
		return (int)value;

	struct notation seen = {0};
	struct number number = need_number(word, at, &seen, what);

	check_notation(&seen);
	if (number.exponent < 0 || number.value < least || number.value > most)
		die_at(at, "%s must be a whole number from %d to %d, not %.40s", what, least, most,
		       word);
	return (int)number.value;
}

void check_notation(const struct notation *seen)
{
	for (int comma = 0; comma < 2; comma++)
		if (seen->doubt[comma].file && !seen->sure[comma] && (comma || seen->sure[!comma]))
			die_at(seen->doubt[comma],
			       "\"%s\" is ambiguous: its %s may mark decimals or thousands; write "
			       "all numbers with a decimal point and no thousands separator",
			       seen->doubted[comma], comma ? "comma" : "point");
}

bool only_numbers(const char *text)
{
	return !text[strspn(text, "0123456789 \t+-.,;eE")];
}
