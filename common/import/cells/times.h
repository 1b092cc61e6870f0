/* Times of day, with or without a date, windows between two of them, and durations. */
#ifndef IMPORT_CELLS_TIMES_H
#define IMPORT_CELLS_TIMES_H

#include "import/cells/measure.h"

enum { NO_DAY = -1, MOST_WINDOWS = 16 /* in one cell */ };
enum { NO_WINDOWS = -1, TOO_MANY_WINDOWS = -2 };

struct time {
	bool given;
	double value;   /* since midnight, or how long */
	enum unit unit; /* NO_UNIT for a bare number */
	int day[2];     /* since the year 0, if 3/5 is in May and if it is in March; 0 for none */
	int zone;       /* minutes east of Greenwich */
	bool zoned;
};

/* Whether a cell says that there is nothing: it is empty, or "-", "NA", "any" or the like. */
bool says_nothing(const char *text);

/* 10, "10min", "1.5h" or 0:10.  In all three functions, a cell may also say nothing. */
bool parse_duration(const char *text, char grouping, struct time *out);

/* Those, and 8:30, "2:15 PM", 0830, 8h30, "8.30 Uhr" or "2026-03-05T08:30:00Z". */
bool parse_moment(const char *text, char grouping, struct time *out);

/* "8:00-12:00", "9 to 11 am", "[0, 120]", "before 10:00" or "after 2pm". */
bool parse_window(const char *text, char grouping, struct time window[2]);

/* One, or several with ";", "/", "and" or the like between them.  Gives how many, if it can. */
int parse_windows(const char *text, char grouping, struct time window[MOST_WINDOWS][2]);

static inline bool is_dated(struct time t)
{
	return t.day[0] || t.day[1];
}

/* Whether the text is a date without a time. */
bool is_date(const char *text);

#endif
