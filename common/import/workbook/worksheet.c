/* Reads the XML of a sheet. */
#include "import/workbook/worksheet.h"

#include "import/workbook/part.h"
#include "stream/text/words.h"

#include <math.h>

enum { MOST_ROWS = 1 << 20, MOST_COLUMNS = 1 << 14 };

struct sheet_reader {
	struct workbook *book;
	struct worksheet sheet;
	struct workbook_part part;
	int row, column;
	bool hidden_row, hidden_column[MOST_COLUMNS + 1];
	double hidden_day; /* the first date that a format has hidden */

	/* Of the cell so far. */
	char_vec value, formula;
	bool has_value, has_formula;
	phrase shown;
};

static struct file_line row_at(const struct sheet_reader *r)
{
	return (struct file_line){r->sheet.at.file, r->row};
}

static void note(struct sheet_reader *r, enum oddity kind, bool holds)
{
	if (holds)
		note_oddity(&r->sheet, kind, r->row, r->column);
}

/* Reads "AB12", and returns what follows it. */
static const char *scan_reference(const char *text, struct sheet_cell *cell)
{
	*cell = (struct sheet_cell){0};
	for (; is_letter(*text) && cell->column <= MOST_COLUMNS; text++)
		cell->column = 26 * cell->column + (*text & 0x1f);
	for (; is_digit(*text) && cell->row <= MOST_ROWS; text++)
		cell->row = 10 * cell->row + *text - '0';
	return text;
}

/* The ranges rise, so each column is visited once. */
static void hide_columns(struct sheet_reader *r)
{
	int first = parse_index(xml_attribute(&r->part.x, 0, "min"));
	int last = parse_index(xml_attribute(&r->part.x, 0, "max"));

	for (int c = MAX(first, 1); c <= MIN(last, MOST_COLUMNS) && !r->hidden_column[c]; c++)
		r->hidden_column[c] = true;
}

/* A row or a cell that does not say where it is comes next. */
static void begin_row(struct sheet_reader *r)
{
	const char *number = xml_attribute(&r->part.x, 0, "r");
	int row = *number ? parse_index(number) : r->row + 1;

	if (row <= r->row || row > MOST_ROWS)
		refuse_damaged(row_at(r), "the next row is out of place");
	r->row = row;
	r->column = 0;
	r->hidden_row = is_set(&r->part, "hidden");
}

static void begin_cell(struct sheet_reader *r)
{
	const char *reference = xml_attribute(&r->part.x, 0, "r");
	struct sheet_cell at = {r->row, r->column + 1};

	if ((*reference && *scan_reference(reference, &at)) || !at.row || at.row != r->row ||
	    at.column <= r->column || at.column > MOST_COLUMNS)
		refuse_damaged(row_at(r), "a cell is out of place");
	r->column = at.column;
	r->value.count = r->formula.count = 0;
	r->has_value = r->has_formula = false;
}

static const char *number_shown(struct sheet_reader *r, const struct number_format *format)
{
	char *end;
	double number = strtod(r->value.at, &end);

	if (end == r->value.at || *skip_blanks(end) || !isfinite(number))
		return r->value.at;
	if (hides_date(format, number)) {
		r->hidden_day = r->hidden_day ? r->hidden_day : floor(number);
		note(r, HIDDEN_DATE, floor(number) != r->hidden_day);
	}
	if (fabs(number) >= 1e15 && !r->value.at[strspn(r->value.at, "0123456789")])
		return r->value.at; /* an id, which may be too long for a double */
	add_formatted(&r->shown, format, number, r->book->from_1904);
	return r->shown.at;
}

/* Strict workbooks have ISO 8601, where a mere time may stand on the day zero. */
static const char *date_shown(char *iso, const struct number_format *format)
{
	char *time = strchr(iso, 'T');

	if (time && (time == iso || !strncmp(iso, "1899-12-3", strlen("1899-12-3"))))
		return time + 1;
	if (time && !format->clock && !time[strspn(time, "T0:.Z")])
		*time = '\0';
	return iso;
}

