#include "import/detect/heading.h"

#include "base/utf8.h"

static const char other_units[] = " deg degree degrees dd  kg t lb lbs l m3 pcs hhmm ";

/* Writes a letter or digit in lower case, without its accent.  Returns its size; 0 for others. */
static int fold(long code, char *out)
{
	/* U+00C0 to U+017F */
	static const char latin[] = "aaaaaaaceeeeiiiidnooooo ouuuuyts"
	                            "aaaaaaaceeeeiiiidnooooo ouuuuyty"
	                            "aaaaaaccccccccddddeeeeeeeeeegggg"
	                            "gggghhhhiiiiiiiiiiiijjkkklllllll"
	                            "lllnnnnnnnnnoooooooorrrrrrssssss"
	                            "ssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

	if (code >= 0xc0 && code < 0x180)
		code = (unsigned char)latin[code - 0xc0];
	if (code < 0xc0) {
		*out = (char)(code | 0x20);
		return code < 0x80 && (is_letter((char)code) || is_digit((char)code));
	}
	return utf8_encode(out, code >= 0x410 && code < 0x430 ? code + 0x20 : code); /* Cyrillic */
}

static enum unit unit_among(const char *c)
{
	for (size_t length; *c; c += MAX(length, 1)) {
		for (length = 0; is_letter(c[length]) || is_digit(c[length]);)
			length++;
		if (unit_named(c, length) && c[length] != ':' && c[length] != '/')
			return unit_named(c, length);
		length += c[length] == '/' && c[length + 1] ? 2 : 0; /* km/h is none */
	}
	return NO_UNIT;
}

static bool is_unit_word(const char *word)
{
	return unit_named(word, strlen(word)) || is_listed(other_units, word);
}

/* In "cityId" and "tw2". */
static bool opens_word(const char *c)
{
	return is_digit(*c) ? is_letter(c[-1])
	                    : *c >= 'A' && *c <= 'Z' && c[-1] >= 'a' && c[-1] <= 'z';
}

struct heading parse_heading(const char *text)
{
	struct heading h = {0};
	const char *end = text + strcspn(text, "(["), *wide = strstr(text, "（");
	size_t length = 0, last = 0;
	bool inside = false;

	end = wide && wide < end ? wide : end;
	for (const char *c = text; c < end && length + 4 < HEADING_BYTES;) {
		long code;
		char letter[4];
		int size = utf8_decode(c, &code), folded = size ? fold(code, letter) : 0;
		bool hump = c > text && opens_word(c);

		if (folded && (!inside || hump) && h.words < HEADING_WORDS)
			h.words++, last = length;
		if (folded) {
			memcpy(h.whole + length, letter, folded);
			memcpy(h.word[h.words - 1] + length - last, letter, folded);
			length += folded;
		}
		inside = folded;
		c += MAX(size, 1);
	}

	const char *tail = h.whole + last;

	memcpy(h.stem, h.whole, last && is_unit_word(tail) ? last : length);
	h.unit = unit_among(end);
	if (!h.unit && !is_listed(" twmin ", h.whole))
		h.unit = unit_named(tail, strlen(tail));
	return h;
}

struct heading parse_full_heading(const char *text)
{
	static const char *const signs[][2] = {
	        {"/", " per "}, {"€", " cost "}, {"$", " cost "}, {"£", " cost "}, {"³", "3"},
	        {"#", " no "},  {"(", " "},      {"[", " "},      {"（", " "},     {"）", " "}};
	char plain[4 * HEADING_BYTES];
	size_t length = 0;

	while (*text && length + sizeof " cost " < sizeof plain) {
		int i = 0;

		while (i < COUNT(signs) && strncmp(text, signs[i][0], strlen(signs[i][0])) != 0)
			i++;
		if (i == COUNT(signs)) {
			plain[length++] = *text++;
			continue;
		}
		length = stpcpy(plain + length, signs[i][1]) - plain;
		text += strlen(signs[i][0]);
	}
	plain[length] = '\0';
	return parse_heading(plain);
}

struct heading heading_without(const struct heading *h, const char *list)
{
	char text[HEADING_BYTES + HEADING_WORDS] = "", *end = text;

	for (int i = 0; i < h->words; i++)
		if (!is_listed(list, h->word[i]))
			end = stpcpy(stpcpy(end, h->word[i]), " ");

	struct heading rest = parse_heading(text);

	rest.unit = h->unit;
	return rest;
}

int take_ordinal(struct heading *h)
{
	static const char *const ordinals[] = {" 1 1st first morning ",
	                                       " 2 2nd second afternoon ",
	                                       " 3 3rd third ",
	                                       " 4 4th ",
	                                       " 5 5th ",
	                                       " 6 6th ",
	                                       " 7 7th ",
	                                       " 8 8th ",
	                                       " 9 9th "};

	for (int i = 0; i < COUNT(ordinals) && h->words > 1; i++)
		if (has_word(h, ordinals[i])) {
			*h = heading_without(h, ordinals[i]);
			return i + 1;
		}
	return 0;
}

bool has_word(const struct heading *h, const char *list)
{
	for (int i = 0; i < h->words; i++)
		if (is_listed(list, h->word[i]))
			return true;
	for (const char *c = list ? strchr(list, '*') : NULL; c; c = strchr(c + 1, '*'))
		for (const char *part = h->whole; (part = strchr(part, c[1])); part++)
			if (!strncmp(part, c + 1, strcspn(c + 1, " ")))
				return true;
	return false;
}

/* Words may be run together, as in "Fixkosten", but one of two letters must stand alone. */
bool is_spelt_with(const struct heading *h, const char *const *lists, int count)
{
	bool spelt[HEADING_BYTES] = {true}, edge[HEADING_BYTES] = {true};
	size_t length = 0;

	for (int i = 0; i < h->words; i++)
		edge[length += strlen(h->word[i])] = true;
	for (size_t at = 0; at < length; at++)
		for (int i = 0; i < count && spelt[at]; i++)
			for (const char *w = lists[i]; w && *(w += strspn(w, " "));
			     w += strcspn(w, " ")) {
				size_t stem = *w == '*', size = strcspn(w + stem, " "),
				       end = at + size;

				if (strncmp(h->whole + at, w + stem, size) != 0)
					continue;
				spelt[end] |= size > 2 || (edge[at] && edge[end]);
				while (stem && !edge[end] && end <= at + size + size / 2)
					spelt[++end] = true;
			}
	return length && length + 4 < HEADING_BYTES && spelt[length];
}

bool names_unit(const char *text)
{
	struct heading h = parse_heading(text + (*text == '(' || *text == '['));

	return is_unit_word(h.whole) || !strncmp(text, "°", 2);
}
