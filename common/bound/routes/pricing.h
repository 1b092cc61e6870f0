/* Lists the routes of a graph that have a low reduced cost. */
#ifndef BOUND_ROUTES_PRICING_H
#define BOUND_ROUTES_PRICING_H

#include "base/clock.h"
#include "bound/routes/duals.h"
#include "model/graph.h"

struct pricing {
	double limit; /* list routes up to this reduced cost; lowered if there are too many */
	int most;
	int each; /* if not 0, look only for about this many of the best from each first customer */
	int64_t steps; /* the most that the search may take */
	const struct watch *watch;

	/* Results. */
	bool complete; /* every route up to the limit was listed */
	double least;  /* the reduced costs of no solution's routes add up to less */
};

/*
 * A depth-first search over paths, cut off by the best way home that may visit a customer again
 * (a q-route).  Loads are rounded to a fixed number of levels for that, whatever the capacity.
 */
struct columns price_routes(struct duals *d, const struct graph *g, struct pricing *how);

#endif
