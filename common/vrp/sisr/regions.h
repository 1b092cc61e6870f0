/*
 * Annealing on a large instance: its routes are split into regions, which are annealed side by
 * side for a while, put together, and split another way.  A region fits a core's cache.
 */
#ifndef VRP_SISR_REGIONS_H
#define VRP_SISR_REGIONS_H

#include "vrp/sisr/anneal.h"

/* How many regions suit an instance and these threads; 1 if it is best annealed whole. */
int region_count(const struct instance *in, const struct solution *s, int threads);

/* As anneal(), from a start whose routes break no rule.  A fleet's may leave any stop out. */
void anneal_regions(const struct instance *in, const struct solution *start,
                    const struct cooling *how, int regions, int threads, solution_vec *made);

#endif
