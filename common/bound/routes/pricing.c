#include "bound/routes/pricing.h"

#include "base/sort.h"

enum { MOST_LEVELS = 250, MOST_EACH = 32 };

/* The best way home from a customer, and the best that does not start with the same step. */
struct way_home {
	double best, second;
	int via;
};

/* A customer on the path. */
struct visit {
	int arc; /* the next to try */
	int64_t load;
	double reduced;
};

struct pricer {
	const struct instance *in;
	const struct graph *g;
	struct pricing *how;
	double *arc_cost; /* less the prize of the customer that it leads to */
	double per_load;  /* levels */
	int *weight;      /* each customer's demand in levels, rounded down, but at least 1 */
	int spare;        /* levels that make up for that */
	int levels;
	struct way_home *way; /* by levels left, then by customer */

	int *path;
	struct visit *visit;
	bool *on_path;
	struct columns found;
	double limit; /* for the present first customer */
	struct keyed best[MOST_EACH];
	int kept;
};

static int64_t common_divisor(int64_t a, int64_t b)
{
	while (b) {
		a %= b;
		SWAP(int64_t, a, b);
	}
	return a;
}

/* Rounding must never refuse a real route, hence the margins in the direction of each. */
static int levels_for(const struct pricer *p, int64_t room)
{
	return (int)((double)room * p->per_load + 1e-6) + p->spare;
}

static void set_levels(struct pricer *p)
{
	const struct instance *in = p->in;
	int64_t unit = 0;

	for (int v = 0; v < in->n; v++)
		unit = common_divisor(in->demand[v], unit);
	unit = unit ? unit : in->capacity;
	p->per_load = fmin(1 / (double)unit, MOST_LEVELS / (double)in->capacity);
	for (int v = 0; v < in->n; v++) {
		int weight = (int)((double)in->demand[v] * p->per_load + 1e-12);

		p->weight[v] = MAX(weight, 1);
		p->spare += !weight && v != in->depot;
	}
	p->levels = levels_for(p, in->capacity) + 1;
}

static inline double way_home(const struct pricer *p, int levels, int v, int from)
{
	const struct way_home *way = &p->way[(size_t)levels * p->in->n + v];

	return way->via == from ? way->second : way->best;
}

static void find_ways_home(struct pricer *p)
{
	const struct graph *g = p->g;
	int depot = p->in->depot;

	for (int level = 0; level < p->levels; level++)
		for (int v = 0; v < g->n; v++) {
			struct way_home way = {HUGE_VAL, HUGE_VAL, -1};

			for (int arc = g->first[v]; arc < g->first[v + 1] && v != depot; arc++) {
				int w = g->to[arc];
				double cost = p->arc_cost[arc];

				if (w != depot && p->weight[w] > level)
					continue;
				cost += w == depot ? 0 : way_home(p, level - p->weight[w], w, v);
				if (cost < way.best)
					way = (struct way_home){cost, way.best,
					                        w == depot ? -1 : w};
				else if (cost < way.second)
					way.second = cost;
			}
			p->way[(size_t)level * g->n + v] = way;
		}
}

/* The routes of a solution share all the weight, and none does better for its part than this. */
static double least_sum(const struct pricer *p, double route_prize)
{
	const struct graph *g = p->g;
	int depot = p->in->depot;
	double rate = 0, total = -p->weight[depot];

	for (int arc = g->first[depot]; arc < g->first[depot + 1]; arc++)
		for (int v = g->to[arc], weight = p->weight[v]; weight < p->levels; weight++)
			rate = fmin(rate, (p->arc_cost[arc] - route_prize +
			                   way_home(p, weight - p->weight[v], v, depot)) /
			                          weight);
	for (int v = 0; v < g->n; v++)
		total += p->weight[v];
	return rate * total;
}

static void record(struct pricer *p, int size, double reduced)
{
	struct pricing *how = p->how;

	columns_add(&p->found, p->path, size, reduced);
	if (p->found.column.count > how->most + how->most / 2)
		how->limit = columns_trim(&p->found, how->most, how->limit);
	p->limit = fmin(p->limit, how->limit);
	if (!how->each)
		return;

	int each = MIN(how->each, MOST_EACH);

	p->kept = keep_least(p->best, p->kept, each, (struct keyed){(int64_t)(reduced * 1024), 0});
	if (p->kept == each)
		p->limit = fmin(p->limit, (double)(p->best[each - 1].key - 1) / 1024);
}

/* Searches the paths that leave the depot by this arc.  Returns the steps left, or -1. */
static int64_t search_from(struct pricer *p, int arc, double route_prize, int64_t steps)
{
	const struct instance *in = p->in;
	const struct graph *g = p->g;
	int size = 1;

	p->limit = p->how->limit;
	p->kept = 0;
	p->on_path[p->path[0] = g->to[arc]] = true;
	p->visit[0] = (struct visit){g->first[g->to[arc]], in->demand[g->to[arc]],
	                             p->arc_cost[arc] - route_prize};
	while (size) {
		struct visit *top = &p->visit[size - 1];
		int v = p->path[size - 1];

		if (top->arc == g->first[v + 1] || steps < 0) {
			p->on_path[p->path[--size]] = false;
			continue;
		}

		int w = g->to[top->arc];
		double reduced = top->reduced + p->arc_cost[top->arc++];
		int64_t load = top->load + in->demand[w];

		if (w == in->depot) {
			if (reduced <= p->limit &&
			    (p->path[0] <= v || p->how->each)) { /* one way round will do */
				record(p, size, reduced);
				steps -= size;
			}
		} else if (!p->on_path[w] && load <= in->capacity &&
		           reduced + way_home(p, levels_for(p, in->capacity - load), w, v) <=
		                   p->limit) {
			p->on_path[p->path[size] = w] = true;
			p->visit[size++] = (struct visit){g->first[w], load, reduced};
			if (--steps % 8192 == 0 && time_is_up(p->how->watch))
				steps = -1;
		}
	}
	return MAX(steps, -1);
}

struct columns price_routes(struct duals *d, const struct graph *g, struct pricing *how)
{
	const struct instance *in = d->in;
	struct pricer p = {in, g, how, .found = columns_new(in)};
	int64_t left = how->steps;
	int depot = in->depot, end = g->first[depot + 1];

	NEW(p.arc_cost, g->first[g->n]);
	NEW(p.weight, in->n);
	NEW(p.path, in->n);
	NEW(p.visit, in->n);
	NEW(p.on_path, in->n);
	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			p.arc_cost[arc] =
			        (double)edge_cost(in, v, g->to[arc]) - d->prize[g->to[arc]];
	set_levels(&p);
	NEW(p.way, (size_t)p.levels * in->n);
	find_ways_home(&p);
	how->complete = !how->each;
	how->least = least_sum(&p, d->route_prize);
	for (int arc = g->first[depot]; arc < end; arc++) {
		/* No start may starve the others, but some need far more than the average. */
		int64_t share = MIN(left, 3 * left / (end - arc));
		int64_t rest =
		        time_is_up(how->watch) ? -1 : search_from(&p, arc, d->route_prize, share);

		how->complete &= rest >= 0;
		left -= share - MAX(rest, 0);
	}
	how->limit = columns_trim(&p.found, how->most, how->limit);
	d->work += (how->steps - left) / 2 + (int64_t)p.levels * g->first[g->n] / 16;
	free(p.arc_cost);
	free(p.weight);
	free(p.way);
	free(p.path);
	free(p.visit);
	free(p.on_path);
	return p.found;
}
