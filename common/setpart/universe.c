#include "setpart/universe.h"

bool may_skip(const struct universe *g, int v)
{
	const struct instance *in = g->in;

	if (!may_leave_out(in, v))
		return false;

	struct shortfall lost = shortfall_of(in, v);
	int partner = in->stop[v].partner;

	if (partner >= 0) {
		lost.priority += shortfall_of(in, partner).priority;
		lost.stops += shortfall_of(in, partner).stops;
	}
	return (partner < 0 || may_leave_out(in, partner)) &&
	       lost.priority <= g->allowed.shortfall.priority &&
	       lost.stops <= g->allowed.shortfall.stops;
}

static void require(struct universe *g, int v)
{
	if (v >= 0 && holds_stop(g, v))
		g->optional[g->element[v]] = false;
}

/* A stop that has been begun must be served, which puts its vehicle to use. */
static void find_optional(struct universe *g)
{
	const struct instance *in = g->in;

	NEW(g->optional, g->n);
	for (int e = 1; e < g->n; e++)
		g->optional[e] = task_of(in, g->node[e]) ? holds_task(g, task_of(in, g->node[e]))
		                                         : may_skip(g, g->node[e]);
	for (int t = 0; t < in->types; t++)
		for (int i = 0; i < in->type[t].begun.count; i++) {
			require(g, in->type[t].begun.at[i]);
			require(g, in->stop[in->type[t].begun.at[i]].partner);
		}
	for (int e = 1; e < g->n; e++)
		g->any_optional |= g->optional[e];
}

int64_t route_capacity(const struct vehicle_type *type, int measure)
{
	int64_t capacity = type->capacity[measure / 2];
	int64_t trips = type->reloads.count ? MAX(type->max_trips, 1) : 1;

	return capacity > MOST_LOAD / trips ? MOST_LOAD : capacity * trips;
}

static int64_t largest_capacity(const struct universe *g, int measure)
{
	int64_t most = 1;

	for (int t = 0; t < g->in->types; t++)
		if (g->allowed.count[t])
			most = MAX(most, route_capacity(&g->in->type[t], measure));
	return most;
}

static void choose_measure(struct universe *g)
{
	double most_routes = 0;

	for (int measure = 0; measure < 2 * load_kinds(g->in); measure++) {
		double routes = 0;

		for (int e = 1; e < g->n; e++)
			routes += (double)load_in(g->in, measure, g->node[e]);
		routes /= (double)largest_capacity(g, measure);
		if (routes > most_routes) {
			most_routes = routes;
			g->measure = measure;
		}
	}
	NEW(g->load, g->n);
	for (int e = 1; e < g->n; e++) {
		g->total_load += g->load[e] = load_in(g->in, g->measure, g->node[e]);
		g->total_demand += demand_of(g, e);
	}
	g->capacity = largest_capacity(g, g->measure);
}

static int add_limit(struct universe *g, int64_t most, int64_t most_wanted)
{
	if (most >= most_wanted)
		return NO_LIMIT;
	PUSH(g->limit, most);
	return g->limit.count - 1;
}

/* A type of which there is none needs no limit, since it gets no columns. */
static void find_limits(struct universe *g)
{
	struct shortfall all = {0};

	for (int e = 1; e < g->n; e++)
		if (g->optional[e]) {
			all.priority += shortfall_of(g->in, g->node[e]).priority;
			all.stops += shortfall_of(g->in, g->node[e]).stops;
		}
	g->type_limit = filled(g->in->types, NO_LIMIT);
	for (int t = 0; t < g->in->types; t++)
		if (g->allowed.count[t])
			g->type_limit[t] =
			        add_limit(g, g->allowed.count[t], MIN(g->n - 1, g->allowed.fleet));
	g->priority_limit = add_limit(g, g->allowed.shortfall.priority, all.priority);
	g->stops_limit = add_limit(g, g->allowed.shortfall.stops, all.stops);
}

static rule_set rules_within(const struct universe *g)
{
	rule_set rules = 0;

	for (int e = 0; e < g->n; e++)
		rules |= stop_rules(g->in, g->node[e]);
	for (int t = 0; t < g->in->types; t++)
		rules |= g->allowed.count[t] ? type_rules(g->in, &g->in->type[t]) : 0;
	return rules;
}

