/* Which row of a table heads it, and which of its columns serves as what. */
#ifndef IMPORT_DETECT_ROLES_H
#define IMPORT_DETECT_ROLES_H

#include "import/detect/heading.h"
#include "import/tables/choices.h"

enum { MOST_REPEATS = 100, MOST_PICKS = 500 };

/* A column of a role that several may have: loads, capacities, skills, windows and breaks. */
struct repeat {
	enum role role;
	int column;
	int index; /* the kind of load, the skill that a yes means or -1, or the window or break */
};

struct columns {
	int heading; /* its row, or -1 */
	int top;     /* the first row of data */
	int width;
	int of[ROLES]; /* -1 where there is none */
	enum match match[ROLES];
	enum unit unit[ROLES]; /* from the heading, or a row of units under it */
	struct grid_row units; /* that row, which the grid has dropped; all zero for none */
	struct repeat repeat[MOST_REPEATS];
	int repeats;
	struct pick pick[MOST_PICKS]; /* the columns that -c or a map names */
	int picks;
	int added; /* how many of the last columns are only there for -A */
	int tasks; /* the column that says delivery or pickup, or -1 */
	bool all_depots;
};

struct columns no_columns(const struct grid *g, int heading, int top);

void add_repeat(const struct grid *g, struct columns *c, struct repeat repeat);

/* The column of that repeat, or -1. */
int repeat_column(const struct columns *c, enum role role, int index);

/*
 * Gives out the roles of a list of stops by -c and by the headings, all but the name.  If two
 * columns claim one, the fault says so; else its text is empty.
 */
void assign_roles(const struct grid *g, struct columns *c, const struct reading *r,
                  struct fault *tie);

/* Of the columns that are left, takes the one that best tells the stops apart. */
void assign_name(const struct grid *g, struct columns *c);

/* Whether most cells of a column are what a role needs. */
bool column_fits(const struct grid *g, const struct columns *c, int column, enum role role);

/* ROLE_NOTE if it has no other. */
enum role role_of(const struct columns *c, int column);

/* Whether it has no role yet, and was not chosen for one. */
static inline bool is_free(const struct columns *c, int column)
{
	return role_of(c, column) == ROLE_NOTE && chosen_role(c, column) == ROLES;
}

bool has_position(const struct columns *c);

/* Whether a cell of the column for ROLE_DEPOT marks it. */
bool marks_depot(const struct columns *c, const char *text);

/* Its cell in the row of units. */
const char *under_heading(const struct grid *g, const struct columns *c, int column);

/* By a map, its heading or the row of units; and for loads, else by the word in its first cells. */
enum unit column_time_or_length(const struct grid *g, const struct columns *c, int column);
struct load_unit column_load_unit(const struct grid *g, const struct columns *c, int column);

/* What a message calls a column: its heading in quotes, or else "column 3". */
struct label column_label(const struct grid *g, const struct columns *c, int column);

#endif
