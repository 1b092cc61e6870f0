/*
 * The classic constructions for the CVRP.  They do not aim at the fleet limit, and a stop that no
 * route took may be late or off the roads on its own; so check what they return.
 */
#ifndef VRP_CONSTRUCT_H
#define VRP_CONSTRUCT_H

#include "base/random.h"
#include "model/features.h"
#include "model/solution.h"
#include "vrp/partners.h"

enum {
	CONSTRUCTION_SUPPORTS = ROUTES | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS |
	                        ROUTE_LIMIT | TIME_WINDOWS
};

/* Neighbours that savings looks at.  All pairs gain under 0.1% more, at quadratic cost. */
enum { SAVINGS_NEIGHBOURS = 100 };

/* Under a deadline, the share of the time for constructing; the rest is for reordering routes. */
#define CONSTRUCTION_SHARE 0.3

/* Parallel Clarke-Wright: the classic rule, or given random numbers a variation of it. */
struct solution savings(const struct instance *in, const struct neighbours *near,
                        struct random *random);

/* Paessens's variation: a leg across the way from the depot counts so many times more. */
struct solution slender_savings(const struct instance *in, const struct neighbours *near,
                                double slenderness);

/* The customers, clockwise round the depot.  It needs coordinates. */
int *clockwise_customers(const struct instance *in);

/* Fills one route after another, taking the customers in that order from index `start`. */
struct solution sweep(const struct instance *in, const int *clockwise, int start);

#endif
