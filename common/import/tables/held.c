#include "import/tables/held.h"

#include "import/detect/layout.h"

void hold_table(struct tables *t, struct grid *g, int kind)
{
	struct held_file *table = END(t->files) - 1;

	grid_hold_all(g);
	table->kind = kind;
	table->grid = *g;
	*g = (struct grid){0};
	t->reading.lists += kind == LIST_OF_STOPS;
	t->rows += kind == LIST_OF_STOPS ? count_placed_rows(&table->grid) : 0;
}

void begin_table(struct tables *t, const char *file)
{
	PUSH(t->files, (struct held_file){MATRIX_ALONE, file});
}

/* Its cells move to the end of the list.  A row that was too long stays so. */
static void widen_row(struct grid *g, struct grid_row *row, int width, int count, int blank)
{
	int first = g->start.count, used = MAX(row->used, width) + count;

	for (int column = 0; column < used; column++) {
		int start =
		        column < MIN(width, row->used) ? g->start.at[row->first + column] : blank;

		PUSH(g->start, start);
	}
	*row = (struct grid_row){row->line, first, used, used};
}

int add_columns(struct held_file *t, int count)
{
	struct grid *g = &t->grid;
	struct columns *c = &t->columns;
	int blank = g->text.count;

	PUSH(g->text, '\0');
	for (int row = 0; row < g->rows.count; row++)
		widen_row(g, &g->rows.at[row], c->width, count, blank);
	widen_row(g, &c->units, c->width, count, blank);
	c->width += count;
	return c->width - count;
}
