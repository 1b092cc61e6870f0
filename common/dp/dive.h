/*
 * Where there are too many routes for the program to mix, a dive fixes those that the relaxation
 * uses most and finds duals for the rest, until the program can finish.  It proves nothing.
 */
#ifndef DP_DIVE_H
#define DP_DIVE_H

#include "dp/partition.h"

/* Improves *best, which must exist.  Up to `detours` times on a path, a route is refused instead. */
void dive(const struct columns *routes, const struct duals *d, int detours, struct solution *best,
          struct budget *budget);

#endif
