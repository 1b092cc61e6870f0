#include "import/cells/angle.h"

#include <strings.h>

enum { LONGEST_POSITION = 160 };

/* O is east in German and Dutch, but west in French and Spanish, so it is not read. */
static const char *scan_compass(const char *c, struct angle *out, int *sign)
{
	const char *letters = "NSEW", *letter = is_letter(*c) ? strchr(letters, *c & ~0x20) : NULL;

	if (!letter || out->axis || is_letter(c[1]))
		return c;
	out->axis = letter - letters < 2 ? NORTH_SOUTH : EAST_WEST;
	*sign = (letter - letters) % 2 ? -1 : 1;
	return skip_spaces(c + 1);
}

/* Past the sign for degrees, minutes or seconds.  A longer spelling comes before its prefix. */
static const char *skip_sign(const char *c, int part)
{
	static const char *const signs[3][6] = {{"°", "º", "˚", "deg", "d", ":"},
	                                        {"'", "′", "’", "´", "m", ":"},
	                                        {"\"", "″", "”", "''", "′′", "’’"}};

	c = skip_spaces(c);
	for (int i = 0; i < COUNT(signs[part]); i++)
		if (!strncmp(c, signs[part][i], strlen(signs[part][i])))
			return skip_spaces(c + strlen(signs[part][i]));
	return c;
}

/* Angles have no thousands, so either mark is a decimal one, and a blank ends the number. */
static const char *scan_part(const char *c, struct number *out)
{
	char word[LONGEST_POSITION + 1];
	size_t length = strspn(c, "0123456789.,");

	if (length > LONGEST_POSITION)
		return NULL;
	*stpncpy(word, c, length) = '\0';

	const char *mark = strpbrk(word, ".,");

	if (mark && strpbrk(mark + 1, ".,"))
		return NULL;
	return parse_number(word, (struct file_line){0}, NULL, out) ? c + length : NULL;
}

bool parse_angle(const char *text, struct angle *out)
{
	struct number number;
	int sign = 0;

	*out = (struct angle){0};
	if (parse_number(text, (struct file_line){0}, NULL, &number)) {
		out->degrees = number.value;
		out->decimals = MAX(-number.exponent, 0);
		return true;
	}

	const char *c = scan_compass(skip_spaces(text), out, &sign);

	if (!sign && (*c == '-' || *c == '+' || !strncmp(c, "−", 3))) {
		sign = *c == '+' ? 1 : -1;
		c += *c & 0x80 ? 3 : 1;
	}

	int leading = sign, parts = 0;

	do {
		if (out->decimals || !(c = scan_part(c, &number)) || (parts && number.value > 60))
			return false;
		out->degrees += number.value / pow(60, parts);
		out->decimals = MAX(-number.exponent, 0);
		c = skip_sign(c, parts++);
	} while (parts < 3 && is_digit(*c));
	c = scan_compass(c, out, &sign);
	out->degrees = (sign < 0 ? -1 : 1) * out->degrees + 0.0;
	if (parts > 1) /* a tenth of a millimetre, and short to write */
		out->degrees = round(out->degrees * 1e9) / 1e9;
	out->marked = true;
	return !*c && out->degrees >= -360 && out->degrees <= 360 && (leading >= 0 || sign < 0) &&
	       (out->axis || strpbrk(text, "\xc2\xcb:d"));
}

static void trim_end(char *text)
{
	for (char *end = text + strlen(text); end > text && is_blank(end[-1]);)
		*--end = '\0';
}

/* Tries each place where one of the signs stands.  Only one may part two angles. */
static bool split_at(const char *text, const char *signs, struct coordinates *out)
{
	int found = 0;

	for (const char *c = text; (c = strpbrk(c, signs)); c += strspn(c + 1, " ") + 1) {
		char first[LONGEST_POSITION + 1];
		struct angle a, b;

		*stpncpy(first, text, c - text) = '\0';
		trim_end(first);
		if (parse_angle(first, &a) && parse_angle(skip_spaces(c + 1), &b) &&
		    a.marked == b.marked && !a.axis == !b.axis && !found++) {
			out->part[0] = a;
			out->part[1] = b;
		}
	}
	return found == 1;
}

/* POINT Z (x y z) has a height, which goes. */
static bool parse_well_known(char *text, struct coordinates *out)
{
	char *open = strchr(text, '('), *word[2];

	if (!open || text[strlen(text) - 1] != ')')
		return false;
	for (int i = 0; i < 2; i++) {
		word[i] = skip_blanks(open + 1);
		open = word[i] + strcspn(word[i], " )");
		if (!*open)
			return false;
		*open = '\0';
	}
	out->form = WELL_KNOWN_TEXT;
	return parse_angle(word[0], &out->part[0]) && parse_angle(word[1], &out->part[1]);
}

/* "lat: 52.1, lng: 5.1", in either order, and also as a JSON object. */
static bool parse_labelled(const char *text, struct coordinates *out)
{
	int found = 0;

	for (const char *c = text; *c; c++) {
		bool north = !strncasecmp(c, "lat", 3);

		if (!north && strncasecmp(c, "lon", 3) != 0 && strncasecmp(c, "lng", 3) != 0)
			continue;
		while (is_letter(*c))
			c++;
		c += strspn(c, "\"':= ");

		char number[LONGEST_POSITION + 1];

		*stpncpy(number, c, strspn(c, "+-.0123456789")) = '\0';
		if (!parse_angle(number, &out->part[!north]))
			return false;
		out->part[!north].axis = north ? NORTH_SOUTH : EAST_WEST;
		out->part[!north].marked = true;
		found += north ? 1 : 2;
	}
	return found == 3;
}

bool parse_position(const char *text, struct coordinates *out)
{
	char copy[LONGEST_POSITION + 1], *c = copy;
	size_t length = strlen(text);

	*out = (struct coordinates){0};
	if (!length || length > LONGEST_POSITION)
		return false;
	memcpy(copy, text, length + 1);
	if (!strncasecmp(c, "SRID=", 5) && strchr(c, ';'))
		c = strchr(c, ';') + 1;
	if (!strncasecmp(c, "geo:", 4))
		c += 4;
	else if (strpbrk(c, ":=") && parse_labelled(c, out))
		return true;
	*out = (struct coordinates){0};
	if (!strncasecmp(c, "POINT", 5))
		return parse_well_known(c, out);
	if ((*c == '(' && copy[length - 1] == ')') || (*c == '[' && copy[length - 1] == ']')) {
		out->form = *c == '[' ? BRACKETS : BARE_PAIR;
		copy[length - 1] = '\0';
		c = skip_blanks(c + 1);
		trim_end(c);
	} else if (is_number(c)) {
		return false;
	}
	return split_at(c, ";/|", out) || split_at(c, " ", out) || split_at(c, ",", out);
}
