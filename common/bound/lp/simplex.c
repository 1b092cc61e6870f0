#include "bound/lp/simplex.h"

#include <assert.h>
#include <math.h>

/* Reduced costs may have the wrong sign by this much, plus this share of the largest cost. */
#define DUAL_TOLERANCE 1e-8
#define COST_PRECISION 1e-14

/* How far a value may be out of bounds, and the least term to pivot on. */
#define PRIMAL_TOLERANCE 1e-7
#define LEAST_RATE 1e-7

/* The pivot, computed by row and by column, must agree to this share. */
#define AGREEMENT 1e-6

/* Keeps rounding from making a steepest-edge weight vanish. */
#define LEAST_WEIGHT 1e-4

static void allocate_vectors(struct simplex *s)
{
	s->etas = (struct sparse){0};
	sparse_clear(&s->etas);
	NEW(s->inverse_row, s->rows);
	NEW(s->tableau_row, s->columns + s->rows);
	NEW(s->tableau_column, s->rows);
	NEW(s->spare, s->rows);
	s->breakpoint = reallocate(NULL, s->columns + s->rows, sizeof *s->breakpoint);
}

/* With the slacks, or else without them and without the fixed columns. */
static void copy_rows(struct simplex *s, const struct lp *lp, bool all)
{
	sparse_clear(&s->by_row);
	for (int i = 0; i < s->rows; i++) {
		const term_vec *terms = &lp->row.at[i].term;

		for (const struct term *t = terms->at; t != END(*terms); t++)
			if (all || s->variable[t->index].low < s->variable[t->index].high)
				PUSH(s->by_row.term, *t);
		if (all)
			PUSH(s->by_row.term, (struct term){s->columns + i, -1});
		end_line(&s->by_row);
	}
}

struct simplex *simplex_new(const struct lp *lp)
{
	struct simplex *s = allocate(1, sizeof *s);
	int rows = s->rows = lp->row.count, columns = s->columns = lp->column.count, basic = 0;

	NEW(s->variable, columns + rows);
	NEW(s->way, columns + rows);
	NEW(s->basis, rows);
	NEW(s->excess, rows);
	NEW(s->weight, rows);
	for (int j = 0; j < columns + rows; j++) {
		struct variable v = j < columns ? lp->column.at[j] : lp->row.at[j - columns].slack;

		s->variable[j] = v;
		s->tolerance = MAX(s->tolerance, DUAL_TOLERANCE + COST_PRECISION * fabs(v.cost));
		if (v.basic) {
			s->weight[basic] = v.weight;
			s->basis[basic++] = j;
		}
	}
	assert(basic == rows);
	s->factor = factor_new(rows);
	copy_rows(s, lp, true);
	sparse_transpose(&s->by_column, &s->by_row, columns + rows);
	s->work += 4 * (int64_t)s->by_row.term.count;
	copy_rows(s, lp, false);
	allocate_vectors(s);
	simplex_refresh(s);
	return s;
}

struct simplex simplex_fork(const struct simplex *s)
{
	struct simplex fork = *s;
	int count = s->columns + s->rows;

	assert(!line_count(&s->etas));
	fork.variable = duplicate(s->variable, count, sizeof *s->variable);
	fork.way = duplicate(s->way, count, sizeof *s->way);
	fork.basis = duplicate(s->basis, s->rows, sizeof *s->basis);
	fork.excess = duplicate(s->excess, s->rows, sizeof *s->excess);
	fork.weight = duplicate(s->weight, s->rows, sizeof *s->weight);
	fork.work = 4 * (int64_t)count;
	allocate_vectors(&fork);
	return fork;
}

void simplex_free_fork(struct simplex *s)
{
	free(s->variable);
	free(s->way);
	free(s->basis);
	free(s->excess);
	free(s->weight);
	sparse_free(&s->etas);
	free(s->inverse_row);
	free(s->tableau_row);
	free(s->tableau_column);
	free(s->spare);
	free(s->breakpoint);
}

void simplex_free(struct simplex *s)
{
	if (!s)
		return;
	simplex_free_fork(s);
	sparse_free(&s->by_column);
	sparse_free(&s->by_row);
	factor_free(&s->factor);
	free(s);
}

static double *cleared(double *x, int count)
{
	return memset(x, 0, count * sizeof *x);
}

/* Adds a multiple of a variable's column to x, in the factor's numbering of rows. */
static void add_column(const struct simplex *s, int variable, double times, double *x)
{
	const struct term *end = line_at(&s->by_column, variable + 1);

	for (const struct term *t = line_at(&s->by_column, variable); t < end; t++)
		x[s->factor.rank[t->index]] += times * t->value;
}

static void forward(struct simplex *s, double *x)
{
	int64_t work = 0;

	s->work += factor_solve(&s->factor, false, x);
	for (int k = 0; k < line_count(&s->etas); k++) {
		double at_pivot = x[line_at(&s->etas, k)->index];

		if (fabs(at_pivot) > NEGLIGIBLE)
			work += add_line(&s->etas, k, at_pivot, x);
	}
	s->work += work;
	s->eta_work += work;
}

