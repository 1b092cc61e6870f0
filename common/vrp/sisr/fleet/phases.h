/* A run on a fleet: a phase of annealing for each aim that comes before cost. */
#ifndef VRP_SISR_FLEET_PHASES_H
#define VRP_SISR_FLEET_PHASES_H

#include "vrp/sisr/anneal.h"

/* As anneal(), but the best plan may leave out stops that must be served. */
void anneal_fleet(const struct distance_cache *t, const struct solution *start,
                  const struct cooling *how, solution_vec *made);

#endif
