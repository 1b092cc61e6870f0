/* Finds cuts that the relaxation's solution violates, in the pool and anew. */
#ifndef BOUND_TOURS_SEPARATE_H
#define BOUND_TOURS_SEPARATE_H

#include "bound/tours/relaxation.h"

/* Adds the best as rows, and returns their number.  The effort is 1 or more. */
int separate_cuts(struct tour_relaxation *r, int effort);

#endif
