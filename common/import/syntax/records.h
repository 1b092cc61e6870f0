/* Records of named fields, as JSON and XML have them, on their way to a grid with headings. */
#ifndef IMPORT_SYNTAX_RECORDS_H
#define IMPORT_SYNTAX_RECORDS_H

#include "import/syntax/grid.h"
#include "import/syntax/names.h"

/* All zero but for `values.file` is empty. */
struct records {
	struct names headings;
	struct grid values; /* a row a record, with its fields as they came */
	int_vec column;     /* of each of those cells */
};

void start_record(struct records *r, long line);
void drop_record(struct records *r);

/* Of two fields with one heading, the first that is not empty holds. */
void add_field(struct records *r, const char *heading, const char *text);

/* Frees the records.  Without any, the grid has no rows. */
struct grid records_to_grid(struct records *r);
void records_free(struct records *r);

#endif
