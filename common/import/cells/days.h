/* Cells that list days: "Mon-Wed; Fri", "Mon+Thu; Tue+Fri", "2027-01-04" or "1, 3". */
#ifndef IMPORT_CELLS_DAYS_H
#define IMPORT_CELLS_DAYS_H

#include "base/memory.h"

#include <stdbool.h>

enum day_kind { WEEKDAY, DATE, DAY_NUMBER, EVERY_DAY };

/* How a day follows the one before it. */
enum day_link { OR_DAY, AND_DAY, UP_TO_DAY };

struct named_day {
	enum day_kind kind;
	enum day_link link;
	int value[2]; /* Monday is 0; a date has both readings, as a time does */
	char spelling[24];
};

typedef VEC(struct named_day) day_vec;

/* Of a word in lower case, of three letters or more. */
bool is_weekday(const char *word);

/* Appends them.  A cell that says nothing has none. */
bool parse_days(const char *text, day_vec *days);

/* Of a date's value: its weekday, and "2027-01-04". */
int weekday_of(int date);
void spell_day(struct named_day *day, int value);

#endif
