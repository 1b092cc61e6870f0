/* A guess at the duals, for dual smoothing to start from. */
#ifndef SETPART_FIRST_DUALS_H
#define SETPART_FIRST_DUALS_H

#include "setpart/universe.h"

/* Sets the elements' duals, and returns the cost of a typical edge.  The best may have no stops. */
double guess_duals(const struct universe *g, const struct solution *best, double *dual);

#endif
