/* Plans as on a whiteboard, with a row or a column of stops for each vehicle. */
#include "base/phrase.h"
#include "import/plan/table.h"
#include "stream/text/words.h"

static bool is_stop(const struct plan_table *t, int row, int column)
{
	return look_up(&t->directory, BY_NAME, cell(&t->g, row, column)).count;
}

/* How many cells from this row and column on name a stop; or 0 unless most of them do. */
static int count_stop_cells(const struct plan_table *t, int top, int left, int right)
{
	int stops = 0, others = 0;

	for (int row = top; row < t->g.rows.count; row++)
		for (int c = left; c < MIN(right, t->g.rows.at[row].used); c++)
			if (is_stop(t, row, c) && !is_digit(*cell(&t->g, row, c)))
				stops++;
			else if (*cell(&t->g, row, c))
				others++;
	return stops > others ? stops : 0;
}

static void add_pair(struct grid *g, long line, const char *vehicle, const char *stop)
{
	if (!*stop)
		return;
	grid_add_row(g, line);
	grid_add_cell(g, vehicle);
	grid_add_cell(g, stop);
}

/* A bare list of names such as "Gate 7" looks like two columns with blanks between them. */
static void rejoin_names(struct plan_table *t)
{
	const struct grid *g = &t->g;
	struct grid whole = {.file = g->file};
	phrase name = {0};
	int known = 0;

	for (int row = 0; row < g->rows.count; row++, name.count = 0) {
		for (int c = 0; c < g->rows.at[row].used; c++)
			phrase_add(&name, " ", "%s", cell(g, row, c));
		grid_add_row(&whole, g->rows.at[row].line);
		grid_add_cell(&whole, name.at);
		known += look_up(&t->directory, BY_NAME, name.at).count > 0;
	}
	if (2 * known >= g->rows.count)
		SWAP(struct grid, t->g, whole);
	grid_free(&whole);
	free(name.at);
}

void unfold_plan(struct plan_table *t)
{
	if (t->g.separator == ' ')
		rejoin_names(t);

	const struct grid *g = &t->g;
	int width = grid_width(g, 0), top = !is_stop(t, 0, 1);
	bool by_column = top && count_stop_cells(t, 1, 0, 1) && count_stop_cells(t, 1, 1, width);
	bool by_row = count_stop_cells(t, top, 1, 2) && count_stop_cells(t, top, 2, width);
	struct grid pairs = {.file = g->file};

	if (!by_column && !by_row)
		return;
	add_pair(&pairs, 0, "vehicle", "name");
	for (int row = top; row < g->rows.count; row++)
		for (int c = !by_column; c < width; c++)
			add_pair(&pairs, g->rows.at[row].line,
			         by_column ? cell(g, 0, c) : cell(g, row, 0), cell(g, row, c));
	grid_free(&t->g);
	t->g = pairs;
}
