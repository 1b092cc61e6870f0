/* The dual simplex method, against textbook optima and against trying every vertex. */
#include "../support.h"
#include "bound/lp/lp.h"

enum { COLUMNS = 3, MOST_ROWS = 5 };

#define FAR 1e4

/* A row's first numbers are its factors, and then come its bounds. */
struct dense_lp {
	double cost[COLUMNS], high[COLUMNS];
	int rows;
	double row[MOST_ROWS][COLUMNS + 2];
};

static void add_row(struct lp *lp, const double *row)
{
	term_vec terms = {0};

	for (int j = 0; j < COLUMNS; j++)
		if (row[j] != 0)
			PUSH(terms, (struct term){j, row[j]});
	lp_add_row(lp, terms, row[COLUMNS], row[COLUMNS + 1]);
}

static struct lp without_rows(const struct dense_lp *p)
{
	struct lp lp = {0};

	for (int j = 0; j < COLUMNS; j++)
		lp_add_column(&lp, p->cost[j], 0, p->high[j]);
	return lp;
}

/* Infinite if there is no solution. */
static double solve(struct lp *lp)
{
	struct budget budget = {
	        .work = INT64_MAX, .bytes = SIZE_MAX, .threads = 1, .deadline = &no_limit};

	return lp_solve(lp, FAR * FAR, &budget) == LP_OPTIMAL ? lp->objective : HUGE_VAL;
}

static bool is_near(double a, double b)
{
	return a == b || fabs(a - b) < 1e-3;
}

static const char *known_optima(struct random *random)
{
	static const struct {
		struct dense_lp p;
		double optimum;
	} known[] = {
	        /* Hillier and Lieberman's glass factory, Chvatal's first example, and the cube of
	           Klee and Minty. */
	        {{{-3, -5, 0}, {4, 6, 0}, 1, {{3, 2, 0, 0, 18}}}, -36},
	        {{{-5, -4, -3}, {9, 9, 9}, 3, {{2, 3, 1, 0, 5}, {4, 1, 2, 0, 11}, {3, 4, 2, 0, 8}}},
	         -13},
	        {{{-4, -2, -1}, {5, 999, 999}, 2, {{4, 1, 0, 0, 25}, {8, 4, 1, 0, 125}}}, -125},
	        /* An odd cycle is covered by halves; and two rows that contradict each other. */
	        {{{1, 1, 1}, {1, 1, 1}, 3, {{1, 1, 0, 1, 1}, {0, 1, 1, 1, 1}, {1, 0, 1, 1, 1}}},
	         1.5},
	        {{{1, 1, 1}, {9, 9, 9}, 2, {{1, 1, 0, 3, 4}, {1, 1, 1, 0, 2}}}, HUGE_VAL},
	};
	const char *failure = NULL;

	(void)random;
	for (int k = 0; k < COUNT(known); k++) {
		struct lp lp = without_rows(&known[k].p);

		for (int i = 0; i < known[k].p.rows; i++)
			add_row(&lp, known[k].p.row[i]);
		EXPECT(is_near(solve(&lp), known[k].optimum));
		lp_free(&lp);
	}
	return failure;
}

static double dot(const double *a, const double *b)
{
	return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static double determinant(double m[COLUMNS][COLUMNS])
{
	double sum = 0;

	for (int j = 0; j < COLUMNS; j++)
		sum += m[0][j] * (m[1][(j + 1) % 3] * m[2][(j + 2) % 3] -
		                  m[1][(j + 2) % 3] * m[2][(j + 1) % 3]);
	return sum;
}

static bool is_inside(const struct dense_lp *p, const double *x)
{
	bool inside = true;

	for (int j = 0; j < COLUMNS; j++)
		inside &= x[j] > -1e-7 && x[j] < p->high[j] + 1e-7;
	for (int i = 0; i < p->rows; i++)
		inside &= dot(p->row[i], x) > p->row[i][COLUMNS] - 1e-7 &&
		          dot(p->row[i], x) < p->row[i][COLUMNS + 1] + 1e-7;
	return inside;
}

/* By Cramer's rule.  Sides 2k and 2k + 1 are the bounds of column k, or of the row after those. */
static double cost_of_vertex(const struct dense_lp *p, const int *side)
{
	double m[COLUMNS + 1][COLUMNS][COLUMNS], x[COLUMNS];

	for (int swapped = 0; swapped <= COLUMNS; swapped++)
		for (int i = 0; i < COLUMNS; i++)
			for (int j = 0, k = side[i] / 2, high = side[i] % 2; j < COLUMNS; j++)
				m[swapped][i][j] =
				        k >= COLUMNS ? p->row[k - COLUMNS]
				                             [j == swapped ? COLUMNS + high : j]
				        : j == swapped ? high * p->high[k]
				                       : j == k;
	if (determinant(m[COLUMNS]) == 0)
		return HUGE_VAL;
	for (int j = 0; j < COLUMNS; j++)
		x[j] = determinant(m[j]) / determinant(m[COLUMNS]);
	return is_inside(p, x) ? dot(p->cost, x) : HUGE_VAL;
}

static double best_vertex(const struct dense_lp *p)
{
	double least = HUGE_VAL;

	for (int a = 0; a < 2 * (COLUMNS + p->rows); a++)
		for (int b = 0; b < a; b++)
			for (int c = 0; c < b; c++)
				least = fmin(least, cost_of_vertex(p, (int[]){a, b, c}));
	return least;
}

/* Each solve goes on from the last basis, after a new row or a new bound. */
static const char *random_programs(struct random *random)
{
	const char *failure = NULL;
	struct dense_lp p = {0};

	for (int j = 0; j < COLUMNS; j++) {
		p.cost[j] = random_below(random, 11) - 5;
		p.high[j] = 1 + random_below(random, 6);
	}

	struct lp lp = without_rows(&p);

	while (p.rows < MOST_ROWS && !failure) {
		double *row = p.row[p.rows++];
		int j = random_below(random, COLUMNS);

		for (int k = 0; k < COLUMNS; k++)
			row[k] = random_below(random, 6) - 2;
		row[COLUMNS] = random_below(random, 8) - 5;
		row[COLUMNS + 1] = row[COLUMNS] + random_below(random, 12);
		add_row(&lp, row);
		EXPECT(is_near(solve(&lp), best_vertex(&p)));
		lp.column.at[j].high = p.high[j] = random_below(random, 7);
		EXPECT(is_near(solve(&lp), best_vertex(&p)));
	}
	lp_free(&lp);
	return failure;
}

int main(void)
{
	run_test("simplex: textbook programs reach their optima", known_optima, 1);
	run_test("simplex: it finds the best vertex, after new rows and bounds too",
	         random_programs, 500);
	return 0;
}
