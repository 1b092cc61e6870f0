/*
 * Set partitioning by dynamic programming in a beam.  Each level branches on one customer: a state
 * that has not served it chooses a column that does.  A state is the set of customers served so
 * far, and what is left of the universe's limits.
 */
#ifndef SETPART_BEAM_H
#define SETPART_BEAM_H

#include "model/features.h"
#include "setpart/master.h"

/* Each rule of a route is met when the route is made, so set partitioning needs to know none. */
enum {
	PARTITION_SUPPORTS = ROUTES | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS |
	                     ROUTE_LIMIT | TIME_WINDOWS | FLEET
};

struct selection {
	int_vec column; /* a partition that costs less than the best; or none */
	double missed;  /* no other such selection costs less, if the duals' sums are exact */
};

/*
 * The master's routes must be priced, by rising reduced cost, and none negative.  The beam limits
 * the states of each level, and the seed varies their order.  The best may have no stops.
 */
struct selection partition_routes(const struct master *m, int beam, uint64_t seed,
                                  const struct solution *best, struct budget *budget);

#endif
