/*
 * Finds violated domino-parity inequalities by elimination modulo 2, as for the {0, 1/2}-cuts of
 * Caprara, Fischetti and Letchford.
 *
 * Take an odd number of dominoes and some single links, such that these and the links from each A
 * to its B add up, modulo 2, to the boundary of a set.  With that set as the handle, the inequality
 * is violated by 1 less the dominoes' slacks and the single links' values.  So the lightest
 * dominoes and links are made a basis, and each other one closes a circuit with it.
 */
#ifndef BOUND_TOURS_PARITY_H
#define BOUND_TOURS_PARITY_H

#include "base/budget.h"
#include "bound/tours/shrink.h"

/* Adds up to `most` cuts, from one random basis. */
void add_parity_cuts(cut_vec *cuts, const struct support *s, const struct findings *found, int most,
                     struct random *random, struct budget *budget);

#endif
