#include "partition/relax.h"

#include "base/sort.h"

/* Temperatures, in typical edges.  The bound falls short by about the last for each route. */
#define HOT 0.6
#define COLD 0.005

/* A route takes no part in the balance if its reduced cost is past this many temperatures. */
#define ACTIVE 15

enum {
	STAGES = 10,
	SWEEPS = 20,
	PRICINGS = 4,        /* in a stage, at most */
	PRICED_A_NODE = 2,   /* routes that one aims to add */
	PRICING_STEPS = 500, /* a node */
	LISTING_STEPS = 300, /* for each route wanted */
};

static void settle_work(struct relaxation *r, struct budget *budget)
{
	budget->work -= r->duals.work;
	r->duals.work = 0;
}

static bool balance_active(struct relaxation *r, double temperature, bool all)
{
	struct columns active = columns_new(r->duals.in);

	reprice_columns(&r->duals, &r->known);
	for (const struct column *c = r->known.column.at; c != END(r->known.column); c++)
		if (all || c->reduced < ACTIVE * temperature)
			columns_add(&active, stops_of(&r->known, c), c->size, 0);

	bool held = balance_duals(&r->duals, &active, temperature, SWEEPS);

	r->duals.work += r->known.stop.count / 8;
	columns_free(&active);
	return held;
}

/* Returns whether it found a route that the duals get badly wrong. */
static bool generate(struct relaxation *r, double temperature, const struct watch *watch)
{
	int n = r->duals.in->n;
	struct pricing how = {4 * temperature, 8 * PRICED_A_NODE * n,
	                      1 + PRICED_A_NODE * n / MAX(degree(r->graph, r->duals.in->depot), 1),
	                      (int64_t)PRICING_STEPS * n, watch};
	struct columns found = price_routes(&r->duals, r->graph, &how);
	bool wrong = found.column.count && found.column.at->reduced < -2 * temperature;

	columns_add_all(&r->known, &found);
	columns_free(&found);
	return wrong;
}

struct relaxation relaxation_new(struct columns known, const struct graph *g,
                                 const struct solution *best, struct budget *budget)
{
	struct relaxation r = {g, duals_new(known.in, best->stop ? best : NULL), known,
	                       columns_new(known.in)};

	for (int stage = 0; stage < STAGES && !is_spent(budget); stage++) {
		double temperature =
		        r.duals.typical * HOT * pow(COLD / HOT, stage / (STAGES - 1.0));
		bool wrong = true;

		for (int i = 0; i < PRICINGS && wrong && !is_spent(budget); i++) {
			wrong = g && generate(&r, temperature, budget->watch);
			wrong |= balance_active(&r, temperature, !stage);
			settle_work(&r, budget);
		}
	}
	return r;
}

void relaxation_free(struct relaxation *r)
{
	free(r->duals.prize);
	columns_free(&r->known);
	columns_free(&r->routes);
}

static void raise_bound(struct relaxation *r, double bound)
{
	r->bound = MAX(r->bound, (int64_t)CLAMP(ceil(bound - ROUNDING), 0, (double)(2 * NO_RANK)));
}

/* Fills r->routes.  Returns a reduced cost that all other routes exceed, if it knows one. */
static double list_routes(struct relaxation *r, int most, const struct solution *best,
                          const struct watch *watch)
{
	const struct instance *in = r->duals.in;
	double limit = -HUGE_VAL;

	make_feasible(&r->duals, &r->known);
	columns_free(&r->routes);
	if (r->graph) {
		/* Making the duals feasible lowers the bound, so list a little past the gap. */
		struct pricing how = {fmax(0, duality_gap(&r->duals, best)) * 1.1 +
		                              r->duals.typical * COLD,
		                      most, 0, (int64_t)LISTING_STEPS * most, watch};

		r->routes = price_routes(&r->duals, r->graph, &how);
		raise_bound(r, dual_value(&r->duals) + how.least);
		limit = how.complete && how.limit >= 0 ? how.limit : limit;
	} else {
		r->routes = columns_new(in);
	}
	columns_add_all(&r->routes, &r->known);
	make_feasible(&r->duals, &r->routes);
	return fmin(limit, columns_trim(&r->routes, most + r->known.column.count,
	                                fmax(0, duality_gap(&r->duals, best))));
}

void relaxation_solve(struct relaxation *r, int most, int beam, struct solution *best,
                      struct budget *budget)
{
	size_t route_bytes = 200 + (size_t)r->duals.in->n / 8 +
	                     24 * (size_t)r->known.stop.count / MAX(r->known.column.count, 1);

	if (!r->listed_all) {
		r->limit =
		        list_routes(r, (int)MIN((size_t)most, budget->bytes / 2 / route_bytes + 1),
		                    best, budget->watch);
		settle_work(r, budget);
		budget->work -= r->routes.stop.count;
	}

	double missed = partition_routes(&r->routes, &r->duals, beam, best, budget);

	r->listed_all = r->limit >= duality_gap(&r->duals, best);
	if (r->limit > -HUGE_VAL) /* a better solution has a route not listed, or was missed */
		raise_bound(r, r->listed_all ? missed
		                             : fmin(missed, dual_value(&r->duals) + r->limit));
}

struct graph relaxation_graph(const struct relaxation *r, const struct solution *best)
{
	const struct columns *c = &r->routes;
	double limit = duality_gap(&r->duals, best);
	edge_vec edges = {0};

	if (best->stop)
		add_solution_edges(&edges, c->in, best);
	for (const struct column *route = c->column.at;
	     route != END(c->column) && route->reduced <= limit; route++)
		for (int i = 0; i <= route->size; i++)
			PUSH(edges,
			     (struct edge){i ? stops_of(c, route)[i - 1] : c->in->depot,
			                   i < route->size ? stops_of(c, route)[i] : c->in->depot});
	return graph_of(c->in->n, &edges);
}

/* Costs need not obey the triangle inequality, so the way there is the shortest in the graph. */
int64_t radial_bound(const struct instance *in, const struct graph *g)
{
	struct heap queue = heap_new(in->n);
	bool *done = allocate(in->n, sizeof *done);
	double sum = 0;

	for (heap_set(&queue, in->depot, 0); queue.count;) {
		struct keyed near = heap_pop(&queue);
		int v = near.item;

		done[v] = true;
		sum += 2 * (double)near.key * (double)in->demand[v] / (double)in->capacity;
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++) {
			int w = g->to[arc];
			int64_t far = near.key + edge_cost(in, v, w);

			if (!done[w] &&
			    (queue.where[w] < 0 || far < queue.entry[queue.where[w]].key))
				heap_set(&queue, w, far);
		}
	}
	heap_free(&queue);
	free(done);
	return (int64_t)(sum * (1 - 1e-9));
}
