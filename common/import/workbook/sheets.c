#include "import/workbook/sheets.h"

#include "import/detect/heading.h"
#include "import/workbook/own_tabs.h"
#include "import/workbook/worksheet.h"

static bool is_named_as_notes(const struct tab *tab)
{
	return is_listed(" notes note readme instructions help about info cover legend changelog"
	                 " summary notizen hinweise anleitung lisezmoi notas leame istruzioni"
	                 " toelichting ",
	                 parse_heading(tab->name).whole);
}

/* No row has two cells.  The only such table is a list of drivers, under a short heading. */
static bool is_prose(const struct worksheet *sheet)
{
	const struct sheet_cell *cell = sheet->cells.at;

	for (int i = 1; i < sheet->cells.count; i++)
		if (cell[i].row == cell[i - 1].row)
			return false;
	for (int i = 0; i < MIN(sheet->cells.count - 1, 2); i++) {
		struct heading h = parse_heading(sheet->text.at + cell[i].text);

		if (h.words <= 2 && has_word(&h, vehicle_words))
			return false;
	}
	return true;
}

/* Returns whether it was a table. */
static bool read_sheet(struct tables **all, struct workbook *book, const struct tab *tab,
                       const struct overrides *overrides)
{
	struct worksheet sheet = read_worksheet(book, tab);
	bool table = sheet.cells.count &&
	             (book->tabs.count == 1 || (!is_named_as_notes(tab) && !is_prose(&sheet)));

	if (table) {
		struct source *src = worksheet_source(book, &sheet);

		doubt_worksheet(&sheet);
		tables_read(all, src, NULL, overrides);
		source_close(src);
	} else if (sheet.cells.count) {
		doubt_at(tab->at,
		         "this sheet is taken for notes, and is skipped; to settle it, name "
		         "each sheet that is to be read, as '%s'",
		         tab->at.file);
	}
	worksheet_free(&sheet);
	return table;
}

void read_sheets(struct tables **all, struct workbook *book, const struct overrides *overrides)
{
	int tables = 0;

	for (const struct tab *tab = book->tabs.at; tab != END(book->tabs); tab++)
		if (tab->hidden && !strcmp(tab->name, ORIGINAL_TAB))
			die_at(book->zip.at,
			       "is a plan; give it with -i, beside the stops' tables");
	for (const struct tab *tab = book->tabs.at; tab != END(book->tabs); tab++)
		if (tab->hidden)
			doubt_at(tab->at,
			         "this sheet is hidden, and is skipped; to settle it, name "
			         "each sheet that is to be read, as '%s'",
			         tab->at.file);
		else
			tables += read_sheet(all, book, tab, overrides);
	if (!tables)
		die_at(book->chosen ? book->tabs.at->at : book->zip.at,
		       "no table here; put the stops on a sheet, a row each, under headings");
}
