#include "import/detect/layout.h"

#include "import/cells/angle.h"
#include "import/cells/times.h"
#include "import/detect/rules.h"

enum { MOST_TITLES = 100, LAST_ROWS = 10 /* where a total that sums the positions may stand */ };

/* Headings of numbers that are surely no coordinates. */
static const char no_lengths[] = " zip zipcode postcode postal plz phone tel telephone mobile "
                                 "order year price priority population cost max time speed visits ";

/* A position counts as two. */
static int count_numbers(const struct grid *g, int row)
{
	int count = 0;

	for (int column = 0; column < g->rows.at[row].used; column++) {
		struct angle angle;
		struct coordinates position;

		count += parse_angle(cell(g, row, column), &angle)         ? 1
		         : parse_position(cell(g, row, column), &position) ? 2
		                                                           : 0;
	}
	return count;
}

int count_placed_rows(const struct grid *g)
{
	int top = 0;

	while (top < MIN(g->rows.count, MOST_TITLES) && count_numbers(g, top) < 2)
		top++;
	return g->rows.count - (top < g->rows.count ? top : 1);
}

static bool lists_units(const struct grid *g, int row)
{
	for (int column = 0; column < g->rows.at[row].used; column++) {
		const char *text = cell(g, row, column);

		if (*text && (!strchr("([", *text) || strpbrk(text, "0123456789")) &&
		    (!column || !names_unit(text)))
			return false;
	}
	return true;
}

/* "#4 Lane" is a stop, and so is "#Mill,," with the cells of one. */
bool is_remark(const struct grid *g, int row)
{
	const char *first = cell(g, row, 0);
	int dashes = 0;

	if (!strncmp(first, "```", 3) || lists_units(g, row))
		return true;
	if (*first == '#')
		return !is_digit(first[1]) && !count_numbers(g, row) &&
		       (!is_letter(first[1]) || g->separator == ' ' || g->rows.at[row].width == 1);
	for (int column = 0; column < g->rows.at[row].used; column++) {
		const char *text = cell(g, row, column);

		if (text[strspn(text, "-=:+ ")])
			return false;
		dashes = MAX(dashes, (int)strlen(text));
	}
	return dashes > 2;
}

static struct columns try_heading(const struct grid *g, const struct reading *r, int row)
{
	struct columns c = no_columns(g, row, row + 1);
	struct fault tie;

	assign_roles(g, &c, r, &tie);
	return c;
}

/* Columns chosen by number say nothing of which row is the heading. */
static bool has_headed_position(const struct grid *g, const struct columns *c)
{
	for (enum role role = 0; role <= ROLE_POSITION; role++)
		if (c->of[role] >= 0 && (!*cell(g, c->heading, c->of[role]) ||
		                         is_number(cell(g, c->heading, c->of[role]))))
			return false;
	return has_position(c);
}

static int find_position_heading(const struct grid *g, const struct reading *r)
{
	for (int row = 0; row < MIN(g->rows.count, MOST_TITLES); row++) {
		if (2 * count_numbers(g, row) >= g->rows.at[row].used)
			continue;

		struct columns c = try_heading(g, r, row);

		if (has_headed_position(g, &c))
			return row;
	}
	return -1;
}

bool heads_positions(const struct grid *g, const struct reading *r)
{
	return find_position_heading(g, r) >= 0;
}

/* How many cells of a row are headings that we know. */
static int count_known(const struct grid *g, const struct reading *r, int row)
{
	struct columns c = try_heading(g, r, row);
	int known = 0;

	for (int column = 0; column < c.width; column++) {
		struct heading h = parse_heading(cell(g, row, column));

		known += role_of(&c, column) != ROLE_NOTE ||
		         heading_match(&h, ROLE_NAME) >= (r->has_vehicles ? LIKELY : CERTAIN);
	}
	return known;
}

static struct columns find_heading(const struct grid *g, struct reading *r)
{
	int heading = find_position_heading(g, r), top = 0, most = 0;

	if (heading >= 0)
		return no_columns(g, heading, heading + 1);
	for (; top < g->rows.count && count_numbers(g, top) < 2; top++) {
		int known =
		        top >= MOST_TITLES || count_numbers(g, top) ? 0 : count_known(g, r, top);

		if (known > most && g->rows.at[top].used >= grid_width(g, top) - 1)
			most = known, heading = top;
	}
	if (heading >= 0)
		return no_columns(g, heading, heading + 1);
	if (top == g->rows.count) {
		complain(
		        r, row_place(g, -1),
		        "no instance here, and no rows of numbers; a table needs x and y, latitude "
		        "and longitude, or a matrix of distances (addresses are not looked up)");
		if (!r->overrides->map)
			stop_if_bad(r);
		return no_columns(g, 0, 1);
	}
	if (top && g->rows.at[top - 1].used == grid_width(g, top) && !count_numbers(g, top - 1))
		return no_columns(g, top - 1, top);
	return no_columns(g, -1, top);
}

