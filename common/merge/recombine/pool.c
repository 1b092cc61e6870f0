#include "merge/recombine/pool.h"

enum { STOPS_PER_WORK = 4 };

static uint64_t hash_route(struct route route)
{
	uint64_t hash = 0;

	for (int i = 0; i < route.count; i++)
		hash = scramble(hash + route.stop[i] + 1);
	return hash;
}

/* Each order of stops once, whatever its type.  A clash of hashes loses a route, but no proof. */
static route_vec distinct_routes(route_vec all)
{
	route_vec distinct = {0};
	struct keyed *order = allocate(all.count, sizeof *order);

	for (int i = 0; i < all.count; i++)
		order[i] = (struct keyed){(int64_t)(hash_route(all.at[i]) >> 1), i};
	sort_keyed(order, all.count);
	for (int i = 0; i < all.count; i++)
		if (!i || order[i].key != order[i - 1].key)
			PUSH(distinct, all.at[order[i].item]);
	free(order);
	return distinct;
}

/* A quick test, which spares most of the pricing.  The inner legs lie in the graph already. */
static bool may_drive(const struct universe *universe, const struct graph *g, struct route route,
                      int64_t load)
{
	const struct vehicle_type *type = &universe->in->type[route.type];

	return load <= route_capacity(type, universe->measure) &&
	       graph_has_leg(g, type->start, route.stop[0]) &&
	       graph_has_leg(g, route.stop[route.count - 1], type->end);
}

/* A type that costs no less than one of which there are enough gets no column. */
static void add_for_each_type(struct column_pool *c, const struct graph *g, struct route route,
                              int64_t *value, struct budget *budget)
{
	const struct universe *universe = c->universe;
	int64_t load = 0;
	int ample = -1;

	for (int i = 0; i < route.count; i++)
		load += universe->load[universe->element[route.stop[i]]];
	route.vehicle = -1;
	for (int t = 0; t < universe->in->types; t++) {
		route.type = t;
		value[t] = NO_COST;
		if (!may_drive(universe, g, route, load))
			continue;
		value[t] = route_value(universe, route);
		budget->work -= route.count;
		if (universe->type_limit[t] == NO_LIMIT && (ample < 0 || value[t] < value[ample]))
			ample = t;
	}
	for (route.type = 0; route.type < universe->in->types; route.type++)
		if (value[route.type] < NO_COST &&
		    (ample < 0 || route.type == ample || value[route.type] < value[ample]))
			columns_add_priced(c, route, value[route.type]);
}

struct column_pool route_columns(const struct universe *universe, const struct graph *g,
                                 route_vec all, struct budget *budget)
{
	const struct instance *in = universe->in;
	struct column_pool c = columns_new(universe);
	route_vec routes = distinct_routes(all);
	int64_t *value = allocate(in->types, sizeof *value);

	for (const struct route *r = all.at; r != END(all); r++)
		budget->work -= r->count / STOPS_PER_WORK;
	for (const struct route *r = routes.at; r != END(routes) && !time_is_up(budget->deadline);
	     r++)
		if (is_plain(in))
			columns_add_route(&c, *r, 0);
		else
			add_for_each_type(&c, g, *r, value, budget);
	free(value);
	free(routes.at);
	return c;
}

struct column_pool pool_columns(const struct universe *universe, const struct graph *g,
                                const solution_vec *pool, struct budget *budget)
{
	route_vec all = {0};

	for (int i = 0; i < pool->count; i++)
		list_routes(&all, universe->in, &pool->at[i]);

	struct column_pool c = route_columns(universe, g, all, budget);

	free(all.at);
	return c;
}
