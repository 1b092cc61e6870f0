/* Hands a sheet over as text, and says what that text does not show. */
#include "import/workbook/worksheet.h"

/* What even a blank cell costs those who read the text. */
enum { CELL_BYTES = 8 };

/* A small file can repeat one long string in every cell, or use only the corners of a sheet. */
void spend_on_cells(struct workbook *book, size_t bytes)
{
	if ((book->spent += bytes) > MOST_UNPACKED)
		refuse_oversized(book->zip.at);
}

void note_oddity(struct worksheet *sheet, enum oddity kind, int row, int column)
{
	if (sheet->odd[kind].count++)
		return;
	sheet->odd[kind].row = row;
	sheet->odd[kind].column = column;
}

/* All but numbers and times are quoted, so that no title passes for JSON or XML. */
static void add_csv_cell(char_vec *csv, const char *text)
{
	bool quoted = text[strspn(text, "0123456789.:-")];

	if (quoted)
		PUSH(*csv, '"');
	for (; *text; text++) {
		if (*text == '"')
			PUSH(*csv, '"');
		PUSH(*csv, *text);
	}
	if (quoted)
		PUSH(*csv, '"');
}

/* `latest` has each column's last cell so far.  One that is merged counts in each of its rows. */
static void add_csv_row(struct workbook *book, struct worksheet *sheet, char_vec *csv,
                        const struct sheet_cell *latest, int row)
{
	for (int c = sheet->left; c <= sheet->right; c++) {
		const char *text = latest[c].last_row >= row ? sheet->text.at + latest[c].text : "";
		bool merged = *text && latest[c].row < row;

		spend_on_cells(book, CELL_BYTES + (merged ? strlen(text) : 0));
		if (merged)
			note_oddity(sheet, MERGED_DOWN, row, c);
		add_csv_cell(csv, text);
		PUSH(*csv, c < sheet->right ? ',' : '\n');
	}
}

/* A row without a cell of its own stays blank, as that under a title which is two rows high. */
struct source *worksheet_source(struct workbook *book, struct worksheet *sheet)
{
	struct sheet_cell *latest = allocate(sheet->right + 1, sizeof *latest);
	const struct sheet_cell *cell = sheet->cells.at;
	char_vec csv = {0};

	for (int row = 1; cell != END(sheet->cells); row++) {
		if (cell->row > row) {
			spend_on_cells(book, CELL_BYTES);
			PUSH(csv, '\n');
			continue;
		}
		for (; cell != END(sheet->cells) && cell->row == row; cell++)
			latest[cell->column] = *cell;
		add_csv_row(book, sheet, &csv, latest, row);
	}
	free(latest);

	struct source *src = source_of_bytes(csv, sheet->at.file);

	src->separator = ',';
	return src;
}

void add_column_name(phrase *text, int column)
{
	char name[8] = "", *first = name + sizeof name - 1;

	for (; column; column = (column - 1) / 26)
		*--first = (char)('A' + (column - 1) % 26);
	phrase_add(text, "", "%s", first);
}

void doubt_worksheet(const struct worksheet *sheet)
{
	static const char *const said[ODDITIES] = {
	        [HIDDEN_ROW] = "in a hidden row, and is read all the same; delete the row to leave "
	                       "it out, or else show it",
	        [HIDDEN_COLUMN] = "in a hidden column, and is read all the same; delete the column "
	                          "to leave it out, or else show it",
	        [STRUCK_OUT] = "struck out, and is read all the same; delete it to leave it out",
	        [MERGED_DOWN] =
	                "merged with the cell above, and repeats its value in full; unmerge "
	                "them, and give each row its own",
	        [ERROR_VALUE] =
	                "an error such as #N/A, which may pass for a blank; mend its formula",
	        [NO_VALUE] = "a formula without a value, and is read as text; open the workbook in "
	                     "a spreadsheet, and save it",
	        [OLD_VALUE] = "a formula that is yet to be worked out, so its value may be wrong; "
	                      "open the workbook in a spreadsheet, recalculate it, and save it",
	        [HIDDEN_DATE] =
	                "a time on another day than those before it, though its format hides "
	                "the date; type it again, or show the date",
	};

	for (int kind = 0; kind < ODDITIES; kind++) {
		int count = sheet->odd[kind].count, row = sheet->odd[kind].row;
		phrase cell = {0};

		if (!count)
			continue;
		add_column_name(&cell, sheet->odd[kind].column);
		phrase_add(&cell, "", count > 1 ? "%d, like %d more," : "%d", row, count - 1);
		doubt_at((struct file_line){sheet->at.file, row}, "cell %s is %s", cell.at,
		         said[kind]);
		free(cell.at);
	}
}
