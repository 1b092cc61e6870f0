/* A CVRP solution as linked lists, for small changes that are usually taken back. */
#ifndef VRP_SISR_RINGS_H
#define VRP_SISR_RINGS_H

#include "model/solution.h"

/*
 * Stops below n are the customers.  Stop n + r is the depot of route r, and closes its ring.
 * Routes that are in use come first in `slot`.
 */
struct stop {
	int before, after;
	int route; /* -1 while it is in none */
	int node;
	int64_t leg; /* the cost to the stop after */
};

struct route {
	int64_t load;
	int size, place; /* its customers, and its index in slot[] */
};

/* A customer taken out from behind `anchor`, or put in if that is -1. */
struct edit {
	int stop, anchor;
};

struct routes {
	const struct instance *in;
	struct stop *stop;
	struct route *route;
	int *slot, used;
	int64_t cost, overload; /* the sum over the routes of the load past the capacity */
	VEC(struct edit) journal;
};

static inline int64_t excess(const struct routes *r, int64_t load)
{
	return MAX(load - r->in->capacity, 0);
}

struct routes routes_new(const struct instance *in, const struct solution *s);
struct routes routes_clone(const struct routes *r);
void routes_free(struct routes *r);
struct solution routes_solution(const struct routes *r);

/* Each takes constant time, and is noted in the journal. */
void take_out(struct routes *r, int v);
void put_after(struct routes *r, int v, int anchor);

/* Takes back the edits past the first `keep`, last first. */
void routes_undo(struct routes *r, int keep);

#endif
