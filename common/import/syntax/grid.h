/*
 * Rows of cells, as text: what every format is read into.  A delimited file is held only as far as
 * is needed to tell what it is, so that a large matrix passes through a row at a time.
 */
#ifndef IMPORT_SYNTAX_GRID_H
#define IMPORT_SYNTAX_GRID_H

#include "stream/text/source.h"

struct grid_row {
	long line;
	int first;        /* its first cell */
	int width;        /* with any empty cells at its end */
	int used;         /* without them */
	const char *file; /* unless it is the grid's */
};

struct grid {
	const char *file;
	VEC(struct grid_row) rows; /* none is empty */
	int_vec start;             /* of each cell in text */
	char_vec text;
	struct source *rest; /* where more rows are; NULL once all have been read */
	char separator;      /* ' ' stands for any run of blanks; 0 if not from delimited text */
};

/* Trimmed and unquoted; empty outside the grid.  It lasts until the grid grows. */
static inline const char *cell(const struct grid *g, int row, int column)
{
	if (row < 0 || row >= g->rows.count || column < 0 || column >= g->rows.at[row].used)
		return "";
	return g->text.at + g->start.at[g->rows.at[row].first + column];
}

static inline struct file_line row_place(const struct grid *g, int row)
{
	if (row < 0 || row >= g->rows.count)
		return (struct file_line){g->file, 0};

	const struct grid_row *r = &g->rows.at[row];

	return (struct file_line){r->file ? r->file : g->file, r->line};
}

/* Finds the separator, and holds the first rows. */
struct grid grid_open(struct source *src);
void grid_hold_all(struct grid *g);

/* The next row, or -1.  Past those that are held, it takes the place of the last. */
int grid_next(struct grid *g, int row);

/* Building one: a cell goes to the last row. */
void grid_add_row(struct grid *g, long line);
void grid_add_cell(struct grid *g, const char *text);
void grid_drop_row(struct grid *g);

/* The text must not lie in the same grid.  The second makes the row wide enough. */
void set_cell(struct grid *g, struct grid_row row, int column, const char *text);
void grid_put(struct grid *g, int row, int column, const char *text);

/* The most cells that a row uses, from this row on. */
int grid_width(const struct grid *g, int from);

void grid_free(struct grid *g);

#endif
