#include "vrp/sisr/linked_routes.h"

#include "vrp/sisr/fleet/plan.h"

static inline struct clock *edit_clock(struct linked_routes *r, int index)
{
	PUSH(r->old_clock, (struct saved_clock){index, r->clock[index]});
	return &r->clock[index];
}

bool has_excess(const struct linked_routes *r, int index)
{
	const struct route_sums *route = &r->route[index];

	if (r->fleet)
		return is_faulty(r->fleet->route[index].share) ||
		       r->fleet->route[index].share.unbalance;
	return overload(r->in, route->load) || route->time_warp ||
	       overtime(r->in, route->travel * r->pace + route->service);
}

/* What the bias toward fewer routes takes for a route's size. */
static inline double bulk_of(const struct linked_routes *r, const struct route_sums *route)
{
	return r->clock || r->in->unladen ? route->size
	                                  : (double)MIN(route->load, capacity_of(r->in));
}

static inline int64_t overtime_of(const struct linked_routes *r, const struct route_sums *route)
{
	return overtime(r->in, route->travel * r->pace + route->service);
}

static SPECIALISED void change_route(struct linked_routes *r, int index, struct route_sums by)
{
	struct route_sums *route = edit_route(r, index), was = *route;

	route->size += by.size;
	route->load += by.load;
	route->travel += by.travel;
	route->service += by.service;
	route->time_warp += by.time_warp;

	int64_t over = overload(r->in, route->load), was_over = overload(r->in, was.load);
	double bulk = bulk_of(r, route), old_bulk = bulk_of(r, &was);

	r->sum.cost += by.travel;
	r->sum.squares += bulk * bulk - old_bulk * old_bulk;
	r->sum.excess_time += by.time_warp;
	if (route_limit(r->in))
		r->sum.excess_time += overtime_of(r, route) - overtime_of(r, &was);
	if (over || was_over) {
		r->sum.overload += over - was_over;
		r->sum.far_overload += (double)over * (double)route->travel -
		                       (double)was_over * (double)was.travel;
		r->sum.far_overload = r->sum.overload ? r->sum.far_overload : 0;
	}
	if (!route->size || !was.size)
		seat_route(r, index);
}

/* Among the legs from one stop up to another. */
static int missing_roads(const struct linked_routes *r, int from, int to)
{
	int count = 0;

	do
		count += !has_road(r->in, r->stop[from].node, r->stop[r->stop[from].after].node);
	while ((from = r->stop[from].after) != to);
	return count;
}

/* The time warp that the customers between two stops add to their route. */
static int64_t run_time_warp(const struct linked_routes *r, int from, int to)
{
	const struct instance *in = r->in;
	const struct link *stop = r->stop;
	int64_t ready = r->clock[from].ready, latest = r->clock[to].latest,
	        leg = stop[from].leg * r->pace;
	int64_t sum = -time_warp_between(
	        ready, cached_cost(r->cache, stop[from].node, stop[to].node) * r->pace, latest);

	for (int v = stop[from].after; v != to; leg = stop[v].leg * r->pace, v = stop[v].after) {
		sum += time_warp_between(ready, leg, in->window[v].latest);
		ready = ready_after(in->window[v], service_at(in, v), ready + leg);
	}
	return sum + time_warp_between(ready, leg, latest);
}

/*
 * Resets the clocks of the `fresh` customers between two stops, and then goes on outwards.  A
 * clock depends on its one neighbour alone, so the first that stays as it was ends the walk.
 */
static void retime(struct linked_routes *r, int from, int to, int fresh)
{
	const struct instance *in = r->in;
	const struct link *stop = r->stop;

	for (int a = from, v, i = 0; is_customer(r, v = stop[a].after); a = v, i++) {
		int64_t ready = ready_after(in->window[v], service_at(in, v),
		                            r->clock[a].ready + stop[a].leg * r->pace);

		if (i >= fresh && ready == r->clock[v].ready)
			break;
		edit_clock(r, v)->ready = ready;
	}
	for (int b = to, v, i = 0; is_customer(r, v = stop[b].before); b = v, i++) {
		int64_t latest = latest_before(in->window[v], service_at(in, v),
		                               r->clock[b].latest - stop[v].leg * r->pace);

		if (i >= fresh && latest == r->clock[v].latest)
			break;
		edit_clock(r, v)->latest = latest;
	}
}

static void take_plain_run(struct linked_routes *r, int v, int count, int *taken)
{
	int route = r->stop[v].route, from = r->stop[v].before;
	struct route_sums by = {.size = -count, .travel = -r->stop[from].leg};

	for (int i = 0; i < count; i++) {
		struct link *s = edit_stop(r, taken[i] = v);

		assert(is_customer(r, v) && s->route == route);
		by.load -= r->in->demand[v];
		by.service -= service_at(r->in, v);
		by.travel -= s->leg;
		s->route = ABSENT;
		v = s->after;
	}
	if (r->clock)
		by.time_warp = -run_time_warp(r, from, v);
	if (r->in->no_road)
		r->sum.banned_legs += !has_road(r->in, r->stop[from].node, r->stop[v].node) -
		                      missing_roads(r, from, v);
	edit_stop(r, v)->before = from;
	edit_stop(r, from)->after = v;
	r->stop[from].leg = cached_cost(r->cache, r->stop[from].node, r->stop[v].node);
	by.travel += r->stop[from].leg;
	change_route(r, route, by);
	if (r->clock)
		retime(r, from, v, 0);
}

