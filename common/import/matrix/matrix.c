#include "import/matrix/matrix.h"

#include "import/cells/measure.h"
#include "import/matrix/sparse.h"

/* The two ways of a road are the same if they differ by no more than sums of doubles may. */
#define NOISE 1e-12

/* The side of a square of cells that stays in the cache together with its mirror image. */
enum { TILE = 32 };

/* Whether the lengths of the rows change by `step` from `first`. */
static bool is_staircase(const struct ragged *rows, int first, int step)
{
	for (int r = 0; r < rows->length.count; r++)
		if (rows->length.at[r] != first + step * r)
			return false;
	return rows->length.count > 1;
}

/* Whether every row opens, or ends, with what would stand on a diagonal. */
static bool borders_on_diagonal(const struct ragged *rows, bool at_end)
{
	for (int r = 0, start = 0; r < rows->length.count; start += rows->length.at[r++]) {
		double cost = rows->value.at[start + (at_end ? rows->length.at[r] - 1 : 0)];

		if (cost > 0 && cost < HUGE_VAL)
			return false;
	}
	return true;
}

bool square_up(struct matrix *m, struct ragged *rows, bool padded)
{
	int count = rows->length.count, n = count, first_row = 0;
	bool upper = is_staircase(rows, count, -1), lower = is_staircase(rows, 1, 1);

	if ((upper || lower) && !borders_on_diagonal(rows, lower))
		n++, first_row = lower;
	upper |= is_staircase(rows, count - 1, -1);
	lower |= is_staircase(rows, 0, 1);
	for (int r = 0; r < count; r++)
		if (rows->length.at[r] > n ||
		    (rows->length.at[r] < n && !padded && !upper && !lower))
			return false;
	if (n > MOST_MATRIX_NODES)
		die_at(m->at, "past the limit of %d stops in a matrix; give coordinates instead",
		       MOST_MATRIX_NODES);
	m->cell = reallocate(rows->value.at, MAX((size_t)n * n, (size_t)rows->value.count),
	                     sizeof *m->cell);

	/* A row never moves down in memory, so the last goes first. */
	for (int a = n - 1, end = rows->value.count; a >= 0; a--) {
		int r = a - first_row, length = r >= 0 && r < count ? rows->length.at[r] : 0;
		int left = upper ? n - length : 0;
		double *row = m->cell + (size_t)a * n, *from = m->cell + (end -= length);

		if (row + left != from)
			memmove(row + left, from, length * sizeof *row);
		for (int b = 0; b < n - length; b++)
			row[b < left ? b : b + length] = NAN;
	}
	rows->value.at = NULL;
	ragged_free(rows);
	m->n = n;
	return n;
}

bool has_plain_diagonal(const struct matrix *m)
{
	bool constant = true, least = true;

	for (int a = 0; a < m->n; a++) {
		const double *row = m->cell + (size_t)a * m->n;

		constant &= row[a] == m->cell[0];
		for (int b = 0; b < m->n && row[a] > 0 && row[a] < HUGE_VAL; b++)
			least &= !(row[b] >= 0 && row[b] < row[a]);
	}
	return constant || least;
}

static bool differ(double a, double b)
{
	return a != b && !(isnan(a) && isnan(b)) && !(fabs(a - b) <= NOISE * MIN(a, b));
}

bool is_symmetric(const struct matrix *m)
{
	size_t n = m->n;

	for (size_t top = 0; top < n; top += TILE)
		for (size_t left = 0; left <= top; left += TILE)
			for (size_t a = top; a < MIN(top + TILE, n); a++)
				for (size_t b = left; b < MIN(left + TILE, a); b++)
					if (differ(m->cell[a * n + b], m->cell[b * n + a]))
						return false;
	return true;
}

static void select_cells(const struct matrix *m, double **cells, const int *row, int count)
{
	double *from = *cells, *to;

	if (!from)
		return;
	*cells = to = reallocate(NULL, (size_t)count * count, sizeof *to);
	for (int a = 0; a < count; a++)
		for (int b = 0; b < count; b++)
			*to++ = row[a] == row[b] ? 0 : from[cell_index(m, row[a], row[b])];
	free(from);
}

void select_stops(struct matrix *m, const int *row, int count)
{
	bool same = count == m->n;

	for (int a = 0; a < count; a++)
		same &= row[a] == a;
	if (m->roads) {
		lay_out_roads(m, row, count, true);
	} else if (!same) {
		select_cells(m, &m->cell, row, count);
		select_cells(m, &m->other.cell, row, count);
		select_cells(m, &m->road_class, row, count);
		m->triangle = false;
		m->n = count;
	}
	names_free(&m->labels);
	free(m->snap);
	m->snap = NULL;
}

