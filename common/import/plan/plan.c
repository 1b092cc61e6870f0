#include "import/plan/plan.h"

struct given_route given_route_new(int vehicle, struct file_line at)
{
	return (struct given_route){.vehicle = vehicle, .leaves = UNSTATED, .at = at};
}

struct given_stop given_stop_new(int node, struct file_line at)
{
	return (struct given_stop){.node = node,
	                           .start = UNSTATED,
	                           .departure = UNSTATED,
	                           .share = UNSTATED,
	                           .at = at};
}

struct given_plan plan_of_solution(const struct instance *in, const struct solution *s,
                                   struct file_line at)
{
	struct given_plan plan = {.at = at};

	for (struct route_walk r = {0}; next_route(in, s, &r);) {
		struct given_route route = given_route_new(r.route.vehicle, at);

		for (int i = 0; i < r.route.count; i++)
			PUSH(route.stops, given_stop_new(r.route.stop[i], at));
		if (!has_depot(in))
			turn_tour(in, &route);
		PUSH(plan.routes, route);
	}
	return plan;
}

int *nodes_of(const struct given_route *route)
{
	int *node = filled(route->stops.count, 0);

	for (int i = 0; i < route->stops.count; i++)
		node[i] = route->stops.at[i].node;
	return node;
}

struct solution solution_of_plan(const struct instance *in, const struct given_plan *plan)
{
	struct route *route = allocate(plan->routes.count, sizeof *route);

	for (int i = 0; i < plan->routes.count; i++) {
		const struct given_route *r = &plan->routes.at[i];

		route[i] = (struct route){r->vehicle < 0 ? 0 : in->vehicle[r->vehicle].type,
		                          r->vehicle, nodes_of(r), r->stops.count};
	}

	struct solution s = solution_of_routes(in, route, plan->routes.count);

	for (int i = 0; i < plan->routes.count; i++)
		free((int *)route[i].stop);
	free(route);
	return s;
}

void drop_stop(struct given_route *route, int i)
{
	struct given_stop *stop = route->stops.at + i;

	memmove(stop, stop + 1, (--route->stops.count - i) * sizeof *stop);
}

/* A vehicle may go to another depot first, if it can load there. */
static bool loads_elsewhere(const struct instance *in, const struct given_route *route, int v)
{
	if (route->vehicle < 0)
		return false;

	const struct vehicle_type *type = &in->type[in->vehicle[route->vehicle].type];

	return v != type->start && list_holds(type->reloads, v);
}

void trim_depots(const struct instance *in, struct given_route *route)
{
	for (int i = route->stops.count - 1; i >= 0; i--) {
		const struct given_stop *stop = &route->stops.at[i];

		if (is_depot(in, stop->node) &&
		    (i + 1 == route->stops.count || stop[1].node == stop->node ||
		     (!i && !loads_elsewhere(in, route, stop->node))))
			drop_stop(route, i);
	}
}

void turn_tour(const struct instance *in, struct given_route *route)
{
	struct given_stop *stop = route->stops.at;
	int count = route->stops.count, first = 0;

	if (is_path(in) || count < 2)
		return;
	if (stop[0].node == stop[count - 1].node)
		route->stops.count = --count;
	while (first < count && stop[first].node != in->first)
		first++;

	struct given_stop *was = duplicate(stop, count, sizeof *stop);

	for (int i = 0; i < count; i++)
		stop[i] = was[(first + i) % count];
	free(was);
}

void seat_routes(const struct instance *in, struct given_plan *plan)
{
	bool *taken = allocate(in->vehicles, sizeof *taken);
	int next = 0;

	for (const struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		if (r->vehicle >= 0)
			taken[r->vehicle] = true;
	for (struct given_route *r = plan->routes.at; r != END(plan->routes); r++) {
		while (next + 1 < in->vehicles && taken[next] &&
		       in->type[in->vehicle[next].type].count)
			next++;
		if (r->vehicle < 0 && r->stops.count)
			taken[r->vehicle = next] = true;
	}
	free(taken);
}

void given_plan_free(struct given_plan *plan)
{
	for (int i = 0; i < plan->routes.count; i++)
		free(plan->routes.at[i].stops.at);
	free(plan->routes.at);
	*plan = (struct given_plan){0};
}
