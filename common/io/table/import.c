#include "io/table/import.h"

#include "io/table/cells.h"

#include <limits.h>

enum role { X, Y, Z, LATITUDE, LONGITUDE, NAME, ID, DEMAND, CAPACITY, ROLES, UNUSED = ROLES };

/* A table's distances are kept to at least this many parts of its extent. */
#define RESOLUTION 1e6

struct table {
	struct cells cells;
	struct draft draft;
	VEC(char *) heading; /* the last row of text before the data */
	long heading_line;
	int column[ROLES]; /* -1 where there is none */
	int width, rows;
	int_vec cost_column; /* of a matrix */
	int decimals;        /* the most that any coordinate or cost has */
	double x_sum;
};

/* A heading may carry a unit, as in "Demand (kg)". */
static enum role role_of(const char *heading)
{
	static const char *const words[ROLES] = {
	        " X X_COORD XCOORD X_COORDINATE COORD_X POS_X X_POS EASTING EAST X_KM X_M ",
	        " Y Y_COORD YCOORD Y_COORDINATE COORD_Y POS_Y Y_POS NORTHING NORTH Y_KM Y_M ",
	        " Z Z_COORD ZCOORD Z_COORDINATE COORD_Z POS_Z Z_POS ",
	        " LAT LATITUDE STOP_LAT LAT_DEG ",
	        " LON LONG LNG LONGITUDE STOP_LON LON_DEG ",
	        " NAME NAMES STOP_NAME CUSTOMER_NAME LABEL ",
	        (" STOP CITY TOWN PLACE LOCATION CUSTOMER CLIENT ADDRESS SITE ID NODE NO NR NUMBER "
	         "INDEX CUST_NO STOP_ID CUSTOMER_ID "),
	        " DEMAND DEMANDS LOAD QUANTITY QTY WEIGHT DELIVERY DEMAND_KG WEIGHT_KG ",
	        " CAPACITY ",
	};
	char key[KEY_BYTES + 2] = " ";
	enum role role = 0;

	canonical_key(key + 1, heading, strcspn(heading, "(["));
	memcpy(key + strlen(key), " ", 2);
	while (role < ROLES && !strstr(words[role], key))
		role++;
	return role;
}

static bool is_number(const char *text)
{
	struct number number;

	return parse_number(text, (struct place){0}, NULL, &number);
}

static int count_numbers(const struct cells *c)
{
	int count = 0;

	for (int i = 0; i < c->start.count; i++)
		count += is_number(cell(c, i));
	return count;
}

static void keep_heading(struct table *t)
{
	while (t->heading.count)
		free(t->heading.at[--t->heading.count]);
	for (int i = 0; i < t->cells.start.count; i++)
		PUSH(t->heading, copy_text(cell(&t->cells, i)));
	t->heading_line = t->cells.at.line;
}

static bool names_axes(const struct table *t)
{
	int axes = 0;

	for (int i = 0; i < t->heading.count; i++)
		axes += role_of(t->heading.at[i]) <= LONGITUDE;
	return axes >= 2;
}

/* Skips the titles and stops at the first record of data. */
static void find_data(struct table *t)
{
	struct cells *c = &t->cells;

	while (next_record(c)) {
		int numbers = count_numbers(c);

		/* A matrix may head its columns with numbers, after an empty corner. */
		if (numbers >= (names_axes(t) ? 1 : 2) &&
		    (*cell(c, 0) || t->heading.count > 1 || numbers < 3))
			return;
		if (!names_axes(t))
			keep_heading(t);
	}
	die_at((struct place){c->at.file, 0},
	       "no instance here, and no rows of numbers; a table needs x and y, latitude and "
	       "longitude, or a matrix of distances");
}

