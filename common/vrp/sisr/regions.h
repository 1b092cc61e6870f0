/*
 * Annealing on a large instance: its routes are split into regions, which are annealed side by
 * side for a while, put together, and split another way.  A region fits a core's cache.
 */
#ifndef VRP_SISR_REGIONS_H
#define VRP_SISR_REGIONS_H

#include "vrp/sisr/anneal.h"

enum { REGION_NODES = 2500 };

/* As anneal, given coordinates and a start within the fleet limit. */
void anneal_regions(const struct instance *in, const struct solution *start,
                    const struct cooling *how, int threads, solution_vec *made);

#endif
