/*
 * Stops that keep company: those that are together, one after another, or a shipment of either.  A
 * step takes a company apart, so it walks its routes only when it ends, and meanwhile goes by
 * these.
 */
#ifndef VRP_SISR_FLEET_COMPANY_H
#define VRP_SISR_FLEET_COMPANY_H

#include "vrp/sisr/fleet/routes.h"
#include "vrp/sisr/ruin.h"

/* By node, the next of its company in a ring; NULL if the instance has none. */
int *find_companies(const struct instance *in);

static inline bool has_company(const struct fleet_facts *f, int v)
{
	return f->company && f->company[v] != v;
}

/* A route that has some of v's company, or -1. */
int route_of_company(const struct linked_routes *r, int v);

/* Whether v may go to this route, as the rest of its company stands. */
bool may_join(const struct linked_routes *r, int v, int route);

/* Whether the route in fr->list mixes no goods, and has no stop before one that it must follow. */
bool is_in_order(const struct fleet_routes *fr);

/* Removes the rest of each absent stop's company, so that it may move as a whole. */
void remove_companies(struct ruin *r);

/* Calls up those of v's company that are left out, and lists them as absent. */
void call_up_company(struct ruin *r, int v);

#endif
