/*
 * The dual simplex method, with steepest-edge pricing (Forrest and Goldfarb) and a ratio test
 * that flips bounds.  The equations are A x - s = 0; the slacks s are numbered after the columns.
 */
#ifndef BOUND_LP_SIMPLEX_H
#define BOUND_LP_SIMPLEX_H

#include "bound/lp/factor.h"
#include "bound/lp/lp.h"

/* Where, along the dual step, a variable's reduced cost changes sign. */
struct breakpoint {
	int variable;
	double room, rate;
};

struct simplex {
	/* Forks share these. */
	int rows, columns;
	struct sparse by_column; /* with the slacks */
	struct sparse by_row;    /* without them, and without fixed columns */
	struct factor factor;
	double tolerance; /* of reduced costs */

	struct variable *variable;
	signed char *way; /* in which a variable can leave its bound; 0 if basic or fixed */
	int *basis;
	double *excess, *weight; /* by position in the basis: how far out of bounds, and the norm */

	/* The pivots since factoring, in product form.  Each line begins with its pivot. */
	struct sparse etas;
	int64_t work, eta_work;

	/* One pivot's vectors. */
	double *inverse_row, *tableau_row, *tableau_column, *spare;
	struct breakpoint *breakpoint;
};

/* Starts from the LP's basis. */
struct simplex *simplex_new(const struct lp *lp);
void simplex_free(struct simplex *s);

/* A copy that may pivot, but not refresh. */
struct simplex simplex_fork(const struct simplex *s);
void simplex_free_fork(struct simplex *s);

/* Factors the basis anew, and computes all values and reduced costs from it. */
void simplex_refresh(struct simplex *s);

/* Changes the bounds of a basic variable. */
void simplex_confine(struct simplex *s, int variable, double low, double high);

double simplex_objective(const struct simplex *s);

enum pivot_result { PIVOTED, FEASIBLE, UNBOUNDED, INACCURATE };

/* If the dual is unbounded, it leaves duals worth more than the limit, and must not go on. */
enum pivot_result simplex_pivot(struct simplex *s, double limit);

#endif
