/* Speeds, ranges, limits and prices, whose units may stand in the cell or over it. */
#ifndef IMPORT_TABLES_RATES_H
#define IMPORT_TABLES_RATES_H

#include "import/tables/row.h"

/* How many km or miles in an hour one of it is.  The unit is NO_UNIT if the text names none. */
struct speed_unit {
	double size;
	enum unit unit;
	const char *name;
};

struct speed_unit speed_unit_in(const char *text);

/* What the column of a cost per km or hour says is paid for. */
enum unit rate_unit(const struct table_row *w, enum role role);

/* Each is negative if the cell is blank. */
struct measure read_speed(const struct table_row *w, int column);
struct measure read_range(const struct table_row *w, int column);
struct measure read_cost_of(const struct table_row *w, enum role role);
struct measure read_rate(const struct table_row *w, enum role role);

/* A longest time, above 0. */
struct time read_limit(const struct table_row *w, enum role role);

#endif
