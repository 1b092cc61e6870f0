/*
 * One step of slack induction by string removals (Christiaens and Vanden Berghe): remove strings
 * of customers from a few neighbouring routes, and put each back where it costs least.
 */
#ifndef VRP_SISR_RUIN_H
#define VRP_SISR_RUIN_H

#include "base/deadline.h"
#include "base/random.h"
#include "base/sort.h"
#include "vrp/sisr/positions.h"

enum {
	ROOMY_ROUTES = 4,
	NEAR_TRIED = 12,
	BLINK_MASK = 127, /* about one position in a hundred is overlooked, as in the paper */
	WORK_BETWEEN_CLOCKS = 2048,
};

/* For each unit of excess. */
struct prices {
	double load, time;
	double banned, unbalance, absence; /* only for a fleet */
};

struct ruin {
	struct linked_routes routes;
	struct random random;
	struct prices price;
	double far_price; /* for each unit of overload and of its route's travel */
	bool no_new_route;
	bool opens_route; /* of a fleet: the first stop of this step gets a new one */
	bool seeking;     /* the chain is after any plan that serves all */
	double removed;   /* the mean number of stops that a ruin removes, and its longest string */
	int fewest_strings;

	int_vec absent;
	int_vec gap;     /* the stops that removed strings stood behind */
	int_vec scratch; /* for any one function */
	VEC(struct keyed) order;
	struct ruined_positions positions;
	struct keyed roomy[ROOMY_ROUTES]; /* routes that had room a short while ago */
	int roomy_count;
	struct offers *offers; /* for a fleet: see fleet/insert.c */

	const struct deadline *deadline; /* may be NULL */
	int64_t unclocked;               /* the work since the last look at it */
	bool is_late;
};

/*
 * A fleet's search asks this before all work that grows with the instance, with the most stops or
 * types that it may go through.  Once the answer is yes, the change under way is given up.
 */
static inline bool out_of_time(struct ruin *r, int64_t work)
{
	if ((r->unclocked += work) >= WORK_BETWEEN_CLOCKS) {
		r->unclocked = 0;
		r->is_late = r->deadline && time_is_up(r->deadline);
	}
	return r->is_late;
}

static inline int insertion_work(const struct ruin *r)
{
	return r->routes.in->n + r->routes.in->types;
}

static inline double penalised_cost(const struct ruin *r)
{
	const struct totals *sum = &r->routes.sum;

	double cost = (double)sum->cost + r->price.load * (double)sum->overload +
	              r->far_price * sum->far_overload + r->price.time * (double)sum->excess_time;

	if (!r->routes.fleet)
		return cost;
	return cost + r->price.banned * sum->banned_legs +
	       r->price.unbalance * (double)sum->unbalance + r->price.absence * sum->missed;
}

void ruin_free(struct ruin *r);

/* Ruins round this customer, or if that is -1 round any.  Returns the one that it took. */
int remove_strings(struct ruin *r, int seed);

/* Removes `length` customers from v on, and returns the stop that followed them. */
int remove_run(struct ruin *r, int v, int length);

/* Takes a whole route out. */
void remove_route(struct ruin *r, int route);

/* Lets two of the ruined routes exchange what lies past their gaps, if the loads allow. */
void cross_routes(struct ruin *r);

/* Draws one of several orders, and sorts the absent customers by it. */
void order_absent(struct ruin *r);

/*
 * Puts the absent customers back, with excess where that is the cheapest.  Gives up, and returns
 * false, once the penalised cost passes the limit, a fixed edge is lost or time is up.
 */
bool recreate(struct ruin *r, double limit);

#endif
