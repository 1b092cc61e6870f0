/* Routes become a solution, with its cost and shortfall. */
#include "base/sort.h"
#include "rules/route.h"

static void price_fleet(const struct instance *in, struct solution *s)
{
	bool *left = stops_left_out(in, s);

	for (struct route_walk r = {0}; next_route(in, s, &r);) {
		struct route_totals sum = price_route(in, r.route, NULL);
		int64_t size = in->balance == BALANCE_TIME ? sum.duration : sum.stops;

		s->cost += sum.cost;
		s->shortfall.imbalance = in->balance ? MAX(s->shortfall.imbalance, size) : 0;
	}
	for (int v = 0; v < in->n; v++)
		if (left[v]) {
			s->cost += penalty_of(in, v);
			s->shortfall.priority += shortfall_of(in, v).priority;
			s->shortfall.stops += shortfall_of(in, v).stops;
		}
	free(left);
}

/*
 * Keys the routes that are not empty by their vehicles.  Those without one take the free ones in
 * the order of their first stops, so that equal plans are written alike.  If a type runs out, its
 * last vehicle gets several routes, which the check then finds.
 */
static int assign_vehicles(const struct instance *in, const struct route *route, int count,
                           struct keyed *order)
{
	bool *taken = allocate(in->vehicles, sizeof *taken);
	int *tried = filled(in->types, 0), used = 0;

	for (int i = 0; i < count; i++) {
		if (route[i].count)
			order[used++] = (struct keyed){route[i].stop[0], i};
		if (route[i].count && route[i].vehicle >= 0)
			taken[route[i].vehicle] = true;
	}
	sort_keyed(order, used);
	for (int i = 0; i < used; i++) {
		const struct route *r = &route[order[i].item];
		struct int_list own = in->type[r->type].vehicles;

		while (tried[r->type] + 1 < own.count && taken[own.at[tried[r->type]]])
			tried[r->type]++;
		order[i].key = r->vehicle >= 0 ? r->vehicle : own.at[tried[r->type]];
		taken[order[i].key] = true;
	}
	sort_keyed(order, used);
	free(taken);
	free(tried);
	return used;
}

static struct solution plain_solution(const struct instance *in, const struct route *route,
                                      int count)
{
	int_vec stops = {0};

	for (const struct route *r = route; r < route + count; r++) {
		if (r->count && has_depot(in))
			PUSH(stops, in->depot);
		for (int i = 0; i < r->count; i++)
			PUSH(stops, r->stop[i]);
	}
	if (!stops.count)
		PUSH(stops, MAX(in->depot, 0));
	return solution_of(in, stops.at, stops.count);
}

struct solution solution_of_routes(const struct instance *in, const struct route *route, int count)
{
	if (is_plain(in))
		return plain_solution(in, route, count);

	struct keyed *order = allocate(count, sizeof *order);
	struct solution s = {.routes = assign_vehicles(in, route, count, order)};

	for (int i = 0; i < count; i++)
		s.length += route[i].count;
	NEW(s.stop, s.length + 2 * (size_t)s.routes);
	for (int i = 0, end = 0, *about = s.stop + s.length; i < s.routes; i++) {
		const struct route *r = &route[order[i].item];

		memcpy(s.stop + end, r->stop, r->count * sizeof *r->stop);
		*about++ = end += r->count;
		*about++ = (int)order[i].key;
	}
	free(order);
	price_fleet(in, &s);
	return s;
}

struct solution same_routes(const struct instance *from, const struct solution *s,
                            const struct instance *to)
{
	route_vec routes = {0};

	list_routes(&routes, from, s);

	struct solution same = solution_of_routes(to, routes.at, routes.count);

	free(routes.at);
	return same;
}
