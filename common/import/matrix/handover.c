/* From a matrix to an instance's weights, and to the table of its profile. */
#include "import/matrix/matrix.h"
#include "model/units.h"

/* A cost past the limit is a missing road if it is this many times any cost within it. */
#define DWARFING 1e3

/* The roads from two stops at one place differ by at most this share of the longest. */
#define TWIN_SHARE 0.05

/* Comparing two rows takes linear time, so only so many zeros are looked into. */
enum { MOST_ZEROS_TRIED = 1000 };

static int row_length(const struct matrix *m, int a)
{
	return m->triangle ? a : m->n;
}

/* Clears the diagonal, and returns the least cost that stands for a missing road. */
static double find_threshold(struct matrix *m, struct cost_range *range)
{
	double least_huge = HUGE_VAL, most_huge = 0;

	for (int a = 0; a < m->n && !m->triangle; a++) {
		range->diagonal = fmax(range->diagonal, m->cell[cell_index(m, a, a)]);
		m->cell[cell_index(m, a, a)] = 0;
	}
	for (const double *c = m->cell, *end = c + cell_count(m); c < end; c++)
		if (*c >= 0 && *c <= (double)MOST_EDGE_COST)
			range->most = MAX(range->most, *c);
		else if (*c > 0 && *c < HUGE_VAL)
			least_huge = MIN(least_huge, *c), most_huge = MAX(most_huge, *c);
		else
			range->missing++;
	if (most_huge && range->most && least_huge >= DWARFING * range->most) {
		range->missing++;
		return least_huge;
	}
	range->most = MAX(range->most, most_huge);
	return HUGE_VAL;
}

static void mark_missing(const struct instance *in, struct matrix *m, struct cost_range *range)
{
	double threshold = find_threshold(m, range), *cell = m->cell;
	int from = 0, to = 0;

	if (!range->missing)
		return;
	range->missing = 0;
	for (int a = 0; a < m->n; a++)
		for (int b = 0; b < row_length(m, a); b++, cell++) {
			if (*cell >= 0 && *cell < threshold)
				continue;
			if (!range->missing)
				from = a, to = b;
			range->missing += 1 + m->triangle;
			*cell = HUGE_VAL;
		}
	warn_at(m->at, "%zu %s missing and will not be used, such as from %s to %s", range->missing,
	        range->missing == 1 ? "road is" : "roads are", node_label(in, from).text,
	        node_label(in, to).text);
}

static bool are_at_one_place(const struct matrix *m, int a, int b, double slack)
{
	for (int c = 0; c < m->n; c++) {
		double from_a = c == a ? 0 : m->cell[cell_index(m, a, c)],
		       from_b = c == b ? 0 : m->cell[cell_index(m, b, c)];

		if (from_a != from_b && fabs(from_a - from_b) > slack)
			return false;
	}
	return true;
}

/* Adjacency tables write 0 for no road.  A true 0 joins two stops that have the same roads. */
static void doubt_zeros(const struct instance *in, const struct matrix *m, double most)
{
	const double *cell = m->cell;
	int tried = 0;

	for (int a = 0; a < m->n && tried < MOST_ZEROS_TRIED; a++)
		for (int b = 0; b < row_length(m, a); b++, cell++) {
			if (*cell != 0 || a == b || tried++ >= MOST_ZEROS_TRIED ||
			    are_at_one_place(m, a, b, TWIN_SHARE * most + pow(10, -m->decimals)))
				continue;
			warn_at(m->at,
			        "the road from %s to %s costs 0, and is taken as free, though they "
			        "are not one place; if 0 means that there is no road, give -Z",
			        node_label(in, a).text, node_label(in, b).text);
			return;
		}
}

struct cost_range hand_over_matrix(struct instance *in, struct matrix *m)
{
	struct cost_range range = {0};

	assert(m->cell && m->n == in->n);
	mark_missing(in, m, &range);
	if (!m->served)
		doubt_zeros(in, m, range.most);
	in->metric = EXPLICIT;
	in->one_way = !m->triangle && !is_symmetric(m);
	for (int a = 1; a < m->n && !in->one_way && !m->triangle; a++)
		memmove(m->cell + triangle_index(a, 0), m->cell + (size_t)a * m->n,
		        a * sizeof *m->cell);
	in->weight = reallocate(m->cell, matrix_cells(in), sizeof *m->cell);
	m->cell = NULL;
	return range;
}

void convert_weights(struct instance *in, const struct matrix *m, enum unit unit)
{
	if (!in->weight || !unit || !in->unit || unit == in->unit || m->assumed ||
	    are_time_and_length(unit, in->unit))
		return;

	double from = unit_size(in->unit), to = unit_size(unit);

	for (double *w = in->weight, *end = w + matrix_cells(in); w < end; w++)
		*w = round(*w * in->scale) * from / (in->scale * to);
	in->scale = in->scale * to / from;
	in->unit = unit;
}

static double most_other(const struct matrix *m)
{
	double most = 0;

	for (const double *c = m->other.cell, *end = c + cell_count(m); c < end; c++)
		if (*c < HUGE_VAL)
			most = MAX(most, *c);
	return most * unit_size(m->other.unit);
}

double other_rate(const struct matrix *m)
{
	double rate = 1, most = most_other(m);
	double grain = unit_size(m->other.unit) / pow(10, MIN(m->other.decimals, MOST_DECIMALS));

	while (rate < 1000 && fabs(remainder(grain * rate, 1)) > 1e-9 * grain * rate)
		rate *= 10;
	while (most * rate > UINT32_MAX)
		rate /= 10;
	return rate;
}

uint32_t *hand_over_other(const struct matrix *m, double rate)
{
	uint32_t *table = allocate((size_t)m->n * m->n, sizeof *table);
	double factor = unit_size(m->other.unit) * rate;

	if (round(most_other(m) * rate) > UINT32_MAX)
		die_at(m->at,
		       "a road of %.15g %s is too long to keep; leave it blank if there is none",
		       most_other(m) / unit_size(m->other.unit), unit_name[m->other.unit]);
	for (int a = 0; a < m->n; a++)
		for (int b = 0; b < m->n; b++) {
			double cell = a == b ? 0 : m->other.cell[cell_index(m, a, b)];

			table[(size_t)a * m->n + b] =
			        cell >= 0 && cell < HUGE_VAL ? (uint32_t)round(cell * factor) : 0;
		}
	return table;
}
