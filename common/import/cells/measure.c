#include "import/cells/measure.h"

#include "import/cells/digits.h"

#include <strings.h>

enum { LONGEST_NUMBER = 400, LONGEST_UNIT = 15, FINEST_DECIMALS = 6 };

static const struct {
	double size;
	const char *words;
} units[] = {
        [NO_UNIT] = {1, ""},
        [SECONDS] = {1, " s sec secs second seconds sek sekunden secondes segundos "},
        [MINUTES] = {60, " min mins mn minute minutes minuten minutos minuti "},
        [HOURS] = {3600, " h hr hrs hour hours std stunden heures horas uur "},
        [METRES] = {1, " m metre metres meter meters metros "},
        [KILOMETRES] = {1000, " km kms kilometre kilometres kilometer kilometers "},
        [MILES] = {1609.344, " mi mile miles "},
};

double unit_size(enum unit unit)
{
	return units[unit].size;
}

bool is_listed(const char *list, const char *word)
{
	size_t length = strlen(word);

	for (; length && list; list = strchr(list + 1, ' '))
		if (*list && (list[1] | 0x20) == (*word | 0x20) &&
		    !strncasecmp(list + 1, word, length) && list[length + 1] == ' ')
			return !strchr(word, ' ');
		else if (!*list)
			break;
	return false;
}

enum unit unit_named(const char *word, size_t length)
{
	char copy[LONGEST_UNIT + 1] = "";

	memcpy(copy, word, length <= LONGEST_UNIT ? length : 0);
	for (enum unit unit = SECONDS; unit <= MILES; unit++)
		if (is_listed(units[unit].words, copy))
			return unit;
	return NO_UNIT;
}

const char *skip_spaces(const char *text)
{
	for (;;) {
		text = skip_blanks(text);
		if (!strncmp(text, NO_BREAK, 2))
			text += 2;
		else if (!strncmp(text, "\xe2\x80\xaf", 3)) /* the narrow one */
			text += 3;
		else
			return text;
	}
}

bool is_number(const char *text)
{
	struct number number;

	return parse_number(text, (struct file_line){0}, NULL, &number);
}

/* Past the digits, and the marks and blanks between them. */
static const char *number_end(const char *c)
{
	while (!is_digit(*c))
		c++;
	for (;;) {
		while (is_digit(*c))
			c++;

		const char *next = *c && strchr(".,'", *c) ? c + 1 : skip_spaces(c);

		if ((*c | 0x20) == 'e')
			next = c + 1 + (c[1] == '-' || c[1] == '+');
		if (!is_digit(*next))
			return c + (*c == '.');
		c = next;
	}
}

const char *scan_number(const char *text, char grouping, struct number *out)
{
	char word[LONGEST_NUMBER + 1];
	struct notation seen = {0};
	const char *end = opens_number(text) ? number_end(text) : NULL;

	if (!end || end - text > LONGEST_NUMBER)
		return NULL;
	*stpncpy(word, text, end - text) = '\0';
	if (!parse_number(word, (struct file_line){.file = ""}, grouping ? &seen : NULL, out))
		return NULL;
	if (grouping && seen.doubt[grouping == ','].file) {
		out->value = round(1000 * out->value);
		out->exponent += 3;
	}
	return end;
}

static struct measure rounded(double value, enum unit unit)
{
	struct measure m = {.value = value, .unit = unit};
	double tens = 1;

	for (; m.decimals < FINEST_DECIMALS && fabs(remainder(value * tens, 1)) > 1e-7; tens *= 10)
		m.decimals++;
	if (fabs(value) < 1e15)
		m.value = round(value * tens) / tens;
	return m;
}

struct measure convert_measure(struct measure m, enum unit unit)
{
	return m.unit == unit ? m : rounded(m.value * unit_size(m.unit) / unit_size(unit), unit);
}

/* What follows the hours in 8:30 or 8:30:15.5. */
static bool parse_sixtieths(const char *c, struct measure *out)
{
	for (out->unit = HOURS; *c == ':' && out->unit > SECONDS; out->unit--, c += 3) {
		if (!is_digit(c[1]) || c[1] > '5' || !is_digit(c[2]))
			return false;
		out->value = 60 * out->value + 10 * (c[1] - '0') + (c[2] - '0');
	}
	if (*c == '.' && out->unit == SECONDS && !c[1 + strspn(c + 1, "0123456789")]) {
		*out = rounded(out->value + (c[1] ? strtod(c, NULL) : 0), SECONDS);
		return true;
	}
	return !*c;
}

bool parse_measure(const char *text, char grouping, struct measure *out)
{
	bool iso = !strncmp(text, "PT", 2);

	*out = (struct measure){0};

	const char *end =
	        grouping == '.' ? NULL : scan_plain(text, '.', &out->value, &out->decimals);

	if (end && !*end)
		return true;
	*out = (struct measure){0};
	text += iso ? 2 : !strncmp(text, "0 days ", 7) ? 7 : 0; /* as pandas writes durations */
	do {
		struct number number;
		size_t length = 0;

		if (!(text = scan_number(text, grouping, &number)))
			return false;

		struct measure part = {number.value, NO_UNIT, MAX(-number.exponent, 0)};

		if (*text == ':' && !out->unit && !part.decimals && part.value >= 0) {
			*out = part;
			return parse_sixtieths(text, out) && isfinite(out->value);
		}
		for (text = skip_spaces(text); is_letter(text[length]);)
			length++;
		part.unit = unit_named(text, length);
		if (length && !part.unit)
			return false;
		if ((out->unit == HOURS && !length) || (part.unit == METRES && (iso || out->unit)))
			part.unit = MINUTES;
		if (out->unit && !(is_time_unit(out->unit) && part.unit && part.unit < out->unit))
			return false; /* only times add up, in falling units */
		if (out->unit)
			part.value += convert_measure(*out, part.unit).value;
		*out = part;
		text = skip_spaces(text + length + (length && text[length] == '.'));
	} while (*text && out->unit);
	return !*text && isfinite(out->value);
}