/* The heading again, as where files were joined; or units or more headings right under it. */
static bool is_subheading(const struct grid *g, const struct columns *c, int row, bool first)
{
	int same = 0, units = 0, filled_cells = 0;

	for (int column = 0; column < g->rows.at[row].used; column++) {
		const char *text = cell(g, row, column);

		same += !strcmp(text, cell(g, c->heading, column));
		if (first && *text && role_of(c, column) < ROLE_DEPOT) {
			struct heading h = parse_heading(text);

			filled_cells++;
			units += names_unit(text) || (!strcmp(text, "-") && !*cell(g, row, 0)) ||
			         (heading_match(&h, role_of(c, column)) &&
			          !strpbrk(text, "0123456789"));
		}
	}
	return c->heading >= 0 && (same == c->width || (units && units == filled_cells));
}

static void take_units(const struct grid *g, struct columns *c)
{
	if (c->heading >= 0 && c->top < g->rows.count &&
	    (lists_units(g, c->top) || is_subheading(g, c, c->top, true)))
		c->units = g->rows.at[c->top];
	for (enum role role = 0; role < ROLES; role++)
		c->unit[role] = column_time_or_length(g, c, c->of[role]);
}

/* A stop may be called Total too, but it has a place that is not the sum of the others. */
static bool is_total(const struct grid *g, const struct columns *c, int row, int end)
{
	int column = -1, label = 0;
	struct number number;
	double sum = 0;

	while (!*cell(g, row, label))
		label++;

	for (int role = ROLE_POSITION; role >= 0; role--)
		column = c->of[role] < 0 ? column : c->of[role];
	if (end == c->top ||
	    (row < g->rows.count - LAST_ROWS && opens_number(cell(g, row, column))) ||
	    !names_total(cell(g, row, label)))
		return false;
	if (column < 0)
		return row == g->rows.count - 1 &&
		       (c->of[ROLE_DEMAND] >= 0 || count_numbers(g, row) < 2);
	if (!*cell(g, row, column) || column == label)
		return true;
	for (int above = c->top; above < end; above++)
		if (parse_number(cell(g, above, column), (struct file_line){0}, NULL, &number))
			sum += number.value;
	return end > c->top + 1 &&
	       parse_number(cell(g, row, column), (struct file_line){0}, NULL, &number) &&
	       fabs(number.value - sum) <= 1e-9 * (1 + fabs(sum));
}

void drop_other_rows(struct grid *g, const struct columns *c, const char *what)
{
	int kept = c->top, last = g->rows.count - 1;

	if (last > c->top && g->rows.at[last].width == 1 && !strcmp(cell(g, last, 0), "EOF"))
		g->rows.count--;
	for (int row = c->top; row < g->rows.count; row++)
		if (is_total(g, c, row, kept))
			warn_at(row_place(g, row), "this row is a total, and is left out");
		else if (!is_remark(g, row) && !is_subheading(g, c, row, kept == c->top))
			g->rows.at[kept++] = g->rows.at[row];
	g->rows.count = kept;
	if (kept == c->top)
		die_at(row_place(g, c->heading),
		       "headings, but no %s under them; see if the file was cut short", what);
}

static bool counts_rows(const struct grid *g, const struct columns *c, int column)
{
	double first = strtod(cell(g, c->top, column), NULL);

	for (int row = c->top; row < g->rows.count; row++)
		if (strtod(cell(g, row, column), NULL) != first + (row - c->top))
			return false;
	return first <= 1 || g->rows.count - c->top > 3;
}

static void take_pair(const struct grid *g, struct columns *c, int first, int second)
{
	struct angle a = {0}, b = {0};

	parse_angle(cell(g, c->top, first), &a);
	parse_angle(cell(g, c->top, second), &b);
	if (a.marked || b.marked) {
		c->of[ROLE_LATITUDE] = a.axis == EAST_WEST ? second : first;
		c->of[ROLE_LONGITUDE] = a.axis == EAST_WEST ? first : second;
		return;
	}
	c->of[ROLE_X] = first;
	c->of[ROLE_Y] = second;
}

