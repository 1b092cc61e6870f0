/* Numbers in cells: with a unit or without, and with whichever mark for decimals. */
#ifndef IMPORT_CELLS_MEASURE_H
#define IMPORT_CELLS_MEASURE_H

#include "model/instance.h"
#include "stream/text/words.h"

#define NO_BREAK "\xc2\xa0"

/* In the order of enum unit, from SECONDS on. */
#define UNIT_SYMBOLS "s|min|h|m|km|mi"

static inline bool is_time_unit(enum unit unit)
{
	return unit >= SECONDS && unit <= HOURS;
}

static inline bool is_length_unit(enum unit unit)
{
	return unit >= METRES;
}

/* In seconds or in metres. */
double unit_size(enum unit unit);

/* The unit that a word such as "km" or "Minutes" names, if any. */
enum unit unit_named(const char *word, size_t length);

/* Whether a list of words, each with a space on both sides, has this one, in any letter case. */
bool is_listed(const char *list, const char *word);

/* Skips blanks, and also those that do not break. */
const char *skip_spaces(const char *text);

bool is_number(const char *text);

/*
 * Reads the number that the text opens with, and returns what follows it, or NULL.  "1,234" is
 * a thousand and more if `grouping` is that mark; see marks.h.
 */
const char *scan_number(const char *text, char grouping, struct number *out);

struct measure {
	double value;
	enum unit unit;
	int decimals; /* of the value */
};

/* 21, "21 km", "1.5h", "1 hour 5 mins", "1h30", "PT10M", and 0:35 or 0:35:10 in hours. */
bool parse_measure(const char *text, char grouping, struct measure *out);

/* To the microsecond or micrometre.  Both units must be of one kind. */
struct measure convert_measure(struct measure m, enum unit unit);

#endif
