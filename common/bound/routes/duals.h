/*
 * Duals of the set-partitioning relaxation: a prize for each customer and one for each route.  A
 * route's reduced cost is its cost less those prizes.  If none is negative, the prizes add up to
 * a lower bound, and a route whose reduced cost exceeds the gap is in no better solution.
 */
#ifndef BOUND_ROUTES_DUALS_H
#define BOUND_ROUTES_DUALS_H

#include "bound/routes/columns.h"

/*
 * Prizes are doubles, so every bound from them is weakened by this much.  That covers their
 * rounding errors while no solution costs more than MOST_PRICED.
 */
#define ROUNDING 0.05
#define MOST_PRICED 1e11

struct duals {
	const struct instance *in;
	double *prize; /* by node; 0 at the depot */
	double route_prize;
	double typical; /* cost of an edge: the scale for temperatures */
	double limit;   /* on a prize's size, in case no routes can cover its customer */
	int64_t demand; /* of all customers */
	int64_t work;   /* added to */
};

/* A first guess.  The solution may be NULL. */
struct duals duals_new(const struct instance *in, const struct solution *s);

/* Updates the reduced cost of each route. */
void reprice_columns(const struct duals *d, struct columns *c);

/*
 * Moves the prizes towards those at which the routes, each used exp(-reduced / temperature)
 * times, cover every customer once.  As the temperature falls these tend to the best duals.
 * Returns whether some prize had further to go than one call allows.
 */
bool balance_duals(struct duals *d, struct columns *c, double temperature, int sweeps);

/* Lowers prizes until no route has a negative reduced cost; so none gets a lower one. */
void make_feasible(struct duals *d, struct columns *c);

/* What the prizes add up to for any solution that has `routes` and still `load` to carry. */
double fleet_prize(const struct duals *d, int routes, int64_t load);
double dual_value(const struct duals *d);

/* The most that the reduced costs of a better solution's routes can add up to. */
double duality_gap(const struct duals *d, const struct solution *best);

#endif