static void assign_role(struct table *t, int column, bool matrix)
{
	struct place at = {t->cells.at.file, t->heading_line};
	const char *heading = t->heading.at[column];
	enum role role = role_of(heading);
	char key[KEY_BYTES];

	if (matrix) { /* its other headings are the names of stops */
		if (role == DEMAND && (column < 2 || column == t->heading.count - 1))
			t->column[role] = column;
		return;
	}
	canonical_key(key, heading, strlen(heading));

	const char *refused = !strcmp(key, "DISTANCE") ? NULL : unsolved_constraint(key);

	if (refused)
		die_at(at,
		       "the column \"%s\" asks for %s, which tourmerge does not solve; remove it "
		       "to solve without",
		       heading, refused);
	if (role != UNUSED && role != ID && t->column[role] >= 0)
		die_at(at, "the columns \"%s\" and \"%s\" mean the same; remove or rename one",
		       t->heading.at[t->column[role]], heading);
	if (role == UNUSED && *heading)
		warn_at(at, "the column \"%s\" is not used; tm-cat(1) lists those that are",
		        heading);
	else if (role != UNUSED && (t->column[role] < 0 || !is_number(cell(&t->cells, column))))
		t->column[role] = column;
}

static void plan_by_heading(struct table *t)
{
	int *column = t->column;
	struct place at = {t->cells.at.file, t->heading_line};

	t->width = t->heading.count;
	for (int i = 0; i < t->width; i++)
		assign_role(t, i, false);
	if (column[NAME] < 0)
		column[NAME] = column[ID];
	if (column[LATITUDE] >= 0 && column[LONGITUDE] >= 0) {
		if (column[X] >= 0 || column[Y] >= 0)
			die_at(at, "both x, y and latitude, longitude are given; remove one pair");
		column[X] = column[LATITUDE];
		column[Y] = column[LONGITUDE];
		column[Z] = -1;
		t->draft.metric = GEOM;
	} else if (column[X] < 0 || column[Y] < 0) {
		die_at(at, "the header needs both x and y, or both latitude and longitude");
	} else if (column[Z] >= 0) {
		t->draft.metric = EUC_3D;
	}
}

/* Without known headings, all the numbers are read, and their shape tells later what they are. */
static void plan_by_shape(struct table *t)
{
	const struct cells *c = &t->cells;

	t->width = MAX(c->start.count, t->heading.count > 2 ? t->heading.count : 0);
	t->draft.metric = EXPLICIT;
	for (int i = 0; i < t->heading.count && t->heading.count == t->width; i++)
		assign_role(t, i, true);
	if (t->column[DEMAND] != 0 &&
	    (!is_number(cell(c, 0)) || (t->heading.count == t->width && !*t->heading.at[0])))
		t->column[NAME] = 0;
	else if (!is_number(cell(c, t->width - 1)) && c->start.count == t->width)
		t->column[NAME] = t->width - 1;
	for (int i = 0; i < t->width; i++)
		if (i != t->column[NAME] && i != t->column[DEMAND])
			PUSH(t->cost_column, i);
}

static struct number number_at(struct table *t, int column, const char *what)
{
	const struct cells *c = &t->cells;
	const char *name = cell(c, t->column[NAME]);

	if (!*cell(c, column))
		die_at(c->at, "%s%scolumn %d is empty; write %s there, or remove the row", name,
		       *name ? ": " : "", column + 1, what);
	return need_number(cell(c, column), c->at, &t->draft.notation, what);
}

static double length_at(struct table *t, int column, const char *what)
{
	struct number number = number_at(t, column, what);

	t->decimals = MAX(t->decimals, -number.exponent);
	return number.value;
}

static void read_loads(struct table *t, struct row row)
{
	struct draft *d = &t->draft;

	if (t->column[DEMAND] >= 0) {
		row.demand = (struct number){.exact = true};
		if (t->rows > 1 || *cell(&t->cells, t->column[DEMAND])) /* the depot needs none */
			row.demand = number_at(t, t->column[DEMAND], "a demand");
		PUSH(d->demands, row);
	}
	if (*cell(&t->cells, t->column[CAPACITY])) {
		struct number capacity = number_at(t, t->column[CAPACITY], "the capacity");

		if (d->line[KEY_CAPACITY] && capacity.value != d->capacity.value)
			die_at(t->cells.at, "a mixed fleet is not solved; give one capacity");
		d->capacity = capacity;
		d->line[KEY_CAPACITY] = row.line;
	}
}

