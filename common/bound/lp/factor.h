/*
 * The sparse factors L D U of a simplex basis.  Rows and columns are renumbered in the order of
 * the pivots, and both solves work in those numbers.
 */
#ifndef BOUND_LP_FACTOR_H
#define BOUND_LP_FACTOR_H

#include "bound/lp/sparse.h"

#include <stdbool.h>
#include <stdint.h>

/* Smaller numbers are taken for what rounding left of a zero. */
#define NEGLIGIBLE 1e-11

struct factor {
	int size;
	int *row, *rank; /* the row of each pivot, and the pivot of each row */
	double *inverse; /* of each pivot */
	struct sparse lower_columns, lower_rows, upper_columns, upper_rows;
	int64_t work; /* what the last factoring took */

	/* The part not yet eliminated; kept for its memory. */
	term_vec *column;
	int_vec *pattern; /* for each row, the columns that have or once had a term in it */
};

struct factor factor_new(int size);
void factor_free(struct factor *f);

/*
 * Factors the listed columns, and puts the list in the order of the pivots.  If they are
 * dependent it returns false, and has replaced some: row i's slack is column first_slack + i.
 */
bool factorise(struct factor *f, const struct sparse *columns, int *basis, int first_slack);

/* Replaces x by B^-1 x, or a row by x B^-1, and returns the work done. */
int factor_solve(const struct factor *f, bool row, double *x);

#endif
