#include "bound/lp/factor.h"

#include "base/sort.h"

#include <math.h>

/* A pivot is at least this share of the largest term in its row, and at least this large. */
#define PIVOT_SHARE 0.1
#define LEAST_PIVOT 1e-8

/* Work for each term that elimination touches, where a term of a solve counts 1. */
enum { TERM_WORK = 6 };

struct elimination {
	struct factor *f;
	int pivots;
	int *step;          /* each column's pivot, or -1 */
	int *length;        /* of each row */
	int *position;      /* a row's position in the column being changed, or -1 */
	struct heap rows;   /* by their length when last looked at */
	int_vec singletons; /* columns that had one term left */
	term_vec taken;     /* the pivot's row */
};

struct factor factor_new(int size)
{
	struct factor f = {.size = size};

	NEW(f.row, size);
	NEW(f.rank, size);
	NEW(f.inverse, size);
	NEW(f.column, size);
	NEW(f.pattern, size);
	return f;
}

void factor_free(struct factor *f)
{
	for (int i = 0; i < f->size; i++) {
		free(f->column[i].at);
		free(f->pattern[i].at);
	}
	free(f->column);
	free(f->pattern);
	free(f->row);
	free(f->rank);
	free(f->inverse);
	sparse_free(&f->lower_columns);
	sparse_free(&f->lower_rows);
	sparse_free(&f->upper_columns);
	sparse_free(&f->upper_rows);
}

/* Moves a row's terms out of the columns. */
static void take_row(struct elimination *e, int row)
{
	const int_vec *pattern = &e->f->pattern[row];

	e->taken.count = 0;
	for (int i = 0; i < pattern->count; i++) {
		term_vec *column = &e->f->column[pattern->at[i]];
		int at = 0;

		while (at < column->count && column->at[at].index != row)
			at++;
		e->f->work += TERM_WORK + at;
		if (at == column->count)
			continue;
		PUSH(e->taken, (struct term){pattern->at[i], column->at[at].value});
		column->at[at] = column->at[--column->count];
	}
}

/* The shortest column whose term is large enough, or NULL. */
static const struct term *choose_pivot(const struct elimination *e)
{
	const term_vec *column = e->f->column;
	const struct term *best = NULL;
	double least = LEAST_PIVOT;

	for (const struct term *t = e->taken.at; t != END(e->taken); t++)
		least = MAX(least, PIVOT_SHARE * fabs(t->value));
	for (const struct term *t = e->taken.at; t != END(e->taken); t++)
		if (fabs(t->value) >= (column[t->index].count ? least : LEAST_PIVOT) &&
		    (!best || column[t->index].count < column[best->index].count))
			best = t;
	return best;
}

static void subtract_column(struct elimination *e, int target, const term_vec *from, double times)
{
	term_vec *column = &e->f->column[target];
	int kept = 0;

	for (int i = 0; i < column->count; i++)
		e->position[column->at[i].index] = i;
	for (const struct term *t = from->at; t != END(*from); t++)
		if (e->position[t->index] >= 0) {
			column->at[e->position[t->index]].value -= times * t->value;
		} else {
			PUSH(*column, (struct term){t->index, -times * t->value});
			PUSH(e->f->pattern[t->index], target);
			e->length[t->index]++;
		}
	for (int i = 0; i < column->count; i++) {
		struct term t = column->at[i];

		e->position[t.index] = -1;
		if (fabs(t.value) > NEGLIGIBLE)
			column->at[kept++] = t;
		else
			e->length[t.index]--;
	}
	e->f->work += (int64_t)TERM_WORK * column->count;
	column->count = kept;
}

/* A row without a pivot is left out, and keeps the rank `size`. */
static void eliminate_row(struct elimination *e, int row)
{
	struct factor *f = e->f;

	take_row(e, row);
	f->rank[row] = f->size;

	const struct term *pivot = choose_pivot(e);

	if (!pivot)
		return;

	term_vec *column = &f->column[pivot->index];

	for (const struct term *t = e->taken.at; t != END(e->taken); t++) {
		if (t == pivot)
			continue;
		PUSH(f->upper_rows.term, (struct term){t->index, t->value / pivot->value});
		if (column->count)
			subtract_column(e, t->index, column, t->value / pivot->value);
		if (f->column[t->index].count == 1)
			PUSH(e->singletons, t->index);
	}
	for (const struct term *t = column->at; t != END(*column); t++) {
		PUSH(f->lower_columns.term, (struct term){t->index, t->value / pivot->value});
		heap_set(&e->rows, t->index, --e->length[t->index]);
	}
	column->count = 0;
	end_line(&f->upper_rows);
	end_line(&f->lower_columns);
	f->inverse[e->pivots] = 1 / pivot->value;
	f->row[e->pivots] = row;
	f->rank[row] = e->step[pivot->index] = e->pivots++;
}

