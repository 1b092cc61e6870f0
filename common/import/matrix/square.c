#include "import/matrix/square.h"

#include "import/detect/layout.h"
#include "import/matrix/costs.h"
#include "model/units.h"

#include <stdio.h>

enum {
	FEWEST_UNMARKED = 4, /* so many rows of as many numbers are a matrix, zeros or not */
	MOST_COLUMNS = 12,   /* that a list of stops without headings might have */
};

struct square {
	struct grid *g;
	struct matrix_frame f;
	struct matrix *m;
	struct ragged rows;
	struct names row_labels, column_labels;
	struct file_line cut;   /* the first row that ends early */
	struct file_line total; /* a row of totals */
	bool sure;              /* that it is a matrix, so that a flaw is an error */
};

static void copy_beside(const struct square *s, int row, struct grid *beside)
{
	grid_add_row(beside, row_place(s->g, row).line);
	for (int column = 0; column < s->f.width; column++) {
		const char *heading = heading_over(s->g, &s->f, column);

		if ((column >= s->f.left && column < s->f.right) || names_total(heading))
			continue;
		if (row != s->f.heading)
			grid_add_cell(beside, cell(s->g, row, column));
		else
			grid_add_cell(beside, column == s->f.label ? "name" : heading);
	}
	if (!END(beside->rows)[-1].used)
		die_at(row_place(s->g, row), "this row of the matrix has no label; add it");
}

static bool has_stops_beside(const struct square *s)
{
	for (int column = 0; column < s->f.width; column++)
		if ((column < s->f.left || column >= s->f.right) &&
		    describes_stops(heading_over(s->g, &s->f, column)))
			return true;
	return false;
}

static bool read_row(struct square *s, struct cost_reader *costs, int row)
{
	const struct grid *g = s->g;
	const struct grid_row *r = &g->rows.at[row];
	const int *start = g->start.at + r->first;
	int end = s->f.right < s->f.width ? MIN(r->used, s->f.right) : r->used;

	while (end > s->f.left && !g->text.at[start[end - 1]])
		end--;

	int length = MAX(end - s->f.left, 0);

	if (length > MOST_MATRIX_NODES + 1 || s->rows.length.count > MOST_MATRIX_NODES + 1)
		die_at(row_place(g, row),
		       "past the limit of %d stops in a matrix; give coordinates instead",
		       MOST_MATRIX_NODES);
	RESERVE(s->rows.value, s->rows.value.count + length + 1);

	double *cost = s->rows.value.at + s->rows.value.count;

	for (int column = s->f.left; column < end; column++)
		if (!read_cost(costs, row, g->text.at + start[column], cost++)) {
			if (!s->sure)
				return false;
			die_at(row_place(g, row),
			       "\"%.40s\" in column %d is not a number; write a cost there, or "
			       "leave it blank if there is no road",
			       cell(g, row, column), column + 1);
		}
	s->rows.value.count += length;
	PUSH(s->rows.length, length);
	if (r->width < s->f.right && !s->cut.file)
		s->cut = row_place(g, row);
	return true;
}

static bool read_rows(struct square *s, struct grid *beside)
{
	const struct matrix_frame *f = &s->f;
	struct cost_reader costs = start_costs(s->g, s->m, f->top, f->left, f->right);
	bool described = has_stops_beside(s);

	for (int column = f->left; column < f->right && f->heading >= 0; column++)
		names_add(&s->column_labels, heading_over(s->g, f, column));
	if (described)
		copy_beside(s, f->heading, beside);
	for (int row = f->top; row >= 0; row = grid_next(s->g, row)) {
		const char *label = cell(s->g, row, MAX(f->label, 0));

		if (is_remark(s->g, row))
			continue;
		if (names_total(label) && names_find(&s->column_labels, label) < 0 &&
		    s->rows.length.count >= f->right - f->left) {
			s->total = row_place(s->g, row);
			continue;
		}
		if (!read_row(s, &costs, row))
			return false;
		if (f->label >= 0)
			names_add(&s->row_labels, label);
		if (described)
			copy_beside(s, row, beside);
	}
	end_costs(&costs);
	return true;
}

