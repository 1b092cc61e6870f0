/*
 * Reads the cells of one row, of stops or of vehicles.  A bad cell is reported and reads as blank.
 */
#ifndef IMPORT_TABLES_ROW_H
#define IMPORT_TABLES_ROW_H

#include "import/cells/times.h"
#include "import/detect/roles.h"

struct table_row {
	const struct grid *g;
	const struct columns *c;
	struct reading *r;
	const char *noun; /* "stop" or "vehicle" */

	int row;
	const char *name; /* or NULL */
	int number;       /* from 1 */

	/* What is known of each column. */
	struct column_notation {
		char grouping;
		enum unit unit;
		struct load_unit load;
		bool graded;       /* it has priorities in words */
		const char *usual; /* what -A puts in its blanks, or NULL */
		int option;        /* the number of that -A */
	} * column;
	bool packed_clocks; /* 830 is half past eight */
	bool as_depot;      /* a depot takes no work from -A */
};

struct listed_window {
	struct time end[2];
};

typedef VEC(struct listed_window) window_vec;

/* Notes the units of the columns.  The caller frees `column`. */
struct table_row describe_columns(const struct grid *g, const struct columns *c, struct reading *r);

/* Does that, and settles how the table writes its numbers, and what -A fills in. */
struct table_row start_rows(const struct grid *g, const struct columns *c, struct reading *r,
                            bool of_vehicles);

/* In all of these, a column of -1 is a blank. */
const char *text_in(const struct table_row *w, int column);

static inline struct column_notation notation_of(const struct table_row *w, int column)
{
	return column < 0 ? (struct column_notation){0} : w->column[column];
}

/* The row's name in quotes, or else "stop 7". */
struct label row_label(const struct table_row *w);

void refuse_cell(const struct table_row *w, int column, const char *wanted);

/* Whether the row has no more cells than the table has columns.  If not, it is reported. */
bool fits_table(const struct table_row *w);

/* In the unit `common`, which takes that of the first load.  False if the cell is blank. */
bool read_load(const struct table_row *w, int column, struct load_unit *common,
               struct number *load);

struct time read_moment(const struct table_row *w, int column, int end);
struct time read_duration(const struct table_row *w, int column);

/* Appends the windows of one cell, or the one between two others. */
void read_hours(const struct table_row *w, int column, int earliest, int latest,
                window_vec *windows);

/* Gives -1 for a blank, and for no limit. */
int read_whole(const struct table_row *w, enum role role, int least);

/* The cell of the role, once it is known to list days; or NULL. */
char *read_days(const struct table_row *w);

/* Negative if the cell is blank. */
struct measure read_price(const struct table_row *w, int column);

/* Keeps them in rising order, and each once. */
void add_skill(struct int_list *skills, int skill);

/* From all columns of skills, in rising order. */
struct int_list gather_skills(const struct table_row *w);

/* Whether two cells name the same, whatever their letter case and their kind of blanks. */
bool same_name(const char *a, const char *b);

/* Copies the next item of "lift; gas" or "['a', 'b']", and moves on.  False at the end. */
bool next_item(const char **list, struct label *item);

/* The role's name; but "type" for a column that marks depots among other kinds of row. */
const char *role_as_told(const struct columns *c, enum role role, int column);

/* Adds the role of a column to the account. */
void tell_role(const struct table_row *w, enum role role, int column);

#endif
