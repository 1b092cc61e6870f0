/*
 * The master problem: use columns so that each row's sum is within its range, at least cost.
 * Under any duals, a solution costs at least dual_value() plus the reduced costs of its columns.
 * So if none of those is negative, the dual value is a lower bound, and a column whose reduced
 * cost exceeds the gap to the best solution is in no better one.  Proofs rest on that alone, and
 * not on the duals being optimal.
 */
#ifndef SETPART_MASTER_H
#define SETPART_MASTER_H

#include "base/budget.h"
#include "setpart/columns.h"

/* So many of the matrix's entries are read in one unit of work. */
enum { ENTRIES_PER_WORK = 32 };

enum row_kind {
	ELEMENT_ROW,  /* a stop is covered once; the row of DEPOTS counts the routes */
	LIMIT_ROW,    /* one of the universe's limits */
	CAPACITY_CUT, /* enough routes enter a set to carry its demand */
	SUBSET_ROW,   /* at most one column covers two of three stops (Jepsen et al. 2008) */
};

struct constraint {
	enum row_kind kind;
	double least, most; /* a positive dual pays for the one, a negative for the other */
	int *member, size;  /* a cut's elements */
};

struct master {
	const struct universe *universe;
	struct column_pool columns;
	VEC(struct constraint) row; /* the elements', the limits', and then the cuts */
	double *dual;               /* by row */
	double typical;             /* cost of an edge: the unit of temperatures */
	double ceiling;             /* if there is a solution, one costs no more */
	int64_t grain;              /* the row of priorities counts in whole multiples of this */

	/* Column j's rows, each as often as it counts, run from entry[first[j]] to the next's. */
	int_vec first, entry;
};

static inline int first_cut(const struct master *m)
{
	return m->universe->n + m->universe->limit.count;
}

/* The dual of the row that counts the type's vehicles, if it has one. */
static inline double type_dual(const struct master *m, int type)
{
	int limit = m->universe->type_limit[type];

	return limit == NO_LIMIT ? 0 : m->dual[m->universe->n + limit];
}

/* Takes over the columns, and guesses duals.  The solution may have no stops. */
struct master master_new(struct column_pool columns, const struct solution *best);

/* The same rows and duals over other columns, which it takes over. */
struct master master_like(const struct master *m, struct column_pool columns);
void master_free(struct master *m);

/* Takes over the row's members. */
void master_add_cut(struct master *m, struct constraint cut);

/* Drops the cuts whose dual is 0. */
void master_drop_slack(struct master *m);

/* Frees its columns, and takes over these. */
void master_replace(struct master *m, struct column_pool columns);

/* Adds copies of these true routes. */
void master_adopt(struct master *m, const struct column_pool *routes);

/* As columns_trim(), which must not be called on a master's columns. */
double master_trim(struct master *m, int most, double limit);

/* Brings the matrix and the reduced costs up to date.  Walks may be added between calls. */
void master_reprice(struct master *m, struct budget *budget);

/*
 * Rounds the duals to multiples of a power of two so coarse that doubles hold every sum of a
 * proof exactly.  Duals too large even for whole numbers are scaled down.  False if the costs
 * are: then nothing may be claimed.
 */
bool round_duals(struct master *m, const struct solution *best);

/* As round_duals(), and then lowers duals until no column has a negative reduced cost. */
bool make_feasible(struct master *m, const struct solution *best, struct budget *budget);

double dual_value(const struct master *m);

/* The most that a solution can cost and still be of interest. */
double cost_limit(const struct master *m, const struct solution *best);

/* The most that the reduced costs of a better solution's routes can add up to. */
double duality_gap(const struct master *m, const struct solution *best);

/* A bound as a cost; NO_COST says that there is no better solution. */
static inline int64_t whole_bound(const struct master *m, double bound)
{
	return bound > m->ceiling ? NO_COST : bound > 0 ? (int64_t)ceil(bound) : 0;
}

/*
 * A guess at the duals, for dual smoothing to start from.  Sets the elements' duals, and returns
 * the cost of a typical edge.  The best may have no stops.
 */
double guess_duals(const struct universe *g, const struct solution *best, double *dual);

#endif