/* Two columns of numbers, perhaps after one that names or counts the rows, are the position. */
static void guess_position(const struct grid *g, struct columns *c, struct reading *r)
{
	int_vec numeric = {0};

	for (int column = 0; column < c->width && !has_position(c); column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));

		if (!is_free(c, column) || heading_match(&h, ROLE_DEMAND) ||
		    has_word(&h, no_lengths) || is_time_unit(h.unit) ||
		    (heading_match(&h, ROLE_NAME) && *h.whole && c->width > 2))
			continue;
		if (column_fits(g, c, column, ROLE_POSITION))
			c->of[ROLE_POSITION] = column;
		else if (column_fits(g, c, column, ROLE_LATITUDE))
			PUSH(numeric, column);
	}

	int count = has_position(c) ? 0 : numeric.count;

	if (count == 2 || (count == 3 && counts_rows(g, c, numeric.at[0])))
		take_pair(g, c, numeric.at[count - 2], numeric.at[count - 1]);
	else if (count > 2 && c->of[ROLE_DEMAND] < 0 &&
	         (c->heading < 0 || !(r->has_matrix || r->lists > 1)))
		complain(r, row_place(g, c->top),
		         "%d rows of %d numbers are neither x and y nor a square matrix; add a "
		         "header such as name,x,y,demand, or name the columns, as in -c x=%d -c "
		         "y=%d",
		         g->rows.count - c->top, count, numeric.at[count > 3] + 1,
		         numeric.at[1 + (count > 3)] + 1);
	free(numeric.at);
}

/* Above rows without a heading, a stop that lacks its position looks just like a title. */
static void warn_of_title(const struct grid *g, const struct columns *c)
{
	int row = c->top - 1;

	if (c->heading < 0 && row >= 0 && !is_remark(g, row) &&
	    (c->of[ROLE_NAME] >= 0 || g->rows.at[row].width > 1) &&
	    strtod(cell(g, row, 0), NULL) != g->rows.count - c->top)
		warn_at(row_place(g, row),
		        "\"%.60s\" is taken for a title; if it is a stop, give its position",
		        cell(g, row, 0));
}

/* In "# x y" the sign is a cell that the rows lack; R and pandas give row numbers no heading. */
static void align_heading(struct grid *g, struct columns *c)
{
	int surplus = c->heading < 0 ? 0 : c->width - grid_width(g, c->top);
	bool marked = surplus == 1 && g->separator == ' ' && !strcmp(cell(g, c->heading, 0), "#");
	bool indexed = surplus == -1 && is_number(cell(g, c->top, 0)) && counts_rows(g, c, 0) &&
	               g->rows.at[c->top].used > c->width &&
	               g->rows.at[c->heading].width == c->width && g->rows.count - c->top > 1;

	if (!marked && !indexed)
		return;

	struct grid_row *heading = &g->rows.at[c->heading];

	if (indexed) { /* its cells move to the end of the list, after an empty one */
		int first = g->start.count;

		PUSH(g->start, g->text.count - 1);
		for (int column = 0; column < c->width; column++) {
			int start = g->start.at[heading->first + column];

			PUSH(g->start, start);
		}
		heading->first = first;
	}
	heading->first += marked;
	c->width = heading->used = heading->width = c->width - surplus;
}

/* Where blanks separate, the words by which a row is too long belong to one name. */
static void join_names(struct grid *g, const struct columns *c)
{
	int width = c->width;

	for (int row = c->top; row < g->rows.count && c->heading < 0; row++)
		width = count_numbers(g, row) < 2 ? width : MIN(width, g->rows.at[row].used);
	for (int row = c->top; row < g->rows.count && g->separator == ' '; row++) {
		struct grid_row *r = &g->rows.at[row];
		int first = is_number(cell(g, row, 0)), *start = g->start.at + r->first + first;
		int surplus = MAX(r->used - width, 0), words = 0;

		while (first + words < r->used && !opens_number(cell(g, row, first + words)))
			words++;
		if (!surplus || words <= surplus)
			continue;
		for (int i = 1; i <= surplus; i++)
			g->text.at[start[i] - 1] = ' ';
		r->used = r->width = width;
		memmove(start + 1, start + 1 + surplus, (width - first - 1) * sizeof *start);
	}
}

struct columns lay_out_stops(struct grid *g, struct reading *r)
{
	struct fault tie;

	grid_hold_all(g);

	struct columns c = find_heading(g, r);

	align_heading(g, &c);
	join_names(g, &c);
	c.all_depots = heads_depots(g, &c, r);
	assign_roles(g, &c, r, &tie);
	take_units(g, &c);
	drop_other_rows(g, &c, "stops");
	if (c.heading < 0)
		c.width = grid_width(g, c.top);
	if (*tie.text)
		complain(r, row_place(g, c.heading), "%s", tie.text);
	if ((c.of[ROLE_LATITUDE] < 0) != (c.of[ROLE_LONGITUDE] < 0))
		complain(r, row_place(g, c.heading),
		         "the header needs both latitude and longitude; name the other with -c "
		         "%s=HEADING",
		         role_name(c.of[ROLE_LATITUDE] < 0 ? ROLE_LATITUDE : ROLE_LONGITUDE));
	assign_rules(g, &c, r);
	if (!has_position(&c) && c.of[ROLE_LATITUDE] == c.of[ROLE_LONGITUDE])
		guess_position(g, &c, r);
	assign_name(g, &c);
	assign_shipment(g, &c);
	warn_of_title(g, &c);
	return c;
}
