/* A position for a stop or a shipment in a fleet's routes, and what it would cost. */
#ifndef VRP_SISR_FLEET_POSITION_H
#define VRP_SISR_FLEET_POSITION_H

#include "vrp/sisr/fleet/routes.h"
#include "vrp/sisr/ruin.h"

struct position {
	int route;  /* -1 for none; an empty route's stands for a new one */
	int type;   /* the route's, or a similar one */
	int anchor; /* the stop that it follows */
	int second; /* the stop that a shipment's delivery follows, which may be its pickup */
	int before, after; /* the reloads just before it and just after it, or NOWHERE */
	double cost;       /* the rise in the penalised cost */
	bool faulty;       /* the route would have excess */
};

/* The search for one stop's position. */
struct search {
	struct ruin *ruin;
	int v, partner; /* -1 unless v is a pickup whose delivery comes too */
	int blink;
	struct position best;
};

/* What holds for all the positions in one route. */
struct offer {
	int64_t search; /* the number of the last that looked at the route */
	bool scanned;   /* in full */
	int type;
	double was;   /* its penalised cost now */
	double floor; /* no position costs less than this plus its detour */
	double rate;  /* for a unit of leg_value() */
};

static inline double penalised_share(const struct prices *price, struct route_share share)
{
	return (double)share.cost + price->load * (double)share.overload +
	       price->time * (double)share.excess_time + price->banned * share.banned +
	       price->unbalance * (double)share.unbalance;
}

/* Each tries so many anchors in a row, in a fresh route, and updates the search's best. */
void try_anchors(struct search *s, const struct offer *offer, int route, int first, int count);
void try_pairs(struct search *s, const struct offer *offer, int route, int first, int count);

/*
 * The least time warp that a route has with v between two of its stops, given the legs' times.
 * Breaks, releases and the gaps between windows can only add to it.
 */
static inline int64_t least_time_warp(const struct fleet_routes *fr, const struct type_facts *t,
                                      int a, int64_t into, int v, int64_t out, int b)
{
	struct time_window open = fr->facts->window[v];
	int64_t ready = fr->clock[a].ready;

	return time_warp_between(ready, into, open.latest) +
	       time_warp_between(ready_after(open, t->service[v], ready + into), out,
	                         fr->clock[b].latest);
}

/* Makes the position the best, if it keeps the locks and its outcome costs less. */
void judge_position(struct search *s, const struct offer *offer, struct position at,
                    struct outcome *o);

/* Tries the stop, or the pickup and at once its delivery, with each choice of reloads round it. */
void try_with_reloads(struct search *s, const struct offer *offer, int route, int anchor);

#endif
