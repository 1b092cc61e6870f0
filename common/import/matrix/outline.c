#include "import/matrix/outline.h"

#include "import/detect/layout.h"
#include "import/matrix/costs.h"

/* No more columns than this stand on either side of the costs. */
enum { MOST_BESIDE = 12 };

static int count_cells(const struct grid *g, int row, bool costs)
{
	int count = 0;

	for (int column = 0; column < g->rows.at[row].used; column++) {
		const char *text = cell(g, row, column);

		count += costs ? opens_number(text) && is_cost(text) : !is_cost(text);
	}
	return count;
}

static bool counts_on(const struct grid *g, int row)
{
	for (int column = 2; column < g->rows.at[row].used; column++)
		if (is_number(cell(g, row, column)) &&
		    strtod(cell(g, row, column), NULL) !=
		            strtod(cell(g, row, column - 1), NULL) + 1)
			return false;
	return true;
}

static bool is_rule(const char *text)
{
	return !text[strspn(text, "-=:+_ –—─")];
}

/* Without labels, a triangle's first row may be all dashes.  The next has a cost and then none. */
static bool opens_triangle(const struct grid *g, int row)
{
	const char *below = cell(g, row + 1, 0);

	return is_number(below) && strtod(below, NULL) != 0 &&
	       strtod(cell(g, row + 1, 1), NULL) == 0 && strcmp(below, cell(g, row - 1, 1)) != 0;
}

bool is_subheading(const struct grid *g, int row)
{
	int units = 0, words = 0;
	bool varied = false;

	for (int column = 1; column < g->rows.at[row].used; column++) {
		const char *text = cell(g, row, column);

		if (is_rule(text))
			continue;
		if (opens_number(text))
			return false;
		if (!names_unit(text))
			words++;
		else if (units++)
			varied |= strcmp(text, cell(g, row, column - 1)) != 0;
	}
	if (units || words) /* stops may be called H, M and S */
		return units > 2 * words && row && (!varied || count_cells(g, row - 1, false) > 1);

	return is_rule(cell(g, row, 0)) && !opens_triangle(g, row);
}

static int row_under(const struct grid *g, int row)
{
	for (row++; row < g->rows.count && (is_remark(g, row) || is_subheading(g, row));)
		row++;
	return row;
}

/* A row with numbers may be labels: it has words, or a blank corner, where costs stand below. */
static bool holds_labels(const struct grid *g, int row)
{
	int next = row_under(g, row);
	const char *corner = cell(g, row, 0), *below = cell(g, next, 0);

	if (next == g->rows.count)
		return false;
	if (!*corner && *below)
		return !is_cost(below) || *cell(g, next, 1) || counts_on(g, row);
	for (int column = 0; column < g->rows.at[row].used; column++)
		if (!is_cost(cell(g, row, column)) && is_number(cell(g, next, column)))
			return !column ||
			       !strcmp(cell(g, row, column), cell(g, next + column - 1, 0)) ||
			       describes_stops(cell(g, row, column)) ||
			       names_total(cell(g, row, column));
	return false;
}

/* Over rows with labels, a heading may lack the corner, or have a column that a triangle lacks. */
static bool heads_matrix(const struct grid *g, int row, int top, int width)
{
	const char *first = cell(g, top, 0);
	int used = g->rows.at[row].used,
	    slack = count_cells(g, top, false) || !strcmp(first, cell(g, row, 0));

	return count_cells(g, row, false) > 1 && used >= width - slack &&
	       (g->rest || used <= width + 1 - (g->separator == ' ' && !slack));
}

static bool find_top(const struct grid *g, struct matrix_frame *f)
{
	int top = 0, least = 1;

	for (int row = 0; row < g->rows.count && least < 2; row++)
		least += count_cells(g, row, true) > 1;

	/* A title may have numbers too, but its row is short, and no triangle grows from it. */
	while (top < g->rows.count &&
	       (count_cells(g, top, true) < least ||
	        (top + 1 < g->rows.count && g->rows.at[top].used + 2 < g->rows.at[top + 1].used)))
		top++;
	if (top == g->rows.count)
		return false;

	int width = grid_width(g, top);

	f->heading = holds_labels(g, top) ? top : -1;
	for (int row = top - 1; row >= 0 && f->heading < 0; row--)
		if (!is_subheading(g, row) && heads_matrix(g, row, top, width))
			f->heading = row;
	while (f->heading < 0 && top > 0 && top + 1 < g->rows.count &&
	       g->rows.at[top - 1].used < g->rows.at[top].used &&
	       g->rows.at[top - 1].used + 2 >= g->rows.at[top].used &&
	       g->rows.at[top].used + 1 == g->rows.at[top + 1].used &&
	       count_cells(g, top - 1, false) == count_cells(g, top, false))
		top--;
	f->top = f->heading < 0 ? top : row_under(g, f->heading);
	while (f->top < g->rows.count && is_remark(g, f->top))
		f->top++;
	f->width = width;
	return f->top < g->rows.count;
}