static void backward(struct simplex *s, double *x)
{
	for (int k = line_count(&s->etas) - 1; k >= 0; k--)
		x[line_at(&s->etas, k)->index] += line_dot(&s->etas, k, x);
	s->work += s->etas.term.count + factor_solve(&s->factor, true, x);
	s->eta_work += s->etas.term.count;
}

static void move_basic(struct simplex *s, int position, double by)
{
	struct variable *v = &s->variable[s->basis[position]];

	v->value += by;

	double excess = v->value - CLAMP(v->value, v->low, v->high);

	s->excess[position] = fabs(excess) > PRIMAL_TOLERANCE ? excess : 0;
}

/* Moves the basic variables so as to cancel x, a sum of columns. */
static void compensate(struct simplex *s, double *x)
{
	forward(s, x);
	for (int k = 0; k < s->rows; k++)
		if (fabs(x[k]) > NEGLIGIBLE)
			move_basic(s, k, -x[k]);
}

static void put_at_bound(struct simplex *s, int variable, bool high)
{
	struct variable *v = &s->variable[variable];

	v->value = high ? v->high : v->low;
	s->way[variable] = (signed char)(v->low == v->high ? 0 : high ? -1 : 1);
}

static void refactor(struct simplex *s)
{
	for (int k = 0; k < s->rows; k++) {
		s->variable[s->basis[k]].weight = s->weight[k];
		s->variable[s->basis[k]].basic = false;
	}
	while (!factorise(&s->factor, &s->by_column, s->basis, s->columns))
		s->work += s->factor.work;
	for (int k = 0; k < s->rows; k++) {
		s->weight[k] = s->variable[s->basis[k]].weight;
		s->variable[s->basis[k]].basic = true;
	}
	sparse_clear(&s->etas);
	s->eta_work = 0;
	s->work += s->factor.work + s->by_column.term.count;
}

void simplex_refresh(struct simplex *s)
{
	double *ranked = s->inverse_row, *dual = s->tableau_column;
	double *sum = cleared(s->spare, s->rows);

	refactor(s);
	for (int k = 0; k < s->rows; k++)
		ranked[k] = s->variable[s->basis[k]].cost;
	backward(s, ranked);
	for (int k = 0; k < s->rows; k++)
		dual[s->factor.row[k]] = ranked[k];
	for (int j = 0; j < s->columns + s->rows; j++) {
		struct variable *v = &s->variable[j];

		if (v->basic) {
			v->dual = v->value = 0;
			s->way[j] = 0;
			continue;
		}
		v->dual = v->cost - line_dot(&s->by_column, j, dual);
		put_at_bound(s, j,
		             fabs(v->dual) > 2 * s->tolerance ? v->dual < 0 : v->value >= v->high);
		if (v->value)
			add_column(s, j, v->value, sum);
	}
	forward(s, sum);
	for (int k = 0; k < s->rows; k++)
		move_basic(s, k, -sum[k]);
}

void simplex_confine(struct simplex *s, int variable, double low, double high)
{
	s->variable[variable].low = low;
	s->variable[variable].high = high;
	for (int k = 0; k < s->rows; k++)
		if (s->basis[k] == variable)
			move_basic(s, k, 0);
}

double simplex_objective(const struct simplex *s)
{
	double sum = 0;

	for (int j = 0; j < s->columns + s->rows; j++)
		sum += s->variable[j].cost * s->variable[j].value;
	return sum;
}

/* The position in the basis whose dual edge is steepest, or -1 if all values are within bounds. */
static int choose_leaving(const struct simplex *s)
{
	double steepest = 0;
	int best = -1;

	for (int k = 0; k < s->rows; k++)
		if (s->excess[k] * s->excess[k] > steepest * s->weight[k]) {
			steepest = s->excess[k] * s->excess[k] / s->weight[k];
			best = k;
		}
	return best;
}

/* Computes that position's rows of the inverse and of the tableau, and the first's exact norm. */
static void compute_rows(struct simplex *s, int position)
{
	double *inverse = cleared(s->inverse_row, s->rows), norm = 0;
	double *tableau = cleared(s->tableau_row, s->columns + s->rows);

	inverse[position] = 1;
	backward(s, inverse);
	for (int k = 0; k < s->rows; k++)
		if (fabs(inverse[k]) > NEGLIGIBLE) {
			s->work += add_line(&s->by_row, s->factor.row[k], inverse[k], tableau);
			tableau[s->columns + s->factor.row[k]] = -inverse[k];
			norm += inverse[k] * inverse[k];
		}
	s->weight[position] = MAX(norm, LEAST_WEIGHT);
}

struct ratio_test {
	int flips;    /* so many breakpoints, at the front, are passed */
	int entering; /* -1 if the objective rises for ever */
	double slope; /* of the objective, past the flips */
};

static int list_breakpoints(struct simplex *s, int sign)
{
	int count = 0;

	for (int j = 0; j < s->columns + s->rows; j++) {
		double rate = sign * s->way[j] * s->tableau_row[j];

		if (rate > LEAST_RATE)
			s->breakpoint[count++] =
			        (struct breakpoint){j, s->way[j] * s->variable[j].dual, rate};
	}
	return count;
}