static void read_record(struct table *t)
{
	const struct cells *c = &t->cells;
	struct draft *d = &t->draft;
	struct row row = {.node = ++t->rows, .line = c->at.line};
	bool matrix = d->metric == EXPLICIT;

	if (t->rows > MOST_NODES || t->cost_column.count > MOST_MATRIX_NODES)
		die_at(c->at, "past the limit of %d stops, or %d in a matrix; split the table",
		       MOST_NODES, MOST_MATRIX_NODES);
	if (c->start.count > t->width)
		die_at(c->at,
		       "the row has %d cells and the table %d columns; put quotes round a cell "
		       "that holds the separator",
		       c->start.count, t->width);
	for (int i = 0; i < t->cost_column.count; i++) {
		const char *text = cell(c, t->cost_column.at[i]);
		bool blank_diagonal = i + 1 == t->rows && t->cost_column.count > 3 &&
		                      (!*text || !strcmp(text, "-"));

		PUSH(d->weights,
		     blank_diagonal ? 0 : length_at(t, t->cost_column.at[i], "a number"));
	}
	if (!matrix) {
		row.point.x = length_at(t, t->column[X], "a coordinate");
		row.point.y = length_at(t, t->column[Y], "a coordinate");
		row.point.z = t->column[Z] < 0 ? 0 : length_at(t, t->column[Z], "a coordinate");
		PUSH(d->coords, row);
		t->x_sum += row.point.x;
	}
	read_loads(t, row);
	if (t->column[NAME] >= 0) {
		row.name = clean_text(cell(c, t->column[NAME]));
		PUSH(d->names, row);
	}
}

/* A stop may be called Total too, but it has a place that is not the sum of the others. */
static bool is_total(const struct table *t)
{
	const char *x = cell(&t->cells, t->column[X]);
	char key[KEY_BYTES];
	struct number number;

	canonical_key(key, cell(&t->cells, 0), strlen(cell(&t->cells, 0)));
	if (t->column[X] < 0 || (strcmp(key, "TOTAL") != 0 && strcmp(key, "SUM") != 0))
		return false;
	return !*x || (t->rows > 1 && parse_number(x, t->cells.at, NULL, &number) &&
	               fabs(number.value - t->x_sum) <= 1e-9 * (1 + fabs(t->x_sum)));
}

/* Whether the first of the columns just counts the rows. */
static bool counts_rows(const double *number, int rows, int columns)
{
	for (int i = 0; i < rows; i++)
		if (number[(size_t)i * columns] != number[0] + i)
			return false;
	return number[0] == 0 || number[0] == 1;
}

static bool is_matrix(const double *number, int rows, int columns)
{
	for (int i = 0; i < rows && rows == columns && rows <= 3; i++)
		if (number[i * columns + i] != 0)
			return false;
	return rows == columns;
}

/* The columns of a matrix must be its rows, if they have the same names at all. */
static void check_matrix_names(struct table *t)
{
	struct draft *d = &t->draft;

	for (int i = 0; i < t->rows && t->heading.count == t->width; i++) {
		struct row row = {.node = i + 1, .line = t->heading_line};

		row.name = clean_text(t->heading.at[t->cost_column.at[i]]);
		if (t->column[NAME] < 0) {
			PUSH(d->names, row);
			continue;
		}
		for (int k = 0; k < t->rows && strcmp(row.name, d->names.at[i].name) != 0; k++)
			if (!strcmp(row.name, d->names.at[k].name))
				die_at((struct place){d->start.file, row.line},
				       "\"%s\" is column %d but row %d; put both in one order",
				       row.name, i + 1, k + 1);
		free(row.name);
	}
}