bool describes_stops(const char *heading)
{
	struct heading h = parse_heading(heading);

	for (enum role role = 0; role < ROLE_DEPOT; role++)
		if (heading_match(&h, role) >= LIKELY)
			return true;
	return false;
}

static bool holds_words(const struct grid *g, const struct matrix_frame *f, int column)
{
	int words = 0, others = 0;

	for (int row = f->top; row < g->rows.count; row++)
		if (*cell(g, row, column))
			is_cost(cell(g, row, column)) ? others++ : words++;
	return words && words >= others;
}

static bool labels_a_row(const struct grid *g, const struct matrix_frame *f, const char *text)
{
	for (int row = f->top; row < g->rows.count; row++)
		if (!strcmp(cell(g, row, 0), text) || !strcmp(cell(g, row, 1), text))
			return true;
	return false;
}

static bool stands_beside(const struct grid *g, const struct matrix_frame *f, int column)
{
	const char *heading = heading_over(g, f, column);
	int row = f->top;

	if (names_total(heading)) /* its own row, if any, is the last */
		return column == f->width - 1;
	if (describes_stops(heading))
		return !labels_a_row(g, f, heading);
	while (row < g->rows.count && !*cell(g, row, column))
		row++;
	return holds_words(g, f, column) ||
	       (!*heading && (f->heading >= 0 || row == g->rows.count));
}

/* How many rows have the label of a column of costs in this column. */
static int count_matches(const struct grid *g, const struct matrix_frame *f,
                         const struct names *labels, int column)
{
	int count = 0;

	for (int row = f->top; row < g->rows.count; row++)
		count += *cell(g, row, column) && names_find(labels, cell(g, row, column)) >= 0;
	return count;
}

static void find_labels(const struct grid *g, struct matrix_frame *f)
{
	struct names labels = {0};
	int most = 0;

	for (int column = f->left; column < f->right; column++)
		names_enter(&labels, heading_over(g, f, column));
	f->label = -1;
	for (int column = 0; column < f->width; column++) {
		if (column >= f->left && column < f->right)
			continue;

		int matches = count_matches(g, f, &labels, column);
		const char *heading = heading_over(g, f, column);
		bool usable = *cell(g, f->top, column) && !names_total(heading) &&
		              !describes_stops(heading);

		if (usable &&
		    (matches > most || f->label < 0 ||
		     (!most && holds_words(g, f, column) && !holds_words(g, f, f->label))))
			f->label = column, most = matches;
	}
	f->sure = most > 1 && g->rows.count - f->top <= 2 * (f->right - f->left) &&
	          2 * most > MIN(g->rows.count - f->top, f->right - f->left);
	names_free(&labels);
}

/* A square with zeros down its diagonal is a matrix, even of places called North and East. */
static bool is_hollow(const struct grid *g, const struct matrix_frame *f)
{
	int zeros = 0, described = 0;

	for (int column = 0; column < f->width && f->width == g->rows.count - f->top; column++) {
		zeros += is_listed(" 0 0.0 0,0 ", cell(g, f->top + column, column));
		described += describes_stops(heading_over(g, f, column));
	}
	return zeros == f->width && zeros > 3 && described <= 2;
}

bool find_frame(const struct grid *g, struct matrix_frame *f)
{
	*f = (struct matrix_frame){0};
	if (!find_top(g, f))
		return false;

	const char *corner = cell(g, f->heading, 0), *first = cell(g, f->top, 0);

	if (f->heading >= 0) {
		int used = g->rows.at[f->heading].used;

		f->shift = *corner &&
		           ((used == f->width - 1 && (!is_cost(first) || !strcmp(corner, first))) ||
		            (!strcmp(corner, first) && !is_cost(first) &&
		             strcmp(cell(g, f->heading, 1), first) != 0));
		f->width = used + (f->shift || (used < f->width && holds_words(g, f, used)));
	}
	if (is_hollow(g, f)) {
		f->right = f->width;
		f->label = -1;
		return f->sure = true;
	}
	for (f->right = f->width;
	     f->right > MAX(f->width - MOST_BESIDE, 0) && stands_beside(g, f, f->right - 1);)
		f->right--;
	for (int column = 0; column < MIN(f->right, MOST_BESIDE); column++)
		if (holds_words(g, f, column) ||
		    (column <= f->left + (f->heading >= 0) && stands_beside(g, f, column)))
			f->left = column + 1;
	if (!f->left && *first && !f->shift && !strcmp(first, cell(g, f->heading, 1)))
		f->left = 1; /* id,101,102 */
	find_labels(g, f);
	return f->left < f->right;
}
