/*
 * Node potentials, which are subtracted to make one-way costs nearly symmetric.  Adding p(a) - p(b)
 * to each arc from a to b changes no tour's cost.  But where costs differ by such a term, as on
 * hills, it hides which nodes are near each other.
 */
#ifndef TSP_SYMMETRIC_POTENTIALS_H
#define TSP_SYMMETRIC_POTENTIALS_H

#include "model/instance.h"

/*
 * Returns twice each potential, so that cost(a, b) - cost(b, a) is about twice[b] - twice[a].  They
 * are exact if that holds exactly, and each road that exists goes both ways.
 *
 * By least squares on a sample of the pairs.  Linear; but quadratic if they are exact, since all
 * pairs are then checked, or if many roads are missing.
 */
int64_t *node_potentials(const struct instance *in, bool *exact);

#endif
