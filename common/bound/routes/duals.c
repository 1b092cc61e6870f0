#include "bound/routes/duals.h"

/* Each step goes this much past its own optimum, which speeds up coordinate ascent. */
#define OVERSHOOT 1.5

/* Keeps the exponentials within a double, with room for products. */
#define MOST_EXPONENT 100.0

/* A prize moves at most this many temperatures in a call: routes not at hand may object. */
#define REACH 4

enum { SWEEPS_A_REFRESH = 5 };

struct duals duals_new(const struct instance *in, const struct solution *s)
{
	struct duals d = {in, allocate(in->n, sizeof(double)), .demand = total_demand(in)};
	double radial = 0, farthest = 0;

	for (int v = 0; v < in->n; v++) {
		double home = (double)edge_cost(in, in->depot, v);

		radial += d.prize[v] = 2 * home * (double)in->demand[v] / (double)in->capacity;
		farthest = fmax(farthest, home);
	}

	double rest = s ? (double)s->cost - radial : radial;

	for (int v = 0; v < in->n; v++)
		d.prize[v] += v == in->depot ? 0 : rest / (in->n - 1);
	d.typical = fmax(fmax(rest, radial / 20) / (in->n - 1), 0.1);
	d.limit = 20 * (farthest + d.typical);
	return d;
}

void reprice_columns(const struct duals *d, struct columns *c)
{
	for (struct column *r = c->column.at; r != END(c->column); r++) {
		const int *stop = stops_of(c, r);
		double prizes = d->route_prize;

		for (int i = 0; i < r->size; i++)
			prizes += d->prize[stop[i]];
		r->reduced = (double)r->cost - prizes;
	}
}

/* The routes of each customer, and how much each is used. */
struct usage {
	int *first, *column;
	double *use;
};

static struct usage usage_new(const struct columns *c)
{
	int n = c->in->n;
	struct usage u = {filled(n + 1, 0), allocate(c->stop.count, sizeof(int)),
	                  allocate(c->column.count, sizeof(double))};

	for (int i = 0; i < c->stop.count; i++)
		u.first[c->stop.at[i]]++;
	for (int v = 0; v < n; v++)
		u.first[v + 1] += u.first[v];
	for (int r = c->column.count - 1; r >= 0; r--)
		for (int i = 0; i < c->column.at[r].size; i++)
			u.column[--u.first[stops_of(c, &c->column.at[r])[i]]] = r;
	return u;
}

static void balance_customer(struct duals *d, struct usage *u, int v, double temperature,
                             double centre)
{
	double cover = 1e-30, reach = REACH * temperature;

	for (int k = u->first[v]; k < u->first[v + 1]; k++)
		cover += u->use[u->column[k]];

	double excess = log(cover),
	       step = -temperature * excess * (fabs(excess) < 1 ? OVERSHOOT : 1);

	step = CLAMP(d->prize[v] + step, centre - reach, centre + reach) - d->prize[v];
	d->prize[v] += step;

	double factor = exp(CLAMP(step / temperature, -3 * MOST_EXPONENT, MOST_EXPONENT));

	for (int k = u->first[v]; k < u->first[v + 1]; k++)
		u->use[u->column[k]] *= factor;
}

/*
 * The number of routes decides how much room they leave empty.  A Newton step on that raises the
 * route prize and lowers the customers' by their share of a truck, so full routes stay as they are.
 */
static void balance_fleet(struct duals *d, const struct columns *c, const struct usage *u,
                          double temperature)
{
	const struct instance *in = d->in;
	double capacity = (double)in->capacity, trucks = (double)d->demand / capacity, slope = 1e-9;

	for (int r = 0; r < c->column.count; r++) {
		double empty = 1 - (double)c->column.at[r].load / capacity;

		trucks += u->use[r] * empty;
		slope += u->use[r] * empty * empty;
	}

	double fewest = (double)routes_for(d->demand, in->capacity), reach = 2 * temperature;
	double up = CLAMP(temperature * (fewest - trucks) / slope, -reach, reach);
	double down = CLAMP(temperature * (in->fleet - trucks) / slope, -reach, reach);
	double prize = d->route_prize + up;

	if (prize < 0)
		prize = in->fleet ? fmin(0, d->route_prize + down) : 0;
	prize = CLAMP(prize, -d->limit, d->limit);
	for (int v = 0; v < in->n; v++)
		d->prize[v] -= (prize - d->route_prize) * (double)in->demand[v] / capacity;
	d->route_prize = prize;
}

/* Iterative scaling: coordinate ascent on the dual with an entropy term. */
bool balance_duals(struct duals *d, struct columns *c, double temperature, int sweeps)
{
	struct usage u = usage_new(c);
	double *centre = duplicate(d->prize, d->in->n, sizeof *centre),
	       route_prize = d->route_prize;

	for (int sweep = 0; sweep < sweeps; sweep++) {
		if (sweep % SWEEPS_A_REFRESH == 0) {
			if (sweep)
				balance_fleet(d, c, &u, temperature);
			reprice_columns(d, c);
			for (int r = 0; r < c->column.count; r++)
				u.use[r] = exp(CLAMP(-c->column.at[r].reduced / temperature,
				                     -MOST_EXPONENT, MOST_EXPONENT));
		}
		for (int v = 0; v < d->in->n; v++)
			if (v != d->in->depot)
				balance_customer(d, &u, v, temperature,
				                 centre[v] + (route_prize - d->route_prize) *
				                                     (double)d->in->demand[v] /
				                                     (double)d->in->capacity);
	}
	reprice_columns(d, c);
	d->work += (int64_t)sweeps * (c->stop.count / 24 + d->in->n);
	bool held = false;

	for (int v = 0; v < d->in->n; v++)
		held |= fabs(d->prize[v] - centre[v]) > 0.9 * REACH * temperature;
	free(centre);
	free(u.first);
	free(u.column);
	free(u.use);
	return held;
}

void make_feasible(struct duals *d, struct columns *c)
{
	reprice_columns(d, c);
	for (const struct column *r = c->column.at; r != END(c->column); r++) {
		const int *stop = stops_of(c, r);
		double reduced = (double)r->cost - d->route_prize;

		for (int i = 0; i < r->size && r->reduced < 0; i++)
			reduced -= d->prize[stop[i]];
		for (int i = 0; i < r->size && r->reduced < 0 && reduced < 0; i++)
			d->prize[stop[i]] += reduced / r->size;
	}
	reprice_columns(d, c);
}

double fleet_prize(const struct duals *d, int routes, int64_t load)
{
	if (d->route_prize < 0)
		return d->route_prize * d->in->fleet;
	return d->route_prize * (double)(routes + routes_for(load, d->in->capacity));
}

double dual_value(const struct duals *d)
{
	double sum = fleet_prize(d, 0, d->demand);

	for (int v = 0; v < d->in->n; v++)
		sum += d->prize[v];
	return sum;
}

double duality_gap(const struct duals *d, const struct solution *best)
{
	return best->stop ? (double)best->cost - 1 + ROUNDING - dual_value(d) : 1e300;
}
