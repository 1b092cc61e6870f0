/* An .xlsx workbook on standard output, a cell at a time.  No cell is ever a formula. */
#ifndef EXPORT_SPREADSHEET_H
#define EXPORT_SPREADSHEET_H

#include "base/phrase.h"
#include "export/zip_writer.h"

/* In the order of the workbook's styles. */
enum cell_kind { NUMBER_CELL, TEXT_CELL, HEADING_CELL, TIME_CELL /* in days */, SHARE_CELL };

/* All zero is empty. */
struct spreadsheet {
	struct zip_writer archive;
	int tabs;
	phrase list; /* of the tabs, in XML */

	/* Of the tab that is being filled. */
	phrase cells;
	int_vec width;
	int row, column; /* from 0 */
};

/* Text of NULL leaves the cell blank. */
void add_text_cell(struct spreadsheet *s, enum cell_kind kind, const char *text);
void add_number_cell(struct spreadsheet *s, enum cell_kind kind, double number);
void end_row(struct spreadsheet *s);

/* The name is cut to what a tab may have, and must be unique even then.  Row 1 stays in view. */
void end_tab(struct spreadsheet *s, const char *name, bool hidden);

/* Writes the rest, and frees it. */
void end_spreadsheet(struct spreadsheet *s);

#endif
