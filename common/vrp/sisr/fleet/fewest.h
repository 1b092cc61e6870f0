/* Fleet minimisation, where a vehicle costs far more than its route. */
#ifndef VRP_SISR_FLEET_FEWEST_H
#define VRP_SISR_FLEET_FEWEST_H

#include "vrp/sisr/anneal.h"

bool vehicles_come_first(const struct fleet_facts *f, const struct solution *s);

/*
 * The best of so many attempts to serve all with fewer vehicles; no worse than the start.  Each has
 * the steps and the deadline of `how`.
 */
struct solution save_vehicles(const struct distance_cache *t, const struct solution *start,
                              const struct cooling *how, int attempts);

#endif
