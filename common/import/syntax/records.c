#include "import/syntax/records.h"

/* Records that share few fields would fill memory with blanks. */
#define MOST_CELLS 2e8

void start_record(struct records *r, long line)
{
	grid_add_row(&r->values, line);
}

void drop_record(struct records *r)
{
	grid_drop_row(&r->values);
	r->column.count = r->values.start.count;
}

void add_field(struct records *r, const char *heading, const char *text)
{
	int column = names_enter(&r->headings, heading);

	grid_add_cell(&r->values, text);
	PUSH(r->column, column);
}

struct grid records_to_grid(struct records *r)
{
	const struct grid *values = &r->values;
	struct grid g = {.file = values->file};
	int width = r->headings.list.count, *field = filled(width, -1);

	if ((double)width * values->rows.count > MOST_CELLS)
		die_at(row_place(values, 0),
		       "%d records with %d different fields are too many; "
		       "keep only the fields that are needed",
		       values->rows.count, width);
	for (int row = 0; row < values->rows.count; row++) {
		const struct grid_row *record = &values->rows.at[row];

		if (!record->used)
			die_at(row_place(values, row),
			       "this record is empty; fill it in, or remove it");
		if (!row)
			grid_add_row(&g, record->line);
		for (int column = 0; column < width && !row; column++)
			grid_add_cell(&g, r->headings.list.at[column]);
		for (int i = record->used - 1; i >= 0; i--)
			if (*cell(values, row, i))
				field[r->column.at[record->first + i]] = i;
		grid_add_row(&g, record->line);
		for (int column = 0; column < width; field[column++] = -1)
			grid_add_cell(&g, cell(values, row, field[column]));
	}
	free(field);
	records_free(r);
	return g;
}

void records_free(struct records *r)
{
	const char *file = r->values.file;

	names_free(&r->headings);
	grid_free(&r->values);
	free(r->column.at);
	*r = (struct records){.values.file = file};
}
