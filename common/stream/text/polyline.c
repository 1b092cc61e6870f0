#include "stream/text/polyline.h"

enum { FIRST_LETTER = '?', LETTER_BITS = 5, MORE = 1 << LETTER_BITS, MOST_BITS = 35 };

/* The lowest bit is the sign.  Returns the text after the number, or NULL. */
static const char *add_difference(const char *text, int64_t *value)
{
	int64_t bits = 0;

	for (int shift = 0; shift < MOST_BITS; shift += LETTER_BITS) {
		int letter = *text++ - FIRST_LETTER;

		if (letter < 0 || letter >= 2 * MORE)
			break;
		bits |= (int64_t)(letter % MORE) << shift;
		if (letter < MORE) {
			*value += bits % 2 ? -1 - bits / 2 : bits / 2;
			return text;
		}
	}
	return NULL;
}

bool decode_polyline(const char *text, int decimals, position_vec *line)
{
	double unit = pow(10, decimals);
	int64_t north = 0, east = 0;

	do {
		if (!(text = add_difference(text, &north)) || !(text = add_difference(text, &east)))
			return false;

		struct map_position p = {(double)north / unit, (double)east / unit};

		if (fabs(p.latitude) > 90 || fabs(p.longitude) > 180)
			return false;
		p.longitude = p.longitude < 180 ? p.longitude : -180;
		PUSH(*line, p);
	} while (*text);
	return true;
}

static void put_difference(phrase *text, double degrees, int64_t *last)
{
	int64_t step = llround(degrees * pow(10, POLYLINE_DECIMALS)) - *last;
	int64_t bits = step < 0 ? -2 * step - 1 : 2 * step;

	*last += step;
	for (; bits >= MORE; bits /= MORE)
		PUSH(*text, (char)(FIRST_LETTER + MORE + bits % MORE));
	PUSH(*text, (char)(FIRST_LETTER + bits));
}

char *encode_polyline(const position_vec *line)
{
	phrase text = {0};
	int64_t north = 0, east = 0;

	for (const struct map_position *p = line->at; p != END(*line); p++) {
		put_difference(&text, p->latitude, &north);
		put_difference(&text, p->longitude, &east);
	}
	PUSH(text, '\0');
	return text.at;
}
