/* A spreadsheet keeps times, dates and percentages as numbers, and only the format tells which. */
#ifndef IMPORT_WORKBOOK_NUMBER_FORMAT_H
#define IMPORT_WORKBOOK_NUMBER_FORMAT_H

#include "base/phrase.h"

/* All zero is a plain number. */
struct number_format {
	bool date, clock, elapsed, percent;
	int zeros;     /* the digits of a code such as 00123 */
	char unit[16]; /* as in 0.0 "km" */
};

struct number_format parse_number_format(const char *code);
struct number_format built_in_format(int id);

/* Whether it shows only the time of a number that is a date too. */
bool hides_date(const struct number_format *f, double value);

/* Appends the number as tables have it: "08:30", "2026-03-05 08:30", "15%", "2.5 km". */
void add_formatted(phrase *text, const struct number_format *f, double value, bool from_1904);

#endif
