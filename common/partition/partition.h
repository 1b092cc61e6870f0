/*
 * The program on whole routes.  Customers take turns, and each that is not yet served chooses a
 * route on which all others come later.  A state is the set of later customers already served.
 */
#ifndef PARTITION_PARTITION_H
#define PARTITION_PARTITION_H

#include "bound/routes/duals.h"
#include "treedp/program.h"

/*
 * Replaces *best if the routes make a better solution.  They must come by rising reduced cost,
 * none negative.  The beam limits the states of each turn.  Returns a cost that no solution of
 * these routes that it missed is below.
 */
double partition_routes(const struct columns *routes, const struct duals *d, int beam,
                        struct solution *best, struct budget *budget);

#endif
