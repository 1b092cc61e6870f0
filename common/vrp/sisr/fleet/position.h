/* A position for a stop or a shipment in a fleet's routes, and what it would cost. */
#ifndef VRP_SISR_FLEET_POSITION_H
#define VRP_SISR_FLEET_POSITION_H

#include "vrp/sisr/fleet/routes.h"
#include "vrp/sisr/fleet/screen.h"
#include "vrp/sisr/ruin.h"

struct position {
	int route;  /* -1 for none; an empty route's stands for a new one */
	int type;   /* the route's, or a similar one */
	int anchor; /* the stop that it follows */
	int second; /* the stop that a shipment's delivery follows, which may be its pickup */
	int before, after; /* the reloads just before it and just after it, or NOWHERE */
	double cost;       /* the rise in the penalised cost */
	int index;         /* of the anchor, in the route's arrays */
	bool faulty;       /* the route would have excess */
	bool pickup_first, delivery_last; /* a shipment passes those two reloads instead */
	bool walked;                      /* the fleet has its outcome */
};

/* The search for one stop's position. */
struct search {
	struct ruin *ruin;
	int v, partner; /* -1 unless v is a pickup whose delivery comes too */
	int blink;
	struct position best;
	int days, crew; /* unless 0, only their routes are tried */
};

/* What holds for all the positions in one route. */
struct offer {
	int64_t search; /* the number of the last that looked at the route */
	bool screened;
	int type;
	double floor; /* no position costs less than this plus its detour; infinite once it is tried
	               */

	/* Once it is screened: the position that promises most, and its least cost. */
	int first, second;
	double least;
};

static inline double penalised_share(const struct prices *price, struct route_share share)
{
	return (double)share.cost + price->load * (double)share.overload +
	       price->time * (double)share.excess_time + price->banned * share.banned +
	       price->unbalance * (double)share.unbalance;
}

/* Above any cost, and so low that no product overflows a float. */
#define MOST_ROUGH_PRICE 1e19

static inline struct stop_probe probe_of(const struct search *s, const struct offer *offer, int v)
{
	const struct fleet_facts *f = s->ruin->routes.fleet->facts;
	const struct type_facts *t = &f->type[offer->type];
	const struct prices *price = &s->ruin->price;

	return (struct stop_probe){
	        .facts = f,
	        .type = t,
	        .v = v,
	        .window = f->rough[v],
	        .service = (float)t->service[v],
	        .rate = f->proportional ? (float)t->rate : 1,
	        .time_price = (float)MIN(MIN(price->time, f->late_cost), MOST_ROUGH_PRICE),
	        .ban_price =
	                t->type->reloads.count ? 0 : (float)MIN(price->banned, MOST_ROUGH_PRICE)};
}

/*
 * A route is first screened.  Then the position that promises most is judged, and any other that
 * may still beat the search's best.  Mostly there is none.
 */
void screen_route(struct search *s, struct offer *offer, int route);
void try_screened(struct search *s, const struct offer *offer, int route);

/* Whether the best costs no more than the screen promised, but for rounding. */
static inline bool is_promise_kept(const struct search *s, double least)
{
	return s->best.cost - least <= 1e-4 * fabs(least);
}

/* The same for a shipment.  If no pair is below the bound, it names none. */
void screen_pairs(struct search *s, struct offer *offer, int route, double bound);
void try_pairs(struct search *s, const struct offer *offer, int route);

/* The two positions beside a stop, in a route that the change under way has not touched. */
void try_beside(struct search *s, const struct offer *offer, int stop);

/* Makes the position the best, if it keeps the locks and its outcome costs less. */
void judge_position(struct search *s, const struct offer *offer, struct position at,
                    struct outcome *o);

/* Tries the stop, or the pickup and at once its delivery, with each choice of reloads round it. */
void try_with_reloads(struct search *s, const struct offer *offer, int route, int index);

#endif