/* Makes labels of numbers, unless two are the same or one is not whole. */
static bool take_numbers(struct names *labels, const struct ragged *rows, bool across)
{
	int count = across ? rows->length.at[0] : rows->length.count;
	struct names found = {0};

	for (int i = 0, at = 0; i < count; at += across ? 1 : rows->length.at[i], i++) {
		double number = across || rows->length.at[i] ? rows->value.at[at] : NAN;
		char text[32];

		snprintf(text, sizeof text, "%.0f", number);
		if (number >= 0 && number < 1e15 && number == floor(number))
			names_add(&found, text);
	}

	bool good = found.distinct == count;

	if (good)
		SWAP(struct names, found, *labels);
	names_free(&found);
	return good;
}

/* Drops the first `count` values of the first row, or of all rows. */
static void drop_leading(struct ragged *rows, int count, bool all)
{
	double *to = rows->value.at;
	const double *from = to;

	for (int r = 0; r < rows->length.count; r++) {
		int dropped = all || !r ? count : 0, length = rows->length.at[r] -= dropped;

		memmove(to, from + dropped, length * sizeof *to);
		to += length;
		from += dropped + length;
	}
	rows->value.count = (int)(to - rows->value.at);
}

static void drop_first_name(struct names *names)
{
	struct names rest = {0};

	for (int i = 1; i < names->list.count; i++)
		names_add(&rest, names->list.at[i]);
	names_free(names);
	*names = rest;
}

/* A row or a column too many holds labels that look like costs.  Returns whether one did. */
static bool take_numeric_labels(struct square *s)
{
	struct ragged *rows = &s->rows;
	int count = rows->length.count, widest = 0;

	for (int r = 0; r < count; r++)
		widest = MAX(widest, rows->length.at[r]);
	if (count > 3 && count == widest + 1 && rows->length.at[0] == widest && s->f.heading < 0 &&
	    rows->length.at[count - 1] && take_numbers(&s->column_labels, rows, true)) {
		drop_leading(rows, widest, false);
		memmove(rows->length.at, rows->length.at + 1, --rows->length.count * sizeof(int));
		drop_first_name(&s->row_labels);
		return true;
	}
	if (count > 2 && widest == count + 1 && s->f.label < 0 &&
	    take_numbers(&s->row_labels, rows, false)) {
		drop_leading(rows, 1, true);
		drop_first_name(&s->column_labels);
		return true;
	}
	return false;
}

/* Puts the columns in the order of the rows.  Labels that differ but do not cross go by order. */
static void match_columns(struct square *s)
{
	struct matrix *m = s->m;
	char **row_label = s->row_labels.list.at, **column_label = s->column_labels.list.at;
	int *column = filled(m->n, 0), lost = -1, moved = -1;

	for (int a = 0; a < m->n; a++) {
		bool same = !strcmp(row_label[a], column_label[a]);

		column[a] = same ? a : names_find(&s->column_labels, row_label[a]);
		lost = column[a] < 0 ? a : lost;
		moved = column[a] >= 0 && !same ? a : moved;
	}
	if (moved >= 0 && (lost >= 0 || s->row_labels.distinct < m->n))
		die_at(m->at,
		       "\"%.60s\" is row %d but column %d, and \"%.60s\" has no column of its own; "
		       "label rows and columns alike",
		       row_label[moved], moved + 1, column[moved] + 1,
		       row_label[lost < 0 ? moved : lost]);
	if (moved >= 0)
		order_columns(m, column);
	free(column);
}

/*
 * Under words that name none of its rows, a square may well be a list of stops.  It is a matrix
 * only if its diagonal is all blank, 0 or one stand-in, or if it is symmetric.
 */
static bool may_be_list(const struct square *s)
{
	const struct matrix *m = s->m;
	bool hollow = m->n > 1;

	if (s->sure || s->f.heading < 0 || is_number(heading_over(s->g, &s->f, s->f.right - 1)))
		return false;
	for (int a = 0; a < m->n && hollow; a++) {
		double own = m->cell[a * m->n + a];

		hollow &= !(own > 0 && own < HUGE_VAL) ||
		          (own == *m->cell && own == m->cell[m->n + 1]);
	}
	return !hollow && !is_symmetric(m);
}

