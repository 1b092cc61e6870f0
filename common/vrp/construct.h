/*
 * The classic constructions: savings and the sweep.  Check what they return.  For a plain instance
 * they do not aim at the fleet limit, and a stop that no route took may be late or off the roads
 * on its own.  For a fleet they may leave out stops that must be served.
 */
#ifndef VRP_CONSTRUCT_H
#define VRP_CONSTRUCT_H

#include "base/deadline.h"
#include "base/random.h"
#include "model/features.h"
#include "model/solution.h"
#include "vrp/partners.h"

enum {
	CONSTRUCTION_SUPPORTS = ROUTES | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS |
	                        ROUTE_LIMIT | TIME_WINDOWS | FLEET
};

/* Neighbours that savings looks at.  All pairs gain under 0.1% more, at quadratic cost. */
enum { SAVINGS_NEIGHBOURS = 100 };

/* In a sweep, a route that is late for one customer may still suit the next. */
enum { ROUTES_KEPT_OPEN = 16 };

/* Under a deadline, the share of the time for constructing; the rest is for improving routes. */
#define CONSTRUCTION_SHARE 0.3

/* Parallel Clarke-Wright: the classic rule, or given random numbers a variation of it. */
struct solution savings(const struct instance *in, const struct neighbours *near,
                        struct random *random);
struct solution fleet_savings(const struct instance *in, const struct neighbours *near,
                              struct random *random, const struct deadline *deadline);

/* Paessens's variation: a leg across the way from the depot counts so many times more. */
struct solution slender_savings(const struct instance *in, const struct neighbours *near,
                                double slenderness);

/*
 * How many neighbours, up to `most`, can be found and joined by the deadline.  With 0 there is no
 * time for savings at all: use hasty_plan().
 */
int affordable_neighbours(const struct instance *in, int most, const struct deadline *deadline);
bool has_time_to_sweep(const struct instance *in, const struct deadline *deadline);

/* Fills one route after another, district by district, in linear time.  It needs coordinates. */
struct solution hasty_plan(const struct instance *in);

/* The customers, clockwise round the depot.  It needs coordinates. */
int *clockwise_customers(const struct instance *in);

/* Fills one route after another, taking the customers in that order from index `start`. */
struct solution sweep(const struct instance *in, const int *clockwise, int start);

/* The same round each depot of a fleet, starting at this share of a full turn. */
struct solution fleet_sweep(const struct instance *in, double turn);

/* The plain sweep, for any order of the nodes.  The latest `kept` routes stay open to more stops.
 */
struct solution fill_routes(const struct instance *in, const int *order, int count, int kept);

/* Gives each of a fleet's plans that leaves out a stop without a penalty to a short search. */
void complete_plans(const struct instance *in, solution_vec *plans, uint64_t seed, int threads,
                    const struct deadline *deadline);

#endif
