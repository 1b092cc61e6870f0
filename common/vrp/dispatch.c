#include "vrp/dispatch.h"

#include <limits.h>

/* The latest routes that are offered a further trip. */
enum { ROUTES_TRIED_FOR_RELOAD = 50 };

static void append_stop(struct dispatch *d, int_vec *stops, int v)
{
	PUSH(*stops, v);
	d->placed[v] = true;
}

struct dispatch dispatch_new(const struct instance *in)
{
	struct dispatch d = {in, filled(in->types, 0), in->fleet ? in->fleet : INT_MAX};

	NEW(d.placed, in->n);
	for (int v = 0; v < in->n; v++)
		d.placed[v] = is_depot(in, v);
	for (int t = 0; t < in->types; t++) {
		struct int_list begun = in->type[t].begun;
		struct built_route route = {t};

		d.idle[t] = in->type[t].count ? in->type[t].count : INT_MAX;
		for (int i = 0; i < begun.count; i++)
			append_stop(&d, &route.stops, begun.at[i]);
		for (int i = 0; i < begun.count; i++) {
			int partner = in->stop[begun.at[i]].partner;

			if (partner >= 0 && !d.placed[partner])
				append_stop(&d, &route.stops, partner);
		}
		if (begun.count) {
			take_vehicles(&d, t, 1);
			PUSH(d.routes, route);
		}
	}
	d.routes_left = MAX(d.routes_left, 0);
	return d;
}

int64_t round_trip(const struct instance *in, int type, int v)
{
	const struct vehicle_type *t = &in->type[type];

	return leg_between(in, t, t->start, v).weight + leg_between(in, t, v, t->end).weight;
}

bool may_follow(const struct instance *in, int type, int a, int b)
{
	const struct vehicle_type *t = &in->type[type];

	return !in->window || a == NOWHERE || b == NOWHERE ||
	       in->window[a].earliest + service_time(in, t, a) + leg_between(in, t, a, b).time <=
	               in->window[b].latest;
}

/* The best found so far for some stops.  `after` is the route that they follow, or NULL. */
struct vehicle_offer {
	int64_t cost;
	int type, depot;
	struct built_route *after;
};

static void append_trip(int_vec *route, int depot, int_vec trip)
{
	PUSH(*route, depot);
	for (int i = 0; i < trip.count; i++)
		PUSH(*route, trip.at[i]);
}

static void offer_further_trip(const struct instance *in, struct built_route *r, int_vec stops,
                               struct vehicle_offer *best)
{
	struct int_list reloads = in->type[r->type].reloads;

	for (int i = 0, count = r->stops.count; i < reloads.count; i++) {
		append_trip(&r->stops, reloads.at[i], stops);

		struct route_totals sum = price_stops(in, r->type, r->stops);

		r->stops.count = count;
		if (sum.feasible)
			sum.cost -= price_stops(in, r->type, r->stops).cost;
		if (sum.feasible && sum.cost < best->cost)
			*best = (struct vehicle_offer){sum.cost, r->type, reloads.at[i], r};
	}
}

static bool may_serve_all(const struct instance *in, int type, int_vec stops)
{
	for (int i = 0; i < stops.count; i++)
		if (!may_serve(in, type, stops.at[i]))
			return false;
	return true;
}

static struct vehicle_offer best_offer(struct dispatch *d, int_vec stops)
{
	struct vehicle_offer best = {INT64_MAX, NO_TYPE};

	for (int t = 0; t < d->in->types; t++) {
		if (!has_idle(d, t) || !may_serve_all(d->in, t, stops))
			continue;

		struct route_totals sum = price_stops(d->in, t, stops);

		if (sum.feasible && sum.cost < best.cost)
			best = (struct vehicle_offer){sum.cost, t};
	}
	for (int i = MAX(d->routes.count - ROUTES_TRIED_FOR_RELOAD, 0); i < d->routes.count; i++)
		offer_further_trip(d->in, &d->routes.at[i], stops, &best);
	return best;
}

/* Whether serving the stops at this cost is better than leaving them out. */
static bool is_worth(const struct instance *in, int_vec stops, int64_t cost)
{
	for (int i = 0; i < stops.count; i++) {
		struct shortfall loss = shortfall_of(in, stops.at[i]);

		if (in->stop[stops.at[i]].penalty == REQUIRED || loss.priority)
			return true;
		cost -= penalty_of(in, stops.at[i]);
	}
	return cost < 0;
}

/* Drops each customer whose detour costs more than its penalty, if the rest stay feasible. */
static void drop_dear_stops(const struct instance *in, int type, int_vec *stops)
{
	const struct vehicle_type *t = &in->type[type];

	for (int i = stops->count - 1; i >= 0 && stops->count > 1; i--) {
		int *at = stops->at + i, v = *at, after = stops->count - 1 - i;
		int a = i ? at[-1] : t->start, b = after ? at[1] : t->end;
		double detour = leg_cost(&t->rates, leg_between(in, t, a, v)) +
		                leg_cost(&t->rates, leg_between(in, t, v, b)) -
		                leg_cost(&t->rates, leg_between(in, t, a, b));

		if (kind_of(in, v) != STOP_CUSTOMER ||
		    is_worth(in, (int_vec){at, 1}, (int64_t)detour))
			continue;
		memmove(at, at + 1, after * sizeof *at);
		stops->count--;
		if (price_stops(in, type, *stops).feasible)
			continue;
		memmove(at + 1, at, after * sizeof *at);
		*at = v;
		stops->count++;
	}
}

bool dispatch_route(struct dispatch *d, int_vec stops)
{
	struct vehicle_offer best = best_offer(d, stops);

	for (int i = 0; i < stops.count && best.type != NO_TYPE; i++)
		d->placed[stops.at[i]] = true;
	if (best.type != NO_TYPE && !best.after) {
		drop_dear_stops(d->in, best.type, &stops);
		best.cost = price_stops(d->in, best.type, stops).cost;
	}
	if (best.type == NO_TYPE || !is_worth(d->in, stops, best.cost)) {
		free(stops.at);
	} else if (best.after) {
		append_trip(&best.after->stops, best.depot, stops);
		free(stops.at);
	} else {
		take_vehicles(d, best.type, 1);
		PUSH(d->routes, (struct built_route){best.type, stops});
	}
	return best.type != NO_TYPE;
}

struct solution dispatch_finish(struct dispatch *d)
{
	route_vec routes = {0};

	for (const struct built_route *r = d->routes.at; r != END(d->routes); r++)
		PUSH(routes, (struct route){r->type, -1, r->stops.at, r->stops.count});

	struct solution s = solution_of_routes(d->in, routes.at, routes.count);

	for (int i = 0; i < d->routes.count; i++)
		free(d->routes.at[i].stops.at);
	free(d->routes.at);
	free(d->idle);
	free(d->placed);
	free(routes.at);
	return s;
}
