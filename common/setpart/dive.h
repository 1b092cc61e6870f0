/*
 * Diving: fix the routes that the relaxation uses most, solve it again for the stops that are left,
 * and so on.  The relaxation weighs all districts at once, which no local search does.
 */
#ifndef SETPART_DIVE_H
#define SETPART_DIVE_H

#include "setpart/master.h"

/*
 * Routes that share no stop and keep the master's limits, but may leave some stops out.  The duals
 * must be smoothed at this temperature.
 */
struct column_pool dive(const struct master *m, double temperature, struct random *random,
                        struct budget *budget);

#endif
