#include "io/tsplib/draft.h"

struct place place_of(const struct draft *d, enum keyword key)
{
	return d->line[key] ? (struct place){d->start.file, d->line[key]} : d->start;
}

static struct place at_line(const struct draft *d, long line)
{
	return (struct place){d->start.file, line};
}

static void settle_metric(const struct draft *d, struct instance *in)
{
	in->metric = d->metric;
	if (!d->line[KEY_METRIC]) {
		in->metric = d->line[SECTION_WEIGHTS] ? EXPLICIT : d->axes == 3 ? EUC_3D : EUC_2D;
		if (d->coords.count && in->metric != EXPLICIT)
			warn_at(d->start,
			        "no EDGE_WEIGHT_TYPE, so %s is taken; add the line if not",
			        metric_name[in->metric]);
	}

	const char *name = metric_name[in->metric];

	if (!d->line[SECTION_WEIGHTS] && !d->line[SECTION_COORDS] && !d->type && !d->dimension)
		die_at(d->start, "a header, but no rows of numbers; see if the file was cut short");
	if (!d->line[in->metric == EXPLICIT ? SECTION_WEIGHTS : SECTION_COORDS])
		die_at(d->start, "the instance has no %s; add it, or see if the file was cut short",
		       in->metric == EXPLICIT ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION");
	if (in->metric != EXPLICIT && d->line[SECTION_WEIGHTS])
		die_at(place_of(d, SECTION_WEIGHTS),
		       "a matrix, but EDGE_WEIGHT_TYPE is %s; make it EXPLICIT, or remove the "
		       "matrix",
		       name);
	if (in->metric != EXPLICIT && d->coords.count && d->axes != axis_count(in->metric))
		die_at(at_line(d, d->coords.at[0].line),
		       "%d coordinates, but %s takes %d; mend the rows or EDGE_WEIGHT_TYPE",
		       d->axes, name, axis_count(in->metric));
	in->scale = d->scale ? d->scale : d->exact ? 1000 : 1;
	if (d->scale && is_geographic(in))
		die_at(place_of(d, KEY_SCALE), "%s has its own unit and takes no SCALE; remove it",
		       name);
}

/* Returns the number of nodes, and makes sure that the matrix has the cells for it. */
static int matrix_size(struct draft *d)
{
	int cells = d->weights.count, n = d->dimension ? d->dimension : d->demands.count;
	struct place at = place_of(d, SECTION_WEIGHTS);

	if (!n && (!d->layout || d->layout == SQUARE))
		n = (int)sqrt(cells);
	else if (!n)
		n = (int)sqrt(2.0 * cells) + !(d->layout & DIAGONAL);
	if (n > MOST_MATRIX_NODES)
		die_at(place_of(d, KEY_DIMENSION),
		       "DIMENSION %d is past the limit of %d for a matrix; give coordinates "
		       "instead",
		       n, MOST_MATRIX_NODES);
	if (!d->layout && cells != n * n)
		die_at(at, "the matrix is not square, and could be either triangle; add "
		           "EDGE_WEIGHT_FORMAT, or see if the file was cut short");
	if (!d->layout)
		d->layout = SQUARE;

	int need = d->layout == SQUARE ? n * n : n * (n - 1) / 2 + (d->layout & DIAGONAL ? n : 0);

	if (cells != need)
		die_at(at,
		       "the matrix has %d numbers, but %d nodes need %d; check DIMENSION and "
		       "EDGE_WEIGHT_FORMAT, or see if the file was cut short",
		       cells, n, need);
	return n;
}

static void check_symmetry(const struct draft *d, int n)
{
	const double *cell = d->weights.at;

	for (int a = 0; a < n; a++)
		for (int b = 0; b < a; b++)
			if (cell[a * n + b] != cell[b * n + a])
				die_at(place_of(d, SECTION_WEIGHTS),
				       "the matrix is asymmetric: from node %d to %d costs %.15g, "
				       "and back %.15g; only symmetric costs are solved, so make "
				       "them equal",
				       a + 1, b + 1, cell[a * n + b], cell[b * n + a]);
}

/* Rows that hold the lower triangle are packed in place, which halves the memory needed. */
static double *take_triangle(struct draft *d, int n)
{
	double *cell = d->weights.at;
	double *triangle = d->layout & BELOW ? cell : allocate(triangle_index(n, 0), sizeof *cell);

	if (d->layout == SQUARE)
		check_symmetry(d, n);
	for (int a = 0, next = 0; a < n; a++) {
		int skip = !(d->layout & DIAGONAL), end = d->layout & ABOVE ? n : a + 1 - skip;

		for (int b = d->layout & BELOW ? 0 : a + skip; b < end; b++, next++) {
			if (a == b || (d->layout == SQUARE && b > a))
				continue;
			if (cell[next] < 0)
				die_at(place_of(d, SECTION_WEIGHTS),
				       "the cost between nodes %d and %d is negative; add one "
				       "constant to all costs",
				       a + 1, b + 1);
			triangle[triangle_index(a, b)] = cell[next];
		}
	}
	if (triangle != cell)
		free(cell);
	d->weights.at = NULL;
	return reallocate(triangle, triangle_index(n, 0), sizeof *cell);
}

/* Nodes count from 0 if any row says 0, else from 1. */
static int first_number(const struct draft *d)
{
	const row_vec *lists[] = {&d->coords, &d->display, &d->demands, &d->names};

	for (int k = 0; k < COUNT(lists); k++)
		for (int i = 0; i < lists[k]->count; i++)
			if (!lists[k]->at[i].node)
				return 0;
	return 1;
}

static int node_index(const struct draft *d, int number, long line, int base, int n)
{
	if (number < base || number - base >= n)
		die_at(at_line(d, line),
		       "node %d is outside %d to %d; mend its number or DIMENSION", number, base,
		       n - 1 + base);
	return number - base;
}

/* Renumbers the rows from 0, and checks that no node has two. */
static void index_rows(const struct draft *d, row_vec *rows, int base, int n)
{
	int *row_of = filled(n, -1);

	for (int i = 0; i < rows->count; i++) {
		struct row *row = &rows->at[i];
		int v = node_index(d, row->node, row->line, base, n);

		if (row_of[v] >= 0)
			die_at(at_line(d, row->line),
			       "node %d is listed twice, first on line %ld; give each its own "
			       "number",
			       row->node, rows->at[row_of[v]].line);
		row_of[row->node = v] = i;
	}
	free(row_of);
}

static void need_rows(const struct draft *d, const row_vec *rows, enum keyword section, int need,
                      int n)
{
	if (rows->count < MAX(need, 1))
		die_at(rows->count ? at_line(d, rows->at[rows->count - 1].line)
		                   : place_of(d, section),
		       "the %s end after %d of DIMENSION %d nodes; add the rest, mend DIMENSION, "
		       "or see if the file was cut short",
		       section == SECTION_DEMANDS ? "demands" : "coordinates", rows->count, n);
}

static void take_points(struct draft *d, struct instance *in, int base)
{
	enum keyword section = d->line[SECTION_COORDS] ? SECTION_COORDS : SECTION_DISPLAY;
	row_vec *rows = section == SECTION_COORDS ? &d->coords : &d->display;

	if (!d->line[section])
		return;
	need_rows(d, rows, section, in->n, in->n);
	index_rows(d, rows, base, in->n);
	NEW(in->point, in->n);
	for (const struct row *row = rows->at; row != END(*rows); row++) {
		struct point p = row->point;

		if (in->metric == GEOM && (fabs(p.x) > 90 || fabs(p.y) > 360))
			die_at(at_line(d, row->line),
			       "latitude %g and longitude %g are not on the globe; are they "
			       "swapped?",
			       p.x, p.y);
		if (fmax(fmax(fabs(p.x), fabs(p.y)), fabs(p.z)) > 1e100)
			die_at(at_line(d, row->line),
			       "a coordinate is past the limit of 10^100; use a larger unit");
		in->point[row->node] =
		        (struct point){p.x, p.y, axis_count(in->metric) == 3 ? p.z : 0};
	}
}

static int64_t whole_load(struct number load, int decimals, struct place at)
{
	int64_t whole = load.digits;

	if (whole < 0)
		die_at(at, "a negative demand is a pickup, which is not solved; remove it");
	for (int shift = load.exponent + decimals; shift > 0 && whole <= MOST_LOAD; shift--)
		whole = whole > MOST_LOAD / 10 ? INT64_MAX : whole * 10;
	if (!load.exact || load.exponent < -MOST_DECIMALS || whole > MOST_LOAD)
		die_at(at,
		       "%.17g is past the limits for a load, %d decimals and 18 digits; round it",
		       load.value, MOST_DECIMALS);
	return whole;
}

static void take_demands(struct draft *d, struct instance *in, int base)
{
	if (!d->line[SECTION_DEMANDS])
		die_at(d->start,
		       "the CVRP has no DEMAND_SECTION; add it, or see if the file was cut short");
	if (!d->line[KEY_CAPACITY] || d->capacity.value <= 0)
		die_at(place_of(d, d->line[KEY_CAPACITY] ? KEY_CAPACITY : SECTION_DEMANDS),
		       "demands need a capacity above zero; add a CAPACITY line, or use tm-cat -C");
	need_rows(d, &d->demands, SECTION_DEMANDS, in->n - (in->n > 1), in->n);
	index_rows(d, &d->demands, base, in->n);
	in->decimals = CLAMP(-d->capacity.exponent, 0, MOST_DECIMALS);
	for (int i = 0; i < d->demands.count; i++)
		in->decimals =
		        CLAMP(-d->demands.at[i].demand.exponent, in->decimals, MOST_DECIMALS);
	in->capacity = whole_load(d->capacity, in->decimals, place_of(d, KEY_CAPACITY));
	NEW(in->demand, in->n);
	for (const struct row *row = d->demands.at; row != END(d->demands); row++) {
		struct place at = at_line(d, row->line);

		in->demand[row->node] = whole_load(row->demand, in->decimals, at);
		if (row->node == in->depot &&
		    d->demands.count < in->n) /* only it may be left out */
			need_rows(d, &d->demands, SECTION_DEMANDS, in->n, in->n);
		if (row->node == in->depot && row->demand.digits)
			die_at(at, "the depot has a demand; make it 0, or name the right depot");
		if (in->demand[row->node] > in->capacity)
			die_at(at,
			       "demand %.15g is over the capacity of %.15g; raise the capacity or "
			       "split the order",
			       row->demand.value, d->capacity.value);
	}
}

static void take_routing(struct draft *d, struct instance *in, int base)
{
	const struct mention *depot = d->depots.at;
	bool loads = d->line[SECTION_DEMANDS];

	if (d->depots.count > 1)
		die_at(at_line(d, depot[1].line), "several depots are not solved; keep one");
	if (d->type == TYPE_TSP && loads)
		die_at(place_of(d, SECTION_DEMANDS),
		       "demands, but TYPE is TSP; make it CVRP, or remove them");
	if (d->type == TYPE_CVRP || loads || (!d->type && d->line[KEY_CAPACITY])) {
		in->depot =
		        d->depots.count ? node_index(d, depot->node, depot->line, base, in->n) : 0;
		in->fleet = d->vehicles;
		take_demands(d, in, base);
	} else if (d->vehicles > 1) {
		die_at(place_of(d, KEY_VEHICLES),
		       "several vehicles without demands are not solved; add a DEMAND_SECTION and "
		       "a CAPACITY, or remove the line");
	} else if (d->capacity.digits) {
		warn_at(place_of(d, KEY_CAPACITY), "a capacity means nothing without demands");
	}
}

static void take_fixed(const struct draft *d, struct instance *in, int base)
{
	struct fault fault;

	for (int i = 0; i < d->fixed.count; i += 2) {
		const struct mention *end = &d->fixed.at[i];

		if (i + 1 == d->fixed.count)
			die_at(at_line(d, end->line), "a fixed edge has one end; give it two");
		if (!fix_edge(in, node_index(d, end[0].node, end[0].line, base, in->n),
		              node_index(d, end[1].node, end[1].line, base, in->n), &fault))
			die_at(at_line(d, end->line), "%s", fault.text);
	}
}

static void take_names(struct draft *d, struct instance *in, int base)
{
	in->name = copy_text(d->name && *d->name ? d->name : "unnamed");
	in->comment = d->comment.count ? copy_text(d->comment.at) : NULL;
	if (!d->names.count)
		return;
	index_rows(d, &d->names, base, in->n);
	NEW(in->node_name, in->n);
	for (struct row *row = d->names.at; row != END(d->names); row++)
		if (*row->name)
			SWAP(char *, in->node_name[row->node], row->name);
}

struct instance draft_instance(struct draft *d)
{
	struct instance in = {.depot = -1};
	int base = first_number(d);

	check_notation(&d->notation);
	settle_metric(d, &in);
	if (in.metric == EXPLICIT) {
		in.n = matrix_size(d);
		if (!in.n)
			die_at(place_of(d, SECTION_WEIGHTS),
			       "the matrix is empty; add its numbers");
		in.weight = take_triangle(d, in.n);
	} else {
		in.n = d->dimension ? d->dimension : d->coords.count;
	}
	take_points(d, &in, base);
	take_routing(d, &in, base);
	take_fixed(d, &in, base);
	take_names(d, &in, base);
	return in;
}

void draft_free(struct draft *d)
{
	for (int i = 0; i < d->names.count; i++)
		free(d->names.at[i].name);
	free(d->name);
	free(d->comment.at);
	free(d->coords.at);
	free(d->display.at);
	free(d->demands.at);
	free(d->names.at);
	free(d->depots.at);
	free(d->fixed.at);
	free(d->tour.at);
	free(d->weights.at);
}
