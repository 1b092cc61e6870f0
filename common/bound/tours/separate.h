/* Finds cuts that the relaxation's solution violates, in the pool and anew. */
#ifndef BOUND_TOURS_SEPARATE_H
#define BOUND_TOURS_SEPARATE_H

#include "bound/tours/relaxation.h"

enum effort { SUBTOURS_ONLY, USUAL_EFFORT, HARD_EFFORT };

/* Adds the best as rows, and returns their number. */
int separate_cuts(struct tour_relaxation *r, enum effort effort);

#endif
