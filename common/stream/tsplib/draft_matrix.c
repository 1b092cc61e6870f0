/* From the numbers of a matrix, in any of TSPLIB's layouts, to an instance's weights. */
#include "stream/tsplib/draft.h"

/* A cost past the limit stands for a missing road if it is this many times any other. */
#define DWARFS 1000

/* Returns the number of nodes, and makes sure that the matrix has the cells for it. */
static int matrix_size(struct draft *d)
{
	int cells = d->weights.count, n = d->dimension ? d->dimension : d->demands.count;
	struct file_line at = place_of(d, SECTION_WEIGHTS);

	n = MAX(n - count_repeats(d), 0);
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

/* By tiles, since a column's cells lie far apart. */
static bool is_symmetric(const double *cell, size_t n)
{
	enum { TILE = 32 };

	for (size_t top = 0; top < n; top += TILE)
		for (size_t left = 0; left <= top; left += TILE)
			for (size_t a = top; a < MIN(top + TILE, n); a++)
				for (size_t b = left; b < MIN(left + TILE, a); b++)
					if (cell[a * n + b] != cell[b * n + a])
						return false;
	return true;
}

/* Rows that hold the lower triangle are packed in place, which halves the memory needed. */
static double *pack_triangle(double *cell, enum layout layout, int n)
{
	double *triangle = layout & BELOW ? cell : allocate(triangle_index(n, 0), sizeof *cell);
	const double *row = cell;

	for (int a = 0; cell && a < n; a++) { /* a single node may have no cell */
		int below = layout & BELOW ? a : 0, above = layout & ABOVE ? n - 1 - a : 0;
		int diagonal = layout & DIAGONAL ? 1 : 0;

		memmove(triangle + triangle_index(a, 0), row, below * sizeof *row);
		for (int i = 0; i < above && !(layout & BELOW); i++)
			triangle[triangle_index(a, a + 1 + i)] = row[diagonal + i];
		row += below + diagonal + above;
	}
	if (triangle != cell)
		free(cell);
	return reallocate(triangle, triangle_index(n, 0), sizeof *cell);
}

static void refuse_negative(const struct draft *d, const struct instance *in)
{
	for (int a = 0; a < matrix_rows(in); a++)
		for (int b = 0; b < matrix_rows(in); b++)
			if (a != b && matrix_weight(in, a, b) < 0)
				die_at(place_of(d, SECTION_WEIGHTS),
				       "the cost between nodes %d and %d is negative; add one "
				       "constant to all costs, or write inf for a missing road",
				       a + 1, b + 1);
}

/* Other programs write their largest number where there is no road. */
static void close_vast_roads(const struct draft *d, struct instance *in)
{
	double limit = (double)MOST_EDGE_COST / in->scale, most_real = 0, least_vast = HUGE_VAL;
	size_t cells = matrix_cells(in), count = 0;

	for (const double *w = in->weight; w < in->weight + cells; w++)
		if (*w <= limit)
			most_real = MAX(most_real, *w);
		else
			least_vast = MIN(least_vast, *w);
	if (!most_real || least_vast < DWARFS * most_real)
		return;
	for (double *w = in->weight; w < in->weight + cells; w++)
		if (*w > limit && *w < HUGE_VAL) {
			*w = HUGE_VAL;
			count++;
		}
	warn_at(place_of(d, SECTION_WEIGHTS),
	        "costs of %.3g or more are taken as missing roads: %zu of them", least_vast, count);
}

static void take_weights(struct draft *d, struct instance *in)
{
	size_t n = matrix_size(d);
	double *cell = d->weights.at, limit = (double)MOST_EDGE_COST / in->scale;
	bool odd = false;

	if (!n)
		die_at(place_of(d, SECTION_WEIGHTS), "the matrix is empty; add its numbers");
	in->n = (int)n + in->repeats.count;
	d->weights.at = NULL;
	in->one_way = d->layout == SQUARE && (is_fleet_draft(d) || !is_symmetric(cell, n));
	for (size_t v = 0; v < n && in->one_way; v++)
		cell[v * n + v] = 0;
	in->weight = in->one_way ? reallocate(cell, n * n, sizeof *cell)
	                         : pack_triangle(cell, d->layout, (int)n);
	for (const double *w = in->weight, *end = w + matrix_cells(in); w < end; w++)
		odd |= *w < 0 || (*w > limit && *w < HUGE_VAL);
	if (odd) {
		refuse_negative(d, in);
		close_vast_roads(d, in);
	}
	for (size_t i = 0; truncates(d->rounding) && i < matrix_cells(in); i++)
		in->weight[i] = floor(scaled_amount(in->weight[i], in->scale)) / in->scale;
}

void take_matrix(struct draft *d, struct instance *in)
{
	if (!d->stored) {
		take_weights(d, in);
		return;
	}
	if (d->weights.count)
		die_at(place_of(d, SECTION_WEIGHTS),
		       "the matrix has %d numbers too many; remove them", d->weights.count);
	in->n = d->stored->rows + in->repeats.count;
	in->one_way = d->layout == SQUARE;
	SWAP(struct stored_matrix *, in->stored, d->stored);
}
