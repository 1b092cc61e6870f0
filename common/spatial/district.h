/*
 * A solution cut into districts: sets of whole routes and of stops left out, each with a share of
 * the vehicles that no route uses.  So districts can be solved side by side, and joined again.
 */
#ifndef SPATIAL_DISTRICT_H
#define SPATIAL_DISTRICT_H

#include "base/random.h"
#include "rules/route.h"

#include <limits.h>

enum { ANY_NUMBER = INT_MAX };

/* What a solution may use. */
struct allowance {
	int fleet;                  /* routes in all, or ANY_NUMBER */
	int *count;                 /* routes by type, likewise */
	struct shortfall shortfall; /* each part may be FOREVER */
};

/* All the instance's vehicles, and this shortfall. */
struct allowance whole_allowance(const struct instance *in, struct shortfall shortfall);

struct district {
	int_vec node; /* the first depot, its stops, and any depots from share_vehicles() */
	route_vec route;
	struct allowance allowed;
	int_vec vehicle; /* see share_vehicles() */
};

/* A group is a route, or a stop or shipment that is left out.  The routes are numbered first. */
struct districts {
	const struct instance *in;
	route_vec route;
	int *group; /* by node; -1 for a depot, and for a spare node of a task */
	int *owner; /* by group: its district, or -1 */
	int *index; /* by node, in its district's list */
	VEC(struct district) part;
};

/* There is none yet.  It borrows the solution. */
struct districts districts_new(const struct instance *in, const struct solution *s);
void districts_free(struct districts *d);

static inline int owner_of(const struct districts *d, int v)
{
	return d->group[v] < 0 ? -1 : d->owner[d->group[v]];
}

static inline bool is_served(const struct districts *d, int v)
{
	return d->group[v] < d->route.count;
}

/* Adds an empty district, and adds v's group to the last unless it has an owner. */
struct district *open_district(struct districts *d);
void annex(struct districts *d, int v);
void annex_route(struct districts *d, int route);

/* Once the districts are formed: each gets the spare nodes of the tasks that lie wholly in it. */
void annex_tasks(struct districts *d);

/* Gives each district what it uses, and a share of what the whole is allowed and does not use. */
void share_allowance(struct districts *d, const struct allowance *all);

/*
 * Of a fleet whose routes break no rule and are all in districts: gives each district its routes'
 * vehicles and some idle ones, with their depots.  A stop left out that requires a vehicle follows
 * it.  Any other is annexed beforehand, or stays out.
 */
void share_vehicles(struct districts *d, struct random *random);
bool follows_vehicle(const struct districts *d, int v);

/* District i as an instance of its own, with the nodes of its list.  A fleet's needs a route. */
struct instance district_instance(const struct districts *d, int i);

/* Routes within district i, as a solution of its own instance. */
struct solution district_solution(const struct districts *d, int i, const struct instance *own,
                                  route_vec routes);

/* Of a plain instance: one district of all its routes.  Its instance has the nodes in their order
 * along them. */
struct districts single_district(const struct instance *in, const struct solution *s);

/* Turns solutions of that instance into those of the whole. */
void leave_district(const struct districts *d, solution_vec *list);

/* The whole of a solution of each district's own instance.  Every route must be in a district. */
struct solution join_districts(const struct districts *d, const struct solution *const *part);

#endif
