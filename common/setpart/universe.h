/*
 * The universe of a set-partitioning problem: the stops to cover, the vehicles that may cover
 * them, and what is minimised.  It is a whole instance, or a subproblem of some of its stops.
 */
#ifndef SETPART_UNIVERSE_H
#define SETPART_UNIVERSE_H

#include "model/cover.h"
#include "spatial/district.h"

/* More than any cost.  As a bound, it says that there is no better solution. */
#define NO_COST (INT64_MAX / 2)

/* The element that stands for the start and the end of every route, whatever its type. */
enum { DEPOTS = 0 };

enum { NO_LIMIT = -1 };

/* Only under LEAST_COST do routes cost anything.  Under ANY_SOLUTION nothing does. */
enum goal { LEAST_COST, LEAST_PRIORITY_LEFT, FEWEST_STOPS_LEFT, ANY_SOLUTION };

struct universe {
	const struct instance *in;
	enum goal goal;
	struct allowance allowed;

	int n;        /* elements, with DEPOTS */
	int *node;    /* by element */
	int *element; /* by node; subproblems share one, so only their own stops' entries count */
	bool whole;   /* then it owns those two, and allowed.count */

	bool *optional; /* by element: it may be left out, or spare */
	bool any_optional;
	bool relaxable; /* a bound may drop any of its rules */

	/* The tightest measure of load; see load_in().  Demand is the load that must be carried. */
	int measure;
	int64_t *load, total_load, total_demand;
	int64_t capacity; /* the most that any route carries; at least 1 */

	/* The allowances that can bind, but for the fleet.  The ints are indexes, or NO_LIMIT. */
	VEC(int64_t) limit;
	int *type_limit, priority_limit, stops_limit;
};

/* It borrows the arrays.  Both stops of a shipment must be listed. */
struct universe universe_new(const struct instance *in, enum goal goal, struct allowance allowed,
                             int_vec node, int *element);

/* All stops and vehicles. */
struct universe whole_universe(const struct instance *in, enum goal goal, struct shortfall allowed);

/* The same for the least cost, with no shortfall but in balance. */
struct universe universe_of(const struct instance *in);
void universe_free(struct universe *g);

/* Whether a node is one of its stops. */
static inline bool holds_stop(const struct universe *g, int v)
{
	return g->element[v] != DEPOTS && g->element[v] < g->n && g->node[g->element[v]] == v;
}

/* It has either all of a task's nodes, or only some that must be served.  See unfold.h. */
static inline bool holds_task(const struct universe *g, const struct task *task)
{
	return holds_stop(g, task->node.at[task->node.count - 1]);
}

/* Measure 2k is what a stop gets from the depot in load kind k, and 2k + 1 what it sends there. */
static inline int64_t load_in(const struct instance *in, int measure, int v)
{
	if (kind_of(in, v) != STOP_CUSTOMER)
		return 0;
	return measure % 2 ? pickup_at(in, v, measure / 2) : demand_at(in, v, measure / 2);
}

static inline int64_t demand_of(const struct universe *g, int e)
{
	return g->optional[e] ? 0 : g->load[e];
}

/* The most that a route of the type carries in all its trips, up to MOST_LOAD. */
int64_t route_capacity(const struct vehicle_type *type, int measure);

/* The type's own limits, or the balance allowed if that is less. */
int64_t most_stops(const struct universe *g, const struct vehicle_type *type);
int64_t longest_day(const struct universe *g, const struct vehicle_type *type);

/* What a route adds to the goal, or NO_COST if it is not allowed. */
int64_t route_value(const struct universe *g, struct route route);

/* Whether a node may be left out, with any partner; and what it then adds. */
bool may_skip(const struct universe *g, int v);
int64_t loss_value(const struct universe *g, int v);

/* What an element adds at the least if it is in no route.  A task's may just be spare. */
static inline int64_t skip_value(const struct universe *g, int e)
{
	return task_of(g->in, g->node[e]) ? 0 : loss_value(g, g->node[e]);
}

/*
 * The solution of these routes, which leaves the other elements out.  Its cost is the goal's value
 * on this universe alone, and its shortfall is 0: so set partitioning compares only costs.
 */
struct solution universe_solution(const struct universe *g, const struct route *route, int count);

/* The same routes as the universe values them; same_routes() gives their true cost again. */
struct solution valued_solution(const struct universe *g, const struct solution *s);

#endif