/*
 * Passes breakpoints while the objective still rises.  They go in groups that tie within the
 * tolerance (Harris), and the largest pivot of the last group enters.
 */
static struct ratio_test test_ratios(struct simplex *s, double excess)
{
	struct breakpoint *b = s->breakpoint;
	struct ratio_test test = {.entering = -1, .slope = fabs(excess)};
	int count = list_breakpoints(s, excess > 0 ? 1 : -1);

	while (test.flips < count) {
		double reach = HUGE_VAL, drop = 0;
		int end = test.flips, largest = end;

		for (int i = end; i < count; i++)
			if (MAX(b[i].room, 0) + s->tolerance < reach * b[i].rate)
				reach = (MAX(b[i].room, 0) + s->tolerance) / b[i].rate;
		for (int i = end; i < count; i++)
			if (b[i].room <= reach * b[i].rate * (1 + NEGLIGIBLE)) {
				const struct variable *v = &s->variable[b[i].variable];

				drop += b[i].rate * (v->high - v->low);
				SWAP(struct breakpoint, b[i], b[end]);
				largest = b[end].rate > b[largest].rate ? end : largest;
				end++;
			}
		s->work += 2 * (int64_t)count;
		if (test.slope - drop <= PRIMAL_TOLERANCE) {
			test.entering = b[largest].variable;
			break;
		}
		test.slope -= drop;
		test.flips = end;
	}
	return test;
}

static void step_duals(struct simplex *s, int position, double step)
{
	for (int j = 0; j < s->columns + s->rows && step; j++)
		if (fabs(s->tableau_row[j]) > NEGLIGIBLE)
			s->variable[j].dual -= step * s->tableau_row[j];
	s->variable[s->basis[position]].dual = -step;
}

static void flip_bounds(struct simplex *s, int flips)
{
	double *sum = cleared(s->spare, s->rows);

	for (int i = 0; i < flips; i++) {
		int j = s->breakpoint[i].variable;

		add_column(s, j, s->way[j] * (s->variable[j].high - s->variable[j].low), sum);
		put_at_bound(s, j, s->way[j] > 0);
	}
	compensate(s, sum);
}

/* Exchanges the variables, and updates values, weights and the inverse in one pass. */
static void exchange(struct simplex *s, int position, int entering, bool to_high)
{
	const double *column = s->tableau_column;
	double *overlap = s->inverse_row; /* becomes each row's product with the leaving one */
	int leaving = s->basis[position];
	struct variable *v = &s->variable[leaving];
	double inverse = 1 / column[position], weight = s->weight[position];
	double step = (v->value - (to_high ? v->high : v->low)) * inverse;

	forward(s, overlap);
	RESERVE(s->etas.term, s->etas.term.count + s->rows);
	PUSH(s->etas.term, (struct term){position, inverse - 1});
	for (int k = 0; k < s->rows; k++)
		if (fabs(column[k]) > NEGLIGIBLE && k != position) {
			double ratio = column[k] * inverse;
			double norm = s->weight[k] + ratio * (ratio * weight - 2 * overlap[k]);

			s->weight[k] = MAX(norm, LEAST_WEIGHT);
			move_basic(s, k, -step * column[k]);
			PUSH(s->etas.term, (struct term){k, -ratio});
		}
	end_line(&s->etas);
	v->basic = false;
	put_at_bound(s, leaving, to_high);
	s->basis[position] = entering;
	s->variable[entering].basic = true;
	s->way[entering] = 0;
	s->weight[position] = MAX(weight * inverse * inverse, LEAST_WEIGHT);
	move_basic(s, position, step);
}

enum pivot_result simplex_pivot(struct simplex *s, double limit)
{
	int position = choose_leaving(s);

	if (position < 0)
		return FEASIBLE;
	compute_rows(s, position);
	s->work += 3 * (int64_t)s->rows + s->columns;

	double excess = s->excess[position];
	struct ratio_test test = test_ratios(s, excess);

	if (test.entering < 0) {
		double rise = 2 * MAX(limit - simplex_objective(s), 0) + 1;

		step_duals(s, position, copysign(rise / test.slope, excess));
		return UNBOUNDED;
	}

	struct variable *v = &s->variable[test.entering];
	double pivot = s->tableau_row[test.entering];

	add_column(s, test.entering, 1, cleared(s->tableau_column, s->rows));
	forward(s, s->tableau_column);
	if (fabs(s->tableau_column[position] - pivot) > AGREEMENT * fabs(pivot))
		return INACCURATE;
	if (v->dual * s->way[test.entering] < 0) { /* shift its cost rather than step backwards */
		v->cost -= v->dual;
		v->dual = 0;
	}
	step_duals(s, position, v->dual / pivot);
	if (test.flips)
		flip_bounds(s, test.flips);
	exchange(s, position, test.entering, excess > 0);
	return PIVOTED;
}
