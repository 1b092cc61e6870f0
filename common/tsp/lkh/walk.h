/* The random walk that a trial starts from. */
#ifndef TSP_LKH_WALK_H
#define TSP_LKH_WALK_H

#include "tsp/lkh/descent.h"

/*
 * From each node it takes a fixed edge; else one that is in both the minimum 1-tree and the best
 * tour; else any candidate; else the next free node along `along`, a tour.  Linear.
 */
int *random_walk(const struct descent *d, const int *along, struct random *random);

/*
 * For twins: the tour `along` with some subpaths driven the other way, each after a candidate
 * edge.  Such a 2-opt move changes all the subpath's edges, so no descent would find it.
 */
int *random_reversals(const struct descent *d, const int *along, struct random *random);

/* For twins: the whole tour driven the other way. */
struct solution reversed_tour(const struct instance *in, const struct solution *tour);

#endif
