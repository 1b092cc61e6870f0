#include "stream/tsplib/fleet_routes.h"

#include "base/sort.h"
#include "model/visits.h"
#include "rules/route.h"
#include "stream/text/print.h"

#include <stdio.h>

/* The vehicles that stand for any number, rising. */
static int_vec endless_vehicles(const struct instance *in)
{
	int_vec list = {0};

	for (const struct vehicle_type *type = in->type; type < in->type + in->types; type++)
		if (!type->count)
			PUSH(list, type->vehicles.at[0]);
	return list;
}

static int vehicle_of_line(const struct instance *in, int_vec endless,
                           const struct route_line *line)
{
	if (line->number <= in->vehicles)
		return (int)line->number - 1;
	if (!endless.count)
		die_at(line->at,
		       "route %ld has no vehicle, since the fleet has %d; number each route as its "
		       "vehicle, or see that the solution is for this instance",
		       line->number, in->vehicles);
	return endless.at[(line->number - in->vehicles - 1) % endless.count];
}

/* Other solvers leave empty trips in a route.  They stay only if the route needs them. */
static struct route without_empty_trips(const struct instance *in, struct route route, int *room)
{
	const struct vehicle_type *type = &in->type[route.type];
	struct route tidy = {route.type, route.vehicle, room, 0};

	for (int i = 0, before = type->start; i < route.count; before = route.stop[i++])
		if (route.stop[i] != before || !is_depot(in, before))
			room[tidy.count++] = route.stop[i];
	tidy.count -= tidy.count && room[tidy.count - 1] == type->end;
	return tidy.count < route.count && tidy.count >= type->begun.count &&
	                       (price_route(in, tidy, NULL).feasible ||
	                        !price_route(in, route, NULL).feasible)
	               ? tidy
	               : route;
}

/* Other programs call a customer by one number at all its visits. */
static bool has_repeats(const struct instance *in, route_vec routes)
{
	bool *seen = allocate(in->n, sizeof *seen), twice = false;

	for (const struct route *r = routes.at; r != END(routes) && in->repeats.count; r++)
		for (const int *v = r->stop; v < r->stop + r->count; v++) {
			twice |= seen[*v] && !is_depot(in, *v);
			seen[*v] = true;
		}
	free(seen);
	return twice;
}

struct solution solution_of_lines(const struct instance *in, const struct route_line *line,
                                  int count, const int *stop)
{
	int *room = filled(count ? line[count - 1].start + line[count - 1].count : 0, 0);
	int_vec endless = endless_vehicles(in);
	route_vec routes = {0};

	for (const struct route_line *l = line; l < line + count; l++) {
		if (!l->count)
			continue;

		int vehicle = vehicle_of_line(in, endless, l);
		struct route route = {in->vehicle[vehicle].type, vehicle, stop + l->start,
		                      l->count};

		PUSH(routes, without_empty_trips(in, route, room + l->start));
	}

	if (has_repeats(in, routes))
		deal_visits(in, routes.at, routes.count);

	struct solution s = solution_of_routes(in, routes.at, routes.count);

	free(routes.at);
	free(endless.at);
	free(room);
	return s;
}

static void write_line(int64_t number, struct route route)
{
	printf("Route #%lld:%c", (long long)number, route.count ? ' ' : '\n');
	for (int i = 0; i < route.count; i++)
		put_whole(route.stop[i], i + 1 < route.count ? ' ' : '\n');
}

/* Lists the routes, and keys each with its number.  They come in the order of their vehicles. */
static struct keyed *number_routes(const struct instance *in, const struct solution *s,
                                   struct route *route)
{
	struct keyed *order = allocate(s->routes, sizeof *order);
	int_vec endless = endless_vehicles(in);
	int64_t further = 0; /* routes of this vehicle so far, after its first */
	int turn = 0;        /* its place among the endless */

	for (struct route_walk r = {0}; next_route(in, s, &r);) {
		int i = r.number - 1, vehicle = r.route.vehicle;

		route[i] = r.route;
		further = i && route[i - 1].vehicle == vehicle ? further + 1 : 0;
		while (turn < endless.count && endless.at[turn] < vehicle)
			turn++;
		order[i] = (struct keyed){further ? in->vehicles + (further - 1) * endless.count +
		                                            turn + 1
		                                  : vehicle + 1,
		                          i};
	}
	sort_keyed(order, s->routes);
	free(endless.at);
	return order;
}

void write_fleet_routes(const struct instance *in, const struct solution *s, bool idle)
{
	struct route *route = allocate(s->routes, sizeof *route);
	struct keyed *order = number_routes(in, s, route);
	int64_t written = 0, least = idle && in->types > 1 ? in->vehicles : 1;

	for (int i = 0; i < s->routes; i++) {
		while (idle && ++written < order[i].key)
			write_line(written, (struct route){0});
		write_line(written = order[i].key, route[order[i].item]);
	}
	while (written < least)
		write_line(++written, (struct route){0});
	free(order);
	free(route);
}
