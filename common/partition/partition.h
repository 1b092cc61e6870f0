/*
 * The program on whole routes.  Customers take turns, and each that is not yet served chooses a
 * route on which all others come later.  A state is the set of customers served so far.
 */
#ifndef PARTITION_PARTITION_H
#define PARTITION_PARTITION_H

#include "bound/routes/master.h"
#include "model/features.h"

/* Each rule of a route is met when the route is made, so the program needs to know none. */
enum {
	PARTITION_SUPPORTS = ROUTES | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS |
	                     ROUTE_LIMIT | TIME_WINDOWS
};

/*
 * Replaces *best if the master's routes make a better solution.  They must be priced, by rising
 * reduced cost, and none negative.  The beam limits the states of each turn.  Returns a cost that
 * no better solution of these routes is below, given that the duals' sums are exact.
 */
double partition_routes(const struct master *m, int beam, struct solution *best,
                        struct budget *budget);

#endif
