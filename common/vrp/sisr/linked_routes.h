/* Routes as circular linked lists, for small changes that are usually taken back. */
#ifndef VRP_SISR_LINKED_ROUTES_H
#define VRP_SISR_LINKED_ROUTES_H

#include "model/segment.h"
#include "model/solution.h"
#include "vrp/sisr/distance_cache.h"

/* Instead of a route.  Only a fleet has the last three. */
enum {
	ABSENT = -1, /* removed by the change under way, and yet to be placed */
	LEFT_OUT = -2,
	UNMOVABLE = -3, /* a depot, or a stop that a vehicle has begun */
	SPARE = -4      /* a node that its task does not need */
};

/* Stops below n are the customers.  Stop n + r is the depot of route r, and closes its list. */
struct link {
	int before, after;
	int route;
	int node;
	int64_t leg; /* the cost to the stop after */
};

/* The segments from the depot up to a stop, and from the stop on, as segment.h shortens them. */
struct clock {
	int64_t ready, latest;
};

struct route_sums {
	int64_t load, travel, service, time_warp;
	int size;
	int touched; /* 0, or 1 for the first that the change under way has touched, and so on */
};

/* Sums over the routes. */
struct totals {
	int64_t cost, overload;
	int64_t excess_time; /* time warp, and length past the limit */
	double far_overload; /* overload times travel */
	double squares;      /* of the sizes: with windows or no demands the stops, else the load */
	int banned_legs;     /* without a road; for a fleet, any fault that has no amount */

	/* Only of a fleet. */
	int left_out, unserved;     /* the stops left out, and those of them that may not be */
	struct shortfall shortfall; /* without the imbalance */
	int64_t unbalance;          /* past the target, over all routes */
	double missed;              /* the urgency of the stops left out */
};

struct saved_stop {
	int index;
	struct link was;
};

struct saved_clock {
	int index;
	struct clock was;
};

struct saved_route {
	int index;
	struct route_sums was;
};

struct linked_routes {
	const struct instance *in;
	const struct distance_cache *cache;
	struct link *stop;
	int64_t pace;
	struct clock *clock; /* by stop; NULL without windows */
	struct route_sums *route;
	int *slot, *position,
	        used; /* the routes, those in use first; and where each is among them */
	struct totals sum;
	struct fleet_routes *fleet; /* NULL for a plain instance */

	/* What the change under way has overwritten. */
	struct totals old_sum;
	VEC(struct saved_stop) old_stop;
	VEC(struct saved_clock) old_clock;
	VEC(struct saved_route) old_route; /* each once, in the order that they were touched */
};

static inline bool is_customer(const struct linked_routes *r, int stop)
{
	return stop < r->in->n;
}

static inline int depot_stop(const struct linked_routes *r, int route)
{
	return r->in->n + route;
}

bool has_excess(const struct linked_routes *r, int index);
static inline bool routes_are_feasible(const struct linked_routes *r)
{
	return !r->sum.overload && !r->sum.excess_time && !r->sum.banned_legs &&
	       (!r->in->fleet || r->used <= r->in->fleet);
}

static inline bool is_feasible(const struct linked_routes *r)
{
	return routes_are_feasible(r) && !r->sum.unserved;
}

/* The time warp that v adds between a truck ready then and a stop due then.  Legs are ticks. */
static inline int64_t added_time_warp(const struct instance *in, int64_t ready, int64_t into, int v,
                                      int64_t out, int64_t latest, int64_t direct)
{
	struct time_window open = in->window[v];

	return time_warp_between(ready, into, open.latest) +
	       time_warp_between(ready_after(open, service_at(in, v), ready + into), out, latest) -
	       time_warp_between(ready, direct, latest);
}

/* These two save what they return, so that the change can be taken back. */
static inline struct link *edit_stop(struct linked_routes *r, int index)
{
	PUSH(r->old_stop, (struct saved_stop){index, r->stop[index]});
	return &r->stop[index];
}

static inline struct route_sums *edit_route(struct linked_routes *r, int index)
{
	if (!r->route[index].touched) {
		PUSH(r->old_route, (struct saved_route){index, r->route[index]});
		r->route[index].touched = r->old_route.count;
	}
	return &r->route[index];
}

/* Moves a route that has become empty, or ceased to be, to its side of the slots. */
static inline void seat_route(struct linked_routes *r, int route)
{
	bool in_use = r->route[route].size;

	if (in_use == (r->position[route] < r->used))
		return;

	int position = in_use ? r->used++ : --r->used, other = r->slot[position];

	r->slot[r->position[other] = r->position[route]] = other;
	r->slot[r->position[route] = position] = route;
}

/* Of a fleet, it takes the routes as far as they keep the rules that have no price. */
struct linked_routes linked_new(const struct distance_cache *t, const struct solution *s);
void linked_free(struct linked_routes *r);
struct solution linked_solution(const struct linked_routes *r);

/*
 * Take out `count` customers in a row from v on, listing them; and put some in after `anchor`.
 * The time is linear in the count, and with windows in the stops whose clocks change.
 */
void take_run(struct linked_routes *r, int v, int count, int *taken);
void put_run(struct linked_routes *r, int anchor, const int *customer, int count);

/* Of a plain instance: as put_run() for one customer, and quicker. */
void put_customer(struct linked_routes *r, int anchor, int v);

/* Each ends the change under way. */
void linked_keep(struct linked_routes *r);
void linked_undo(struct linked_routes *r);

#endif
