/* Routes as linked rings, for small changes that are usually taken back. */
#ifndef VRP_SISR_RINGS_H
#define VRP_SISR_RINGS_H

#include "model/segment.h"
#include "model/solution.h"
#include "vrp/sisr/terrain.h"

/* Stops below n are the customers.  Stop n + r is the depot of route r, and closes its ring. */
struct stop {
	int before, after;
	int route; /* -1 while it is in none */
	int node;
	int64_t leg; /* the cost to the stop after */
};

/* The segments from the depot up to a stop, and from the stop on, as segment.h shortens them. */
struct clock {
	int64_t ready, latest;
};

struct route {
	int64_t load, travel, service, lateness;
	int size;
	bool touched; /* by the change under way */
};

/* Sums over the routes. */
struct totals {
	int64_t cost, overload;
	int64_t excess_time; /* lateness, and length past the limit */
	double haul;         /* overload times travel */
	double squares;      /* of the sizes: with windows or no demands the stops, else the load */
	int missing_roads;
};

struct saved_stop {
	int index;
	struct stop was;
};

struct saved_clock {
	int index;
	struct clock was;
};

struct saved_route {
	int index;
	struct route was;
};

struct rings {
	const struct instance *in;
	const struct terrain *terrain;
	struct stop *stop;
	struct clock *clock; /* by stop; NULL without windows */
	struct route *route;
	int *slot, *place, used; /* the routes, those in use first; and where each is among them */
	struct totals sum;

	/* What the change under way has overwritten. */
	struct totals old_sum;
	VEC(struct saved_stop) old_stop;
	VEC(struct saved_clock) old_clock;
	VEC(struct saved_route) old_route; /* each once, in the order that they were touched */
};

static inline bool is_customer(const struct rings *r, int stop)
{
	return stop < r->in->n;
}

static inline int depot_stop(const struct rings *r, int route)
{
	return r->in->n + route;
}

static inline bool has_excess(const struct rings *r, int index)
{
	const struct route *route = &r->route[index];

	return overload(r->in, route->load) || route->lateness ||
	       overtime(r->in, route->travel + route->service);
}

static inline bool is_feasible(const struct rings *r)
{
	return !r->sum.overload && !r->sum.excess_time && !r->sum.missing_roads &&
	       (!r->in->fleet || r->used <= r->in->fleet);
}

/* The lateness that customer v adds between a truck that is ready then and a stop due then. */
static inline int64_t added_lateness(const struct instance *in, int64_t ready, int64_t into, int v,
                                     int64_t out, int64_t latest, int64_t direct)
{
	struct hours open = in->hours[v];

	return lateness_between(ready, into, open.latest) +
	       lateness_between(ready_after(open, service_at(in, v), ready + into), out, latest) -
	       lateness_between(ready, direct, latest);
}

struct rings rings_new(const struct terrain *t, const struct solution *s);
void rings_free(struct rings *r);
struct solution rings_solution(const struct rings *r);

/*
 * Take out `count` customers in a row from v on, listing them; and put some in after `anchor`.
 * The time is linear in the count, and with windows in the stops whose clocks change.
 */
void take_run(struct rings *r, int v, int count, int *taken);
void put_run(struct rings *r, int anchor, const int *customer, int count);

/* Each ends the change under way. */
void rings_keep(struct rings *r);
void rings_undo(struct rings *r);

#endif
