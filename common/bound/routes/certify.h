/* Proofs for routes: the relaxation lists those that could matter, and set partitioning chooses. */
#ifndef BOUND_ROUTES_CERTIFY_H
#define BOUND_ROUTES_CERTIFY_H

#include "bound/bound.h"
#include "bound/routes/column_generation.h"

/*
 * Lists routes and chooses among them, with an effort that grows with the beam.  Improves *best,
 * and returns a cost that no better solution is below.
 */
int64_t partition_listed(struct relaxation *r, int beam, struct solution *best,
                         struct budget *budget);

/* A bound that is had at once.  The graph may be NULL for all pairs. */
int64_t quick_bound(const struct universe *whole, const struct graph *g,
                    const struct deadline *deadline);

/* For the whole of an instance with a depot. */
struct bound bound_routes(const struct instance *in, const struct solution *best,
                          const struct bound_options *opt);

/*
 * A bound for routes that is had at once, at any size.  Trucks must get as far out as their
 * customers, and each customer needs two legs.  The graph may be NULL for all pairs.  Takes n log n
 * given a straight-line metric, else a look at each pair.
 */
int64_t radial_bound(const struct instance *in, const struct graph *g,
                     const struct deadline *deadline);

#endif
