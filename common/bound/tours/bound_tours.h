/* Bounds an instance without a depot: by 1-trees, and then by branch and cut. */
#ifndef BOUND_TOURS_BOUND_TOURS_H
#define BOUND_TOURS_BOUND_TOURS_H

#include "bound/bound.h"
#include "model/features.h"

enum { TOUR_BOUND_SUPPORTS = TOURS | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS };

struct bound bound_tours(const struct instance *in, const struct solution *best,
                         const struct bound_options *opt);

/* The same with all claims about the solutions on a graph, which must hold the best. */
struct bound bound_tours_on(const struct instance *in, const struct graph *g,
                            const struct solution *best, const struct bound_options *opt);

#endif
