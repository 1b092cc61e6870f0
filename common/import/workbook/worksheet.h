/* The cells on one tab of a workbook, as a table of text. */
#ifndef IMPORT_WORKBOOK_WORKSHEET_H
#define IMPORT_WORKBOOK_WORKSHEET_H

#include "import/workbook/workbook.h"

/* What may make a cell count otherwise than the user thinks. */
enum oddity {
	HIDDEN_ROW,
	HIDDEN_COLUMN,
	STRUCK_OUT,
	MERGED_DOWN,
	ERROR_VALUE,
	NO_VALUE,
	OLD_VALUE,
	HIDDEN_DATE,
	ODDITIES
};

/* Rows and columns count from 1. */
struct sheet_cell {
	int row, column;
	int last_row; /* of those that it is merged over */
	int text;     /* where that starts */
};

struct worksheet {
	struct file_line at;
	VEC(struct sheet_cell) cells; /* by rows; none is blank */
	char_vec text;
	int left, right; /* the columns in use */
	struct {
		int count, row, column; /* of the first */
	} odd[ODDITIES];
};

struct worksheet read_worksheet(struct workbook *book, const struct tab *tab);
void worksheet_free(struct worksheet *sheet);

/* As CSV, a line for each of its rows, from the first column in use. */
struct source *worksheet_source(struct workbook *book, struct worksheet *sheet);

/* Tells the user of the oddities, those that the source has met among them. */
void doubt_worksheet(const struct worksheet *sheet);

/* "A" for 1, and "AA" for 27. */
void add_column_name(phrase *text, int column);

/* For the two files behind this one. */
void note_oddity(struct worksheet *sheet, enum oddity kind, int row, int column);
void spend_on_cells(struct workbook *book, size_t bytes);

#endif
