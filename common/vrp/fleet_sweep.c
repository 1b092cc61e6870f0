/*
 * The sweep for a fleet.  Each stop belongs to the depot of the nearest vehicle that may serve it,
 * and the depots are swept in turn.  A stop goes to its cheapest position in one of the latest
 * routes.
 */
#include "rules/insertion.h"
#include "vrp/construct.h"
#include "vrp/dispatch.h"

/* The positions that are priced in a route, of those with the least detour. */
enum { POSITIONS_TRIED = 8 };

struct growing_route {
	struct built_route route;
	bool has_vehicle; /* if not, it is to be a further trip of a busy one */
};

struct fleet_sweeper {
	const struct instance *in;
	struct dispatch dispatch;
	struct growing_route open[ROUTES_KEPT_OPEN]; /* the latest first */
	struct insertion insertion;
};

/*
 * The type with the shortest round trip, and of those the largest.  Given a dispatch, it must also
 * be idle, and able to serve the stops alone.
 */
static int nearest_type(const struct instance *in, const struct dispatch *d, int_vec stops)
{
	int best = NO_TYPE;
	int64_t least = INT64_MAX;

	for (int t = 0; t < in->types; t++) {
		if ((d && !has_idle(d, t)) || !may_serve(in, t, stops.at[0]))
			continue;

		int64_t weight = round_trip(in, t, stops.at[0]);

		if ((weight < least ||
		     (weight == least && in->type[t].capacity[0] > in->type[best].capacity[0])) &&
		    (!d || price_stops(in, t, stops).feasible)) {
			best = t;
			least = weight;
		}
	}
	return best;
}

static int home_depot(const struct instance *in, int v)
{
	int t = nearest_type(in, NULL, (int_vec){&v, 1});
	int depot = t == NO_TYPE ? NOWHERE : in->type[t].start;

	if (depot == NOWHERE && t != NO_TYPE)
		depot = in->type[t].end;
	return depot == NOWHERE ? MAX(in->depot, 0) : depot;
}

/* The nodes depot by depot, and clockwise from that share of a turn. */
static int *sweep_order(const struct instance *in, double turn)
{
	struct keyed *order = allocate(in->n, sizeof *order);

	for (int v = 0; v < in->n; v++) {
		int depot = home_depot(in, v);
		struct point p = map_point(in, v, depot), centre = map_point(in, depot, depot);
		double angle = 2 - turn - atan2(p.y - centre.y, p.x - centre.x) / (2 * acos(-1));

		order[v] = (struct keyed){real_key(depot + fmod(angle, 1)), v};
	}
	return sorted_items(order, in->n);
}

/* Whether the deliveries from the depot leave room for v's.  It spares most of the pricing. */
static bool has_room(const struct instance *in, const struct built_route *r, int v)
{
	int64_t load[MOST_LOADS];

	trip_load(in, (struct route){r->type, -1, r->stops.at, r->stops.count}, 0, load);
	for (int k = 0; k < load_kinds(in); k++)
		if (load[k] + demand_at(in, v, k) > in->type[r->type].capacity[k])
			return false;
	return true;
}

/* Inserts a customer, or a shipment's two stops side by side, for a detour of at most this. */
static bool insert_stops(struct fleet_sweeper *s, struct built_route *r, int_vec stops,
                         int64_t most_detour)
{
	if (!may_serve(s->in, r->type, stops.at[0]) || !has_room(s->in, r, stops.at[0]))
		return false;

	struct insertion *x = &s->insertion;

	begin_insertion(x, (struct route){r->type, -1, r->stops.at, r->stops.count}, stops.at[0]);
	for (int tried = 0;
	     tried < POSITIONS_TRIED && next_insertion(x) && x->detour <= most_detour;) {
		if (!may_follow(s->in, r->type, x->before, stops.at[0]) ||
		    !may_follow(s->in, r->type, END(stops)[-1], x->after))
			continue;
		if (price_route(s->in, x->made, NULL).feasible) {
			SWAP(int_vec, x->list, r->stops);
			return true;
		}
		tried++;
	}
	return false;
}

/* The route gives up its vehicle, since a smaller one may do, or a busy one after a reload. */
static void close_route(struct fleet_sweeper *s, struct growing_route *open)
{
	if (open->has_vehicle)
		take_vehicles(&s->dispatch, open->route.type, -1);
	if (open->route.stops.count)
		dispatch_route(&s->dispatch, open->route.stops);
	*open = (struct growing_route){0};
}

/* The stops are left out if no vehicle is idle, and the nearest type cannot reload. */
static void start_route(struct fleet_sweeper *s, int_vec stops, int nearest)
{
	int idle = nearest_type(s->in, &s->dispatch, stops);
	struct growing_route fresh = {.route.type = idle == NO_TYPE ? nearest : idle,
	                              .has_vehicle = idle != NO_TYPE};

	if (fresh.has_vehicle)
		take_vehicles(&s->dispatch, idle, 1);
	else if (!s->in->type[nearest].reloads.count)
		return;
	for (int i = 0; i < stops.count; i++)
		PUSH(fresh.route.stops, stops.at[i]);
	close_route(s, &s->open[ROUTES_KEPT_OPEN - 1]);
	memmove(s->open + 1, s->open, (ROUTES_KEPT_OPEN - 1) * sizeof *s->open);
	s->open[0] = fresh;
}

static void sweep_stops(struct fleet_sweeper *s, int_vec stops)
{
	const struct instance *in = s->in;
	int near = nearest_type(in, NULL, stops);

	if (near == NO_TYPE)
		return;

	/* Without windows, an older route lies behind the sweep: it takes only a small detour. */
	int64_t alone = round_trip(in, near, stops.at[0]);

	for (int k = 0; k < ROUTES_KEPT_OPEN && s->open[k].route.stops.count; k++)
		if (insert_stops(s, &s->open[k].route, stops,
		                 k && !in->window ? alone / 2 : 2 * alone))
			return;
	start_route(s, stops, near);
}

static struct solution fill_in_order(const struct instance *in, const int *order, int count)
{
	struct fleet_sweeper s = {in, dispatch_new(in), .insertion = {in}};

	for (int i = 0; i < count; i++) {
		int v = order[i], stop[] = {v, in->stop[v].partner};

		if (!s.dispatch.placed[v] && kind_of(in, v) != STOP_DELIVERY)
			sweep_stops(&s, (int_vec){stop, stop[1] < 0 ? 1 : 2});
	}
	for (int k = ROUTES_KEPT_OPEN - 1; k >= 0; k--)
		close_route(&s, &s.open[k]);
	insertion_free(&s.insertion);
	return dispatch_finish(&s.dispatch);
}

/* If that order leaves out some priority, a second pass takes the important stops first. */
static struct solution fill_fleet_routes(const struct instance *in, const int *order, int count)
{
	struct solution s = fill_in_order(in, order, count);

	if (!s.shortfall.priority)
		return s;

	struct keyed *by_priority = allocate(count, sizeof *by_priority);

	for (int i = 0; i < count; i++)
		by_priority[i] = (struct keyed){-in->stop[order[i]].priority, order[i]};

	int *important_first = sorted_items(by_priority, count);

	keep_better(&s, fill_in_order(in, important_first, count));
	free(important_first);
	return s;
}

struct solution fleet_sweep(const struct instance *in, double turn)
{
	int *order = sweep_order(in, turn);
	struct solution s = fill_fleet_routes(in, order, in->n);

	free(order);
	return s;
}