struct universe universe_new(const struct instance *in, enum goal goal, struct allowance allowed,
                             int_vec node, int *element)
{
	struct universe g = {.in = in,
	                     .goal = goal,
	                     .allowed = allowed,
	                     .n = node.count,
	                     .node = node.at,
	                     .element = element};

	assert(has_depot(in) && node.at[DEPOTS] == in->depot && (in->unfolded || !in->tasks));
	g.relaxable = all_declare(rules_within(&g), NEVER_CHEAPER);
	find_optional(&g);
	choose_measure(&g);
	find_limits(&g);
	return g;
}

struct universe whole_universe(const struct instance *in, enum goal goal, struct shortfall allowed)
{
	int *element = filled(in->n, DEPOTS);
	int_vec node = {0};

	PUSH(node, in->depot);
	for (int v = 0; v < in->n; v++)
		if (!is_depot(in, v)) {
			element[v] = node.count;
			PUSH(node, v);
		}

	struct universe g = universe_new(in, goal, whole_allowance(in, allowed), node, element);

	g.whole = true;
	return g;
}

struct universe universe_of(const struct instance *in)
{
	return whole_universe(in, LEAST_COST, (struct shortfall){.imbalance = FOREVER});
}

void universe_free(struct universe *g)
{
	if (g->whole) {
		free(g->node);
		free(g->element);
		free(g->allowed.count);
	}
	free(g->optional);
	free(g->load);
	free(g->limit.at);
	free(g->type_limit);
}

int64_t most_stops(const struct universe *g, const struct vehicle_type *type)
{
	return MIN(type->max_stops,
	           g->in->balance == BALANCE_STOPS ? g->allowed.shortfall.imbalance : FOREVER);
}

int64_t longest_day(const struct universe *g, const struct vehicle_type *type)
{
	return MIN(type->max_duration,
	           g->in->balance == BALANCE_TIME ? g->allowed.shortfall.imbalance : FOREVER);
}

int64_t route_value(const struct universe *g, struct route route)
{
	const struct vehicle_type *type = &g->in->type[route.type];
	struct route_totals sum = price_route(g->in, route, NULL);

	if (!sum.feasible || !g->allowed.count[route.type] || sum.stops > most_stops(g, type) ||
	    sum.duration > longest_day(g, type))
		return NO_COST;
	return g->goal == LEAST_COST ? sum.cost : 0;
}

int64_t loss_value(const struct universe *g, int v)
{
	return g->goal == LEAST_COST            ? penalty_of(g->in, v)
	       : g->goal == LEAST_PRIORITY_LEFT ? shortfall_of(g->in, v).priority
	       : g->goal == FEWEST_STOPS_LEFT   ? shortfall_of(g->in, v).stops
	                                        : 0;
}

/* Equal solutions of a plain instance are written alike. */
static struct solution in_canonical_order(const struct instance *in, struct solution s)
{
	int *next = solution_successors(&s, in->n);

	free(s.stop);
	s = solution_from_successors(in, next);
	free(next);
	return s;
}

struct solution universe_solution(const struct universe *g, const struct route *route, int count)
{
	struct solution s = solution_of_routes(g->in, route, count);

	if (is_plain(g->in))
		return g->whole ? in_canonical_order(g->in, s) : s;

	bool *left = stops_left_out(g->in, &s);

	s.cost = 0;
	s.shortfall = (struct shortfall){0};
	for (int e = 1; e < g->n; e++)
		s.cost += left[g->node[e]] ? loss_value(g, g->node[e]) : 0;
	for (int k = 0; k < count; k++) {
		int64_t value = route_value(g, route[k]);

		assert(value < NO_COST);
		s.cost += value;
	}
	free(left);
	return s;
}

struct solution valued_solution(const struct universe *g, const struct solution *s)
{
	route_vec routes = {0};

	list_routes(&routes, g->in, s);

	struct solution valued = universe_solution(g, routes.at, routes.count);

	free(routes.at);
	return valued;
}
