/* Which row of a table heads it, and which of its columns serves as what. */
#ifndef IMPORT_DETECT_ROLES_H
#define IMPORT_DETECT_ROLES_H

#include "import/detect/heading.h"
#include "import/syntax/grid.h"
#include "import/tables/reading.h"

enum { MOST_REPEATS = 100 };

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
	int tasks; /* the column that says delivery or pickup, or -1 */
	bool all_depots;
};

struct columns no_columns(const struct grid *g, int heading, int top);

void add_repeat(const struct grid *g, struct columns *c, struct repeat repeat);

/* The column of that repeat, or -1. */
int repeat_column(const struct columns *c, enum role role, int index);

/* The role that -c gives a column, or ROLES. */
enum role chosen_role(const struct grid *g, const struct columns *c, const struct reading *r,
                      int column);

/* The column that the i-th -c names, by heading or else by number, or -1. */
int chosen_column(const struct grid *g, const struct columns *c, const struct reading *r, int i,
                  enum role *role);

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

bool has_position(const struct columns *c);

/* Whether a cell of the column for ROLE_DEPOT marks it. */
bool marks_depot(const struct columns *c, const char *text);

/* By its heading or the row of units; and for loads, else by the word in its first cells. */
enum unit column_time_or_length(const struct grid *g, const struct columns *c, int column);
struct load_unit column_load_unit(const struct grid *g, const struct columns *c, int column);

/* What a message calls a column: its heading in quotes, or else "column 3". */
struct label column_label(const struct grid *g, const struct columns *c, int column);

#endif