static void settle_shape(struct table *t)
{
	struct draft *d = &t->draft;
	int columns = t->cost_column.count;
	const double *number = d->weights.at;

	if (is_matrix(number, t->rows, columns)) {
		d->line[SECTION_WEIGHTS] = d->start.line;
		check_matrix_names(t);
		return;
	}
	if (columns != 2 && (columns != 3 || !counts_rows(number, t->rows, columns)))
		die_at(d->start,
		       "%d rows of %d numbers are neither x and y nor a square matrix; add a "
		       "header that names the columns, such as name,x,y,demand",
		       t->rows, columns);
	if (t->heading.count == t->width)
		warn_at((struct place){d->start.file, t->heading_line},
		        "unknown headings, so the numbers are taken as x and y; head them latitude "
		        "and longitude if they are that");
	for (int i = 0; i < t->rows; i++) {
		const double *end = number + (size_t)(i + 1) * columns;

		PUSH(d->coords, (struct row){i + 1, d->start.line, .point = {end[-2], end[-1], 0}});
	}
	d->metric = EUC_2D;
}

/* A power of ten that keeps the data's decimals, as far as the limit on costs allows. */
static double choose_scale(const struct table *t)
{
	const struct draft *d = &t->draft;
	double extent = 0, scale = pow(10, MIN(t->decimals, 100));

	for (int i = 0; i < d->weights.count && d->metric == EXPLICIT; i++)
		extent = fmax(extent, d->weights.at[i]);
	for (int i = 0; i < d->coords.count; i++) {
		struct point p = d->coords.at[i].point, q = d->coords.at[0].point;

		extent = fmax(extent, fabs(p.x - q.x) + fabs(p.y - q.y) + fabs(p.z - q.z));
	}
	if (extent < 1e-100 || extent > 1e100)
		return 1;
	while (d->metric != EXPLICIT && extent * scale < RESOLUTION)
		scale *= 10;
	while (extent * scale * (d->metric == EXPLICIT ? 1 : 4) > (double)MOST_EDGE_COST)
		scale /= 10;
	return pow(10, round(log10(scale)));
}

static char *name_from_path(const char *path)
{
	const char *slash = strrchr(path, '/');
	char *name = clean_text(slash ? slash + 1 : path), *dot = strrchr(name, '.');

	if (dot)
		*dot = '\0';
	return name;
}

struct draft read_table(struct source *src)
{
	struct table t = {.cells = cells_open(src)};
	struct draft *d = &t.draft;

	for (int role = 0; role < ROLES; role++)
		t.column[role] = -1;
	find_data(&t);
	d->start = t.cells.at;
	if (names_axes(&t))
		plan_by_heading(&t);
	else
		plan_by_shape(&t);
	do {
		if (t.rows && is_total(&t))
			warn_at(t.cells.at, "this row is a total, and is left out");
		else if (*cell(&t.cells, 0) != '#' || count_numbers(&t.cells))
			read_record(&t);
	} while (next_record(&t.cells));
	if (d->metric == EXPLICIT)
		settle_shape(&t);
	d->name = name_from_path(src->at.file);
	d->dimension = t.rows;
	d->axes = axis_count(d->metric);
	d->scale = d->metric == GEOM ? 0 : choose_scale(&t);
	d->line[KEY_METRIC] = d->start.line;
	d->line[SECTION_COORDS] = d->coords.count ? d->start.line : 0;
	d->line[SECTION_DEMANDS] = d->demands.count ? d->start.line : 0;
	while (t.heading.count)
		free(t.heading.at[--t.heading.count]);
	free(t.heading.at);
	free(t.cost_column.at);
	cells_close(&t.cells);
	return t.draft;
}

void choose_depot(struct draft *d, const char *stop)
{
	struct mention depot = {-1, (int)MIN(d->start.line, INT_MAX)};

	for (int i = 0; i < d->names.count; i++)
		if (!strcmp(d->names.at[i].name, stop)) {
			if (depot.node >= 0)
				die_at(d->start,
				       "several stops are called \"%s\"; give -d a number", stop);
			depot.node = d->names.at[i].node;
		}
	if (depot.node < 0 && !is_number(stop))
		die_at(d->start, "no stop is called \"%s\"; give -d a stop's name or number", stop);
	if (depot.node < 0)
		depot.node = need_whole(stop, d->start, "the depot's number", 0, MOST_NODES);
	if (!d->demands.count)
		warn_at(d->start, "a tour without demands has no depot, so -d has no effect");
	d->depots.count = 0;
	PUSH(d->depots, depot);
}
