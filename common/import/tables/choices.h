/* The roles that the user gives to columns, with -c or with a column map. */
#ifndef IMPORT_TABLES_CHOICES_H
#define IMPORT_TABLES_CHOICES_H

#include "import/detect/heading.h"
#include "import/syntax/grid.h"
#include "import/tables/reading.h"

enum { NO_MAP = -1 };

/* A -c, or a row of a column map. */
struct column_choice {
	enum role role;
	struct file_line at; /* in its map */
	int file;            /* among the files that the maps name, or NO_MAP */
	const char *typed;   /* after -c */
	char *heading, *unit;
	char key[HEADING_BYTES]; /* the heading's words */
	bool used;
};

/* A choice, and the column of one table that it names. */
struct pick {
	enum role role; /* by its name in that kind of table */
	int column;
	struct column_choice *by;
};

struct columns;

/* Splits "role=text".  Returns the text, or NULL unless it opens with a role and '='. */
const char *split_choice(const char *choice, enum role *role);

/* Takes in every -c, and reads the maps. */
void read_choices(struct reading *r);

/* Finds the columns that are chosen for a role that these kinds of table have. */
void pick_columns(const struct grid *g, struct columns *c, const struct reading *r,
                  unsigned tables);

/* Or ROLES. */
enum role chosen_role(const struct columns *c, int column);

/* Whether a map chose it, rather than -c. */
bool is_mapped(const struct columns *c, int column);

/* The unit that a map gives a column, or else its heading. */
const char *unit_source(const struct grid *g, const struct columns *c, int column);

/* Refuses a -c that no table has taken, and doubts such a row of a map. */
void check_choices(const struct reading *r, struct file_line at);

#endif
