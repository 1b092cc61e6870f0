/* Bounds an instance without a depot: by 1-trees, and then by branch and cut. */
#ifndef BOUND_TOURS_BOUND_TOURS_H
#define BOUND_TOURS_BOUND_TOURS_H

#include "bound/bound.h"
#include "model/features.h"

enum { TOUR_BOUND_SUPPORTS = TOURS | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS };

/* Unless g is NULL, all claims are about the solutions on that graph, which must hold the best. */
struct bound bound_tours(const struct instance *in, const struct graph *g,
                         const struct solution *best, const struct bound_options *opt);

#endif
