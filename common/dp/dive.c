#include "dp/dive.h"

#include <float.h>
#define ENV(x,d) (getenv(x)?atof(getenv(x)):(d))

enum {
	SWEEPS = 15,
	BEAM = 64,
	FEW_ROUTES = 4, /* a customer; from here down the program is worth a try */
};

/* In typical edges: enough heat to get over a fixed route, and back. */
static const double temperatures[] = {0.12, 0.05, 0.02};

/* A route that is used this much is fixed without a second thought. */
#define SURE 0.9

/* Whether each customer still has a route. */
static bool covers_all(const struct columns *c)
{
	bool *covered = allocate(c->in->n, sizeof *covered);
	int count = 0;

	for (int i = 0; i < c->stop.count; i++) {
		count += !covered[c->stop.at[i]];
		covered[c->stop.at[i]] = true;
	}
	free(covered);
	return count == c->in->n - 1;
}

static bool is_free(const struct columns *c, const struct column *route, const bool *taken)
{
	for (int i = 0; i < route->size; i++)
		if (taken[stops_of(c, route)[i]])
			return false;
	return true;
}

/* Fixes the sure routes and the likeliest other, which it returns, and drops all that they meet. */
static struct column *fix_routes(const struct columns *c, double sure, struct columns *rest)
{
	struct column *route = c->column.at, *end = route + c->column.count, *chosen = NULL;
	bool *taken = allocate(c->in->n, sizeof *taken);

	for (; route < end; route++) {
		if (!is_free(c, route, taken))
			continue;
		columns_add(rest, stops_of(c, route), route->size, 0);
		for (int i = 0; i < route->size && !chosen; i++)
			taken[stops_of(c, route)[i]] = true;
		if (!chosen && route->reduced > sure)
			chosen = route;
	}
	free(taken);
	return chosen;
}

/* Returns whether a better solution may still be among the routes. */
static bool settle(struct columns *c, struct duals *d, struct solution *best, struct budget *budget)
{
	if (!covers_all(c))
		return false;
	d->work = c->stop.count / 2;
	for (int i = 0; i < COUNT(temperatures); i++)
		balance_duals(d, c, temperatures[i] * ENV("DT",1) * d->typical, ENV("DS",SWEEPS));
	make_feasible(d, c);
	budget->work -= d->work;
	columns_trim(c, c->column.count, duality_gap(d, best));
	if (!covers_all(c))
		return false;
	return c->column.count > ENV("FEW",FEW_ROUTES) * c->in->n ||
	       partition_routes(c, d, BEAM, best, budget) < (double)best->cost;
}

static void descend(struct columns *c, const struct duals *above, int detours, struct solution *best,
                    struct budget *budget)
{
	struct duals d = *above;

	d.prize = duplicate(above->prize, c->in->n, sizeof *d.prize);
	for (; detours >= 0 && !is_spent(budget) && settle(c, &d, best, budget); detours--) {
		double sure = -log(SURE) * temperatures[COUNT(temperatures) - 1] * d.typical;
		struct columns rest = columns_new(c->in);
		struct column *chosen = fix_routes(c, sure, &rest);

		if (chosen && rest.column.count < c->column.count)
			descend(&rest, &d, detours, best, budget);
		columns_free(&rest);
		if (!chosen)
			break;
		chosen->reduced = HUGE_VAL;
		columns_trim(c, c->column.count, DBL_MAX);
	}
	free(d.prize);
}

void dive(const struct columns *routes, const struct duals *d, int detours, struct solution *best,
          struct budget *budget)
{
	struct columns c = columns_new(routes->in);

	columns_add_all(&c, routes);
	descend(&c, d, detours, best, budget);
	columns_free(&c);
}
