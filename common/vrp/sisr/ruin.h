/*
 * One step of slack induction by string removals (Christiaens and Vanden Berghe): remove strings
 * of customers from a few neighbouring routes, and put each back where it costs least.
 */
#ifndef VRP_SISR_RUIN_H
#define VRP_SISR_RUIN_H

#include "base/random.h"
#include "base/sort.h"
#include "spatial/neighbours.h"
#include "vrp/sisr/rings.h"

/* A longer ruined route is not scanned, but tried at its gaps and beside near customers. */
enum { SCANNED_ROUTE = 30 };

struct ruin {
	struct routes routes;
	const struct neighbours *near;
	const int64_t *home;  /* each node's cost to the depot */
	const int32_t *table; /* of all costs, where that is small; else NULL */
	struct random random;
	double penalty; /* for each unit of overload */

	VEC(struct keyed) absent;
	int_vec ruined;   /* routes; also those opened since */
	int_vec gap;      /* stops that a removed string stood behind, in long routes */
	int *mark, stamp; /* by route: is it among the ruined */
};

static inline double penalised_cost(const struct ruin *r)
{
	return (double)r->routes.cost + r->penalty * (double)r->routes.overload;
}

void remove_strings(struct ruin *r);

/* Takes a whole route out. */
void remove_route(struct ruin *r, int route);

/*
 * Puts the absent customers back, overloading a route only where the fleet allows no new one.
 * Gives up, and returns false, once the penalised cost passes the limit or a fixed edge is lost.
 */
bool recreate(struct ruin *r, double limit);

#endif