static const char *cell_shown(struct sheet_reader *r, const struct number_format *format)
{
	const char *type = xml_attribute(&r->part.x, 0, "t");
	const struct workbook *book = r->book;
	bool blank = !*r->value.at;

	r->shown.count = 0;
	if (r->has_formula && blank && !(r->has_value && !strcmp(type, "str"))) {
		note(r, NO_VALUE, true);
		return phrase_add(&r->shown, "", "=%.*s", r->formula.count,
		                  r->formula.count ? r->formula.at : "");
	}
	note(r, OLD_VALUE, r->has_formula && book->uncalculated);
	note(r, ERROR_VALUE, !strcmp(type, "e"));
	if (!blank && !strcmp(type, "s")) {
		int i = parse_index(r->value.at);

		if (i < 0 || i >= book->string_start.count)
			refuse_damaged(row_at(r), "the text of a cell is missing");
		return book->strings.at + book->string_start.at[i];
	}
	if (!blank && !strcmp(type, "b"))
		return strchr("0fF", *r->value.at) ? "FALSE" : "TRUE";
	if (!strcmp(type, "d"))
		return date_shown(r->value.at, format);
	return !*type || !strcmp(type, "n") ? number_shown(r, format) : r->value.at;
}

static void end_cell(struct sheet_reader *r)
{
	struct worksheet *sheet = &r->sheet;
	const char *index = xml_attribute(&r->part.x, 0, "s");
	int i = *index ? parse_index(index) : 0;

	if (i < 0 || (i && i >= r->book->styles.count))
		refuse_damaged(row_at(r), "the format of a cell is missing");

	struct cell_style style =
	        r->book->styles.count ? r->book->styles.at[i] : (struct cell_style){0};

	PUSH(r->value, '\0');

	const char *text = cell_shown(r, &style.format);
	size_t size = strlen(text) + 1;

	spend_on_cells(r->book, size);
	if (!*skip_blanks(text))
		return;
	note(r, HIDDEN_ROW, r->hidden_row);
	note(r, HIDDEN_COLUMN, r->hidden_column[r->column]);
	note(r, STRUCK_OUT, style.struck);
	sheet->left = sheet->cells.count ? MIN(sheet->left, r->column) : r->column;
	sheet->right = MAX(sheet->right, r->column);
	PUSH(sheet->cells, (struct sheet_cell){r->row, r->column, r->row, sheet->text.count});
	RESERVE(sheet->text, sheet->text.count + size);
	memcpy(sheet->text.at + sheet->text.count, text, size);
	sheet->text.count += (int)size;
}

static int compare_cells(const void *left, const void *right)
{
	const struct sheet_cell *a = left, *b = right;

	return a->row != b->row ? a->row - b->row : a->column - b->column;
}

/* The ranges come after the cells, and the first cell of each has the value. */
static void merge_cells(struct worksheet *sheet, const char *range)
{
	struct sheet_cell first, last, *found;

	range = scan_reference(range, &first);
	if (*range != ':' || !sheet->cells.count)
		return;
	scan_reference(range + 1, &last);
	found = bsearch(&first, sheet->cells.at, sheet->cells.count, sizeof first, compare_cells);
	if (found)
		found->last_row = MAX(last.row, first.row);
}

static void read_tag(struct sheet_reader *r)
{
	const struct workbook_part *p = &r->part;

	if (opens_element(p, "row", "c")) {
		begin_cell(r);
	} else if (closes_element(p, "row", "c")) {
		end_cell(r);
	} else if (closes_element(p, "c", "v")) {
		add_unescaped(&r->value, p->x.text.at);
		r->has_value = true;
	} else if (closes_element(p, "c", "f")) {
		add_unescaped(&r->formula, p->x.text.at);
		r->has_formula = true;
	} else if (opens_element(p, "sheetData", "row")) {
		begin_row(r);
	} else if (opens_element(p, "cols", "col") && is_set(p, "hidden")) {
		hide_columns(r);
	} else if (opens_element(p, "mergeCells", "mergeCell")) {
		merge_cells(&r->sheet, xml_attribute(&p->x, 0, "ref"));
	} else {
		add_string_piece(p, &r->value);
	}
}

struct worksheet read_worksheet(struct workbook *book, const struct tab *tab)
{
	struct sheet_reader r = {book, {tab->at}, open_part(&book->zip, tab->part)};

	while (next_tag(&r.part))
		read_tag(&r);
	free(r.value.at);
	free(r.formula.at);
	free(r.shown.at);
	return r.sheet;
}

void worksheet_free(struct worksheet *sheet)
{
	free(sheet->cells.at);
	free(sheet->text.at);
}