void order_columns(struct matrix *m, const int *column)
{
	double *copy = allocate(m->n, sizeof *copy), *tables[] = {m->cell, m->other.cell};

	for (int t = 0; t < COUNT(tables) && tables[t]; t++)
		for (size_t a = 0; a < (size_t)m->n; a++) {
			double *row = tables[t] + a * m->n;

			memcpy(copy, row, m->n * sizeof *copy);
			for (int b = 0; b < m->n; b++)
				row[b] = copy[column[b]];
		}
	free(copy);
}

static bool is_empty_half(const struct matrix *m, bool upper, bool zeros)
{
	for (size_t a = 0, n = m->n; a < n; a++)
		for (size_t b = upper ? a + 1 : 0; b < (upper ? n : a); b++)
			if (zeros ? m->cell[a * n + b] != 0 : !isnan(m->cell[a * n + b]))
				return false;
	return true;
}

static void mirror(double *cell, size_t n, bool upper)
{
	for (size_t a = 0; a < n && cell; a++)
		for (size_t b = upper ? a + 1 : 0; b < (upper ? n : a); b++)
			cell[a * n + b] = cell[b * n + a];
}

/* Fills one half from the other, if it is all blank or all 0. */
void mirror_triangle(struct matrix *m, struct reading *r)
{
	for (int kind = 0; m->cell && kind < (m->n > 3 ? 4 : 2); kind++) {
		bool upper = kind & 1, zeros = kind & 2;

		if (!is_empty_half(m, upper, zeros) || is_empty_half(m, !upper, zeros))
			continue;
		mirror(m->cell, m->n, upper);
		mirror(m->other.cell, m->n, upper);
		if (zeros)
			warn_at(m->at, "one half of the matrix is all 0, so it is taken as blank; "
			               "fill it in if the costs differ by direction");
		tell(r, ", mirrored");
		return;
	}
}

void settle_matrix(struct matrix *m, struct reading *r)
{
	if (m->roads)
		return;                             /* their reader has seen to both */
	if (!m->served && !(m->assumed && m->unit)) /* a service means each null */
		mirror_triangle(m, r);
	for (size_t a = 0, n = m->n; a < n && r->overrides->zero_is_no_road; a++)
		for (size_t b = 0; b < n; b++)
			if (a != b && m->cell[a * n + b] == 0)
				m->cell[a * n + b] = HUGE_VAL;
}

void swap_measures(struct matrix *m)
{
	assert(m->other.cell);
	SWAP(double *, m->cell, m->other.cell);
	SWAP(enum unit, m->unit, m->other.unit);
	SWAP(int, m->decimals, m->other.decimals);
}

bool are_time_and_length(enum unit a, enum unit b)
{
	return a && b && is_time_unit(a) != is_time_unit(b);
}

/* For each row of m, that of the second: by label if both have labels.  NULL if one has none. */
static int *same_rows(const struct matrix *m, const struct matrix *second)
{
	int *row = filled(m->n, 0);

	for (int a = 0; a < m->n; a++) {
		const char *label = m->labels.list.count ? m->labels.list.at[a] : NULL;
		bool in_order = !label || !second->labels.list.count ||
		                !strcmp(label, second->labels.list.at[a]);

		if ((row[a] = in_order ? a : names_find(&second->labels, label)) < 0) {
			free(row);
			return NULL;
		}
	}
	return row;
}

bool pair_matrices(struct matrix *m, struct matrix *second, struct reading *r)
{
	if (m->n != second->n || m->other.unit || second->other.unit ||
	    !are_time_and_length(m->unit, second->unit) || !same_snaps(m->snap, second->snap, m->n))
		return false;

	int *row = same_rows(m, second);

	if (!row)
		return false;
	make_square(m);
	make_square(second);
	if (!m->labels.list.count)
		SWAP(struct names, m->labels, second->labels);
	if (!m->snap)
		SWAP(struct snap *, m->snap, second->snap);
	select_stops(second, row, m->n);
	m->other = (struct second_measure){second->cell, second->unit, second->decimals};
	second->cell = NULL;
	if (!m->road_class)
		SWAP(double *, m->road_class, second->road_class);
	if (is_length_unit(m->unit) != wants_distances(r->overrides)) {
		swap_measures(m);
		m->assumed = second->assumed;
	}
	matrix_free(second);
	free(row);
	return true;
}

void ragged_free(struct ragged *rows)
{
	free(rows->value.at);
	free(rows->length.at);
	*rows = (struct ragged){0};
}

void matrix_free(struct matrix *m)
{
	free(m->cell);
	free(m->other.cell);
	free(m->road_class);
	free(m->snap);
	road_list_free(m->roads);
	names_free(&m->labels);
	*m = (struct matrix){0};
}
