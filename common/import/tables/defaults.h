/* -A: a value for each stop or vehicle that has none of its own, read as if it stood in the table.
 */
#ifndef IMPORT_TABLES_DEFAULTS_H
#define IMPORT_TABLES_DEFAULTS_H

#include "import/tables/held.h"

enum { MOST_DEFAULTS = 64 };

/* Whether it is a role, '=', and what that role's cells hold. */
bool check_default(const char *given, struct fault *fault);

/* If some -A is about vehicles: a table of any number of them, for where there is none. */
bool make_vehicles(const struct reading *r, struct grid *g);

/* Adds a blank column for each role that -A has and the table lacks. */
void add_default_columns(struct held_file *t, struct reading *r);

/* The number of the -A that fills the blanks of this column, or -1. */
int default_for(const struct columns *c, const struct reading *r, int column, bool of_vehicles);

/* Doubts each that has filled no blank. */
void check_defaults(const struct reading *r, struct file_line at);

#endif