static SPECIALISED void put_plain_run(struct linked_routes *r, int anchor, const int *customer,
                                      int count)
{
	struct link *s = edit_stop(r, anchor);
	int route = s->route, to = s->after, last = anchor;
	struct route_sums by = {.size = count, .travel = -s->leg};

	for (int i = 0; i < count; i++) {
		int v = s->after = customer[i];

		by.travel += s->leg = cached_cost(r->cache, s->node, v);
		by.load += r->in->demand[v];
		by.service += service_at(r->in, v);
		s = edit_stop(r, v);
		assert(s->route < 0);
		s->route = route;
		s->before = last;
		last = v;
	}
	s->after = to;
	by.travel += s->leg = cached_cost(r->cache, last, r->stop[to].node);
	edit_stop(r, to)->before = last;
	if (r->in->no_road)
		r->sum.banned_legs += missing_roads(r, anchor, to) -
		                      !has_road(r->in, r->stop[anchor].node, r->stop[to].node);
	if (r->clock) {
		by.time_warp = run_time_warp(r, anchor, to);
		retime(r, anchor, to, count);
	}
	change_route(r, route, by);
}

void take_run(struct linked_routes *r, int v, int count, int *taken)
{
	if (count)
		(r->fleet ? fleet_take_run : take_plain_run)(r, v, count, taken);
}

void put_run(struct linked_routes *r, int anchor, const int *customer, int count)
{
	if (count && r->fleet)
		fleet_put_run(r, anchor, customer, count);
	else if (count)
		put_plain_run(r, anchor, customer, count);
}

void put_customer(struct linked_routes *r, int anchor, int v)
{
	put_plain_run(r, anchor, &v, 1);
}

void linked_keep(struct linked_routes *r)
{
	if (r->fleet)
		fleet_keep(r);
	for (int i = 0; i < r->old_route.count; i++)
		r->route[r->old_route.at[i].index].touched = 0;
	r->old_stop.count = r->old_clock.count = r->old_route.count = 0;
	r->old_sum = r->sum;
}

void linked_undo(struct linked_routes *r)
{
	if (r->fleet)
		fleet_undo(r);
	for (int i = r->old_stop.count - 1; i >= 0; i--)
		r->stop[r->old_stop.at[i].index] = r->old_stop.at[i].was;
	for (int i = r->old_clock.count - 1; i >= 0; i--)
		r->clock[r->old_clock.at[i].index] = r->old_clock.at[i].was;
	for (int i = 0; i < r->old_route.count; i++) {
		r->route[r->old_route.at[i].index] = r->old_route.at[i].was;
		seat_route(r, r->old_route.at[i].index);
	}
	r->old_stop.count = r->old_clock.count = r->old_route.count = 0;
	r->sum = r->old_sum;
}

static void link_solution(struct linked_routes *r, const struct solution *s)
{
	const struct instance *in = r->in;
	struct time_window day = window_at(in, in->depot);

	if (in->window)
		NEW(r->clock, 2 * (size_t)in->n);
	for (int i = 0; i < in->n && r->clock; i++)
		r->clock[in->n + i] = (struct clock){day.earliest, day.latest};
	for (int i = 0, end; i < s->length; i = end) {
		end = route_end(in, s, i);
		put_run(r, depot_stop(r, r->used), s->stop + i + 1, end - i - 1);
		linked_keep(r);
	}
	assert(r->sum.cost == s->cost);
}

struct linked_routes linked_new(const struct distance_cache *t, const struct solution *s)
{
	const struct instance *in = t->in;
	struct linked_routes r = {.in = in, .cache = t, .pace = pace_of(in)};
	int n = in->n, routes = t->facts ? n + in->types : n;

	NEW(r.stop, (size_t)n + routes);
	NEW(r.route, routes);
	NEW(r.slot, n);
	NEW(r.position, n);
	for (int i = 0; i < n; i++) {
		r.stop[i] = (struct link){.route = ABSENT, .node = i};
		r.slot[i] = r.position[i] = i;
	}
	for (int i = 0; i < routes; i++)
		r.stop[n + i] = (struct link){
		        .before = n + i, .after = n + i, .route = i, .node = in->depot};
	if (t->facts)
		link_plan(&r, s);
	else
		link_solution(&r, s);
	return r;
}

void linked_free(struct linked_routes *r)
{
	fleet_routes_free(r->fleet);
	free(r->stop);
	free(r->clock);
	free(r->route);
	free(r->slot);
	free(r->position);
	free(r->old_stop.at);
	free(r->old_clock.at);
	free(r->old_route.at);
}

struct solution linked_solution(const struct linked_routes *r)
{
	if (r->fleet)
		return present_plan(r);

	int *next = filled(r->in->n, 0);

	for (int v = 0; v < r->in->n; v++)
		next[v] = r->stop[r->stop[v].after].node;

	struct solution s = solution_from_successors(r->in, next);

	assert(s.cost == r->sum.cost);
	free(next);
	return s;
}