/* A few points can form a square by chance; then its diagonal gives it away. */
static bool is_credible(const struct square *s, bool guessed)
{
	const struct matrix *m = s->m;

	for (int a = 0; a < m->n && m->n < FEWEST_UNMARKED && !s->sure; a++)
		if (m->cell[a * m->n + a] > 0 && m->cell[a * m->n + a] < HUGE_VAL)
			return false;
	if (may_be_list(s))
		return false;
	if (has_plain_diagonal(m) || is_symmetric(m))
		return s->sure || m->n > 1;
	if (!s->sure && (guessed || m->n <= MOST_COLUMNS))
		return false;
	warn_at(m->at, "some stops are far from themselves; see that the rows and the columns of "
	               "the matrix are the same stops, in the same order");
	return true;
}

static bool settle_shape(struct square *s)
{
	struct matrix *m = s->m;
	bool guessed = take_numeric_labels(s);
	int rows = s->rows.length.count, columns = s->column_labels.list.count;
	int labels = s->row_labels.list.count;
	int width = s->f.right - s->f.left;

	/* Blanks may end a row, but they must be there: else it is a list with few columns. */
	bool padded = !s->cut.file && width >= rows;

	if (!rows || !square_up(m, &s->rows, padded) || (columns && columns != m->n) ||
	    (labels && labels != m->n)) {
		if (s->sure)
			die_at(s->cut.file ? s->cut : m->at,
			       "the matrix has %d rows and %d columns%s; give each stop a row and "
			       "a column, or see if the file was cut short",
			       rows, width,
			       s->cut.file ? ", and this row ends early" : ", or a longer row");
		return false;
	}
	if (columns && labels)
		match_columns(s);
	SWAP(struct names, m->labels, *(labels ? &s->row_labels : &s->column_labels));
	return is_credible(s, guessed);
}

static enum unit unit_under_heading(const struct square *s)
{
	enum unit found = NO_UNIT;

	for (int row = s->f.heading + 1; row < s->f.top && s->f.heading >= 0; row++)
		for (int column = s->f.left; column < s->f.right; column++) {
			const char *text = cell(s->g, row, column);
			enum unit unit = names_unit(text) ? parse_heading(text).unit : NO_UNIT;

			if (unit && found && unit != found && s->sure)
				die_at(row_place(s->g, row),
				       "column %d is in %s, and those before it in %s; give all "
				       "the costs in one unit",
				       column + 1, unit_name[unit], unit_name[found]);
			found = unit ? unit : found;
		}
	return found;
}

/* A row of units, the corner or a title may state it, as in "km" or "Driving time (min)". */
static enum unit stated_unit(const struct square *s)
{
	enum unit under = unit_under_heading(s);

	if (under)
		return under;
	for (int row = s->f.top - 1; row >= 0; row--) {
		const char *text = cell(s->g, row, 0);

		if ((row != s->f.heading || (s->f.left && !s->f.shift)) && strlen(text) > 1 &&
		    parse_heading(text).unit)
			return parse_heading(text).unit;
	}
	return NO_UNIT;
}

static bool names_a_column(const struct square *s)
{
	for (int a = 0; a < s->m->labels.list.count; a++)
		if (names_find(&s->column_labels, s->m->labels.list.at[a]) >= 0)
			return true;
	return false;
}

bool read_square(struct grid *g, const struct matrix_frame *f, struct matrix *m,
                 struct grid *beside)
{
	struct square s = {.g = g, .f = *f, .m = m, .sure = f->sure || g->rest};
	int rows = g->rows.count - f->top, columns = f->right - f->left;

	if (!f->sure && (g->rest ? columns < rows - 2 : abs(rows - columns) > 2))
		return false;
	*m = (struct matrix){.at = row_place(g, f->top), .unit = stated_unit(&s)};
	*beside = (struct grid){.file = g->file, .separator = g->separator};

	bool good = read_rows(&s, beside) && settle_shape(&s);

	if (good && !f->sure && f->heading >= 0 && s.column_labels.list.count &&
	    !names_a_column(&s))
		doubt_at(row_place(g, f->heading),
		         "these headings name none of the rows, but the table is square, so it is "
		         "taken as a matrix; label its rows and columns alike, or if it lists "
		         "stops, name a column with -c");
	if (good && s.total.file)
		warn_at(s.total, "this row is a total, and is left out");
	if (!good) {
		matrix_free(m);
		grid_free(beside);
	}
	ragged_free(&s.rows);
	names_free(&s.row_labels);
	names_free(&s.column_labels);
	return good;
}
