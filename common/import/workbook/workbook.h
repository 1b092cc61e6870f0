/* An .xlsx workbook, by ECMA-376: its tabs, and what their cells share.  See tm-workbooks(5). */
#ifndef IMPORT_WORKBOOK_WORKBOOK_H
#define IMPORT_WORKBOOK_WORKBOOK_H

#include "import/workbook/number_format.h"
#include "import/workbook/zip.h"

struct tab {
	char *name, *part;
	struct file_line at; /* "book.xlsx[Stops]" */
	bool hidden;
};

struct cell_style {
	struct number_format format;
	bool struck;
};

struct workbook {
	struct zip zip;
	double first_byte;
	VEC(struct tab) tabs;
	bool chosen; /* the user named a tab, and it is the only one listed */
	bool from_1904;
	bool uncalculated; /* what it has for the values of formulas may be mere placeholders */
	char_vec strings;
	int_vec string_start;
	VEC(struct cell_style) styles;
	size_t spent; /* of the limit, on the cells of its sheets */
};

/*
 * Opens any file.  Returns its source if it is text, and else NULL, with the workbook filled in.
 * The path may be "book.xlsx[Stops]".  Places outlast the workbook, so `kept` gets their names.
 */
struct source *open_text_or_workbook(const char *path, struct workbook *book, name_vec *kept);
void workbook_free(struct workbook *book);

#endif
