/* What holds for a whole column, and is settled before its rows are read. */
#include "import/cells/marks.h"
#include "import/detect/sample.h"
#include "import/tables/defaults.h"
#include "import/tables/row.h"

/* An angle's mark is always a decimal one.  A price may open with its currency. */
static void weigh_role(const struct table_row *w, int column, struct marks *own, struct marks *file)
{
	const struct grid *g = w->g;
	enum role role = role_of(w->c, column);
	enum cell_kind kind = role_cells(role);

	for (int row = w->c->top;
	     row < g->rows.count && (role <= ROLE_LONGITUDE || kind == PRICE_CELLS); row++) {
		const char *text = cell(g, row, column);

		for (int comma = 0; comma < 2 && kind == ANGLE_CELLS; comma++)
			file->seen.sure[comma] |= !!strchr(text, ".,"[comma]);
		if (kind == PRICE_CELLS)
			weigh_marks(&own[kind], text + strcspn(text, "0123456789"),
			            row_place(g, row));
	}
	if (kind >= AXIS_CELLS && kind != PRICE_CELLS)
		weigh_column(&own[kind], g, w->c->top, column);
	for (int comma = 0; comma < 2; comma++)
		file->seen.sure[comma] |= own[kind].seen.sure[comma];
}

/* One 0830 shows what 1200 means. */
static bool shows_packed_clocks(const struct table_row *w, int column)
{
	for (int row = w->c->top; row < w->g->rows.count; row++) {
		const char *text = cell(w->g, row, column);

		if (*text == '0' && strspn(text, "0123456789") == 4 && !text[4])
			return true;
	}
	return false;
}

/*
 * A spreadsheet writes this where it did not find a value, which is not to say that there is none.
 */
static void warn_of_failed_lookup(const struct table_row *w, int column)
{
	for (int row = w->c->top; row < w->g->rows.count; row++)
		if (*cell(w->g, row, column) == '#' && !strcmp(cell(w->g, row, column), "#N/A")) {
			warn_at(row_place(w->g, row),
			        "#N/A under %s is taken as a blank; write the value, or clear the "
			        "cell",
			        column_label(w->g, w->c, column).text);
			return;
		}
}

/* Any word will do as a skill or a shipment, so only here can these be caught. */
static void refuse_failed_formula(const struct table_row *w, int column)
{
	for (int row = w->c->top; row < w->g->rows.count; row++)
		if (is_failed_formula(cell(w->g, row, column)))
			complain(w->r, row_place(w->g, row),
			         "%.20s under %s is a formula that failed; write the value, or "
			         "clear the cell",
			         cell(w->g, row, column), column_label(w->g, w->c, column).text);
}

static bool has_words(struct sample s)
{
	return s.numbers < s.cells && s.flags < s.cells;
}

struct table_row describe_columns(const struct grid *g, const struct columns *c, struct reading *r)
{
	struct table_row w = {g, c, r, "row"};

	NEW(w.column, c->width);
	for (int column = 0; column < c->width; column++) {
		enum cell_kind kind = role_cells(role_of(c, column));

		w.column[column].unit = column_time_or_length(g, c, column);
		if (kind == LOAD_CELLS)
			w.column[column].load = column_load_unit(g, c, column);
		if (kind == PRIORITY_CELLS)
			w.column[column].graded =
			        has_words(take_sample(g, c->top, column, ROLE_NOTE));
		w.packed_clocks |= kind == MOMENT_CELLS && shows_packed_clocks(&w, column);
	}
	return w;
}

struct table_row start_rows(const struct grid *g, const struct columns *c, struct reading *r,
                            bool of_vehicles)
{
	struct table_row w = describe_columns(g, c, r);
	struct marks own[CELL_KINDS] = {0}, file = {0};
	char grouping[CELL_KINDS] = {0};

	w.noun = of_vehicles ? "vehicle" : "stop";
	for (int column = 0; column < c->width; column++)
		weigh_role(&w, column, own, &file);
	for (enum cell_kind kind = AXIS_CELLS; kind < CELL_KINDS; kind++)
		grouping[kind] = grouping_mark(&own[kind], &file, g->separator);
	for (int column = 0; column < c->width; column++) {
		enum role role = role_of(c, column);
		int usual = default_for(c, r, column, of_vehicles);

		w.column[column].grouping = grouping[role_cells(role)];
		if (usual >= 0) {
			w.column[column].usual = strchr(r->overrides->defaults[usual], '=') + 1;
			w.column[column].option = usual;
		}
		if (role > ROLE_POSITION && role != ROLE_NOTE)
			warn_of_failed_lookup(&w, column);
		if (role_cells(role) == TEXT_CELLS && role != ROLE_NOTE && role != ROLE_NAME)
			refuse_failed_formula(&w, column);
	}
	return w;
}