/* Columns of one term go first, as they make no fill; then the shortest row. */
static void eliminate(struct elimination *e)
{
	while (e->rows.count || e->singletons.count) {
		int row = -1;

		if (e->singletons.count) {
			const term_vec *c = &e->f->column[e->singletons.at[--e->singletons.count]];

			if (c->count == 1)
				row = c->at[0].index;
		} else {
			row = heap_pop(&e->rows).item;
		}
		if (row >= 0 && e->f->rank[row] < 0)
			eliminate_row(e, row);
	}
}

static void load(struct elimination *e, const struct sparse *columns, const int *basis)
{
	struct factor *f = e->f;

	for (int i = 0; i < f->size; i++) {
		f->column[i].count = f->pattern[i].count = 0;
		f->rank[i] = -1;
	}
	for (int c = 0; c < f->size; c++) {
		const struct term *end = line_at(columns, basis[c] + 1);

		for (const struct term *t = line_at(columns, basis[c]); t < end; t++) {
			PUSH(f->column[c], *t);
			PUSH(f->pattern[t->index], c);
		}
		if (f->column[c].count == 1)
			PUSH(e->singletons, c);
	}
	for (int i = 0; i < f->size; i++)
		heap_set(&e->rows, i, e->length[i] = f->pattern[i].count);
	sparse_clear(&f->lower_columns);
	sparse_clear(&f->upper_rows);
	f->work = (int64_t)TERM_WORK * TERM_WORK * f->size;
}

static void renumber(struct elimination *e, int *basis)
{
	struct factor *f = e->f;

	for (struct term *t = f->lower_columns.term.at; t != END(f->lower_columns.term); t++)
		t->index = f->rank[t->index];
	for (struct term *t = f->upper_rows.term.at; t != END(f->upper_rows.term); t++)
		t->index = e->step[t->index];
	sparse_transpose(&f->lower_rows, &f->lower_columns, f->size);
	sparse_transpose(&f->upper_columns, &f->upper_rows, f->size);
	for (int c = 0; c < f->size; c++)
		e->position[e->step[c]] = basis[c];
	memcpy(basis, e->position, f->size * sizeof *basis);
}

bool factorise(struct factor *f, const struct sparse *columns, int *basis, int first_slack)
{
	struct elimination e = {.f = f,
	                        .step = filled(f->size, -1),
	                        .length = filled(f->size, 0),
	                        .position = filled(f->size, -1),
	                        .rows = heap_new(f->size)};

	load(&e, columns, basis);
	eliminate(&e);
	if (e.pivots == f->size)
		renumber(&e, basis);
	for (int c = 0, row = 0; c < f->size; c++)
		if (e.step[c] < 0) {
			while (f->rank[row] < f->size)
				row++;
			basis[c] = first_slack + row++;
		}
	free(e.step);
	free(e.length);
	free(e.position);
	free(e.singletons.at);
	free(e.taken.at);
	heap_free(&e.rows);
	return e.pivots == f->size;
}

int factor_solve(const struct factor *f, bool row, double *x)
{
	const struct sparse *forward = row ? &f->upper_rows : &f->lower_columns;
	const struct sparse *back = row ? &f->lower_rows : &f->upper_columns;
	int work = f->size;

	for (int k = 0; k < f->size; k++)
		if (fabs(x[k]) > NEGLIGIBLE) {
			work += add_line(forward, k, -x[k], x);
			x[k] *= f->inverse[k];
		}
	for (int k = f->size - 1; k >= 0; k--)
		if (fabs(x[k]) > NEGLIGIBLE)
			work += add_line(back, k, -x[k], x);
	return work;
}
