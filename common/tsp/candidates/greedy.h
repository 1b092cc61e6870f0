/* A sparse graph of near neighbours, and the greedy tour on it: what all else starts from. */
#ifndef TSP_CANDIDATES_GREEDY_H
#define TSP_CANDIDATES_GREEDY_H

#include "base/clock.h"
#include "model/graph.h"

enum { QUADRANTS = 4 };

/*
 * Returns the tour; the edges of the graph, which include the tour's; and for each node the
 * nearest in each quadrant, or -1.  O(n log n) given
 * coordinates.  When time runs out it makes do with what it has, and is linear from there.
 */
struct solution greedy_start(const struct instance *in, int threads, const struct watch *watch,
                             edge_vec *edges, int *around);

#endif
