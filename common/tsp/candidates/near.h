/* Each node's nearest neighbours, from which the greedy tour and all candidates are chosen. */
#ifndef TSP_CANDIDATES_NEAR_H
#define TSP_CANDIDATES_NEAR_H

#include "base/deadline.h"
#include "spatial/neighbours.h"
#include "tsp/symmetric/transformation.h"

enum { QUADRANTS = 4, NEAR_ROW = 15 };

struct near {
	struct finder finder;
	int *row;         /* NEAR_ROW for each node, the nearest first; -1 is none */
	int *by_quadrant; /* for each node the nearest in each quadrant, or -1 */
};

/*
 * O(n log n) given coordinates, and then rows stay empty once time is up.  A matrix is scanned to
 * its end, which takes a fraction of the time that reading it took.
 */
struct near near_new(const struct transformation *t, int threads, const struct deadline *deadline);
void near_free(struct near *near);

/*
 * The greedy tour: the cheapest edges that still fit, and then their paths, chained.  It holds the
 * fixed edges, and empties the finder.  Once time is up, and given coordinates, it chains the paths
 * in the k-d tree's order, which is faster.
 */
struct solution greedy_tour(const struct transformation *t, struct near *near,
                            const struct deadline *deadline);

#endif
