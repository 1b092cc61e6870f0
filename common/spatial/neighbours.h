/* Nearest neighbours under any metric: by k-d tree given coordinates, else by scanning. */
#ifndef SPATIAL_NEIGHBOURS_H
#define SPATIAL_NEIGHBOURS_H

#include "spatial/kdtree.h"

struct finder {
	const struct instance *in;
	struct kdtree tree; /* not for a matrix */
	bool *removed;      /* for a matrix */
};

struct finder finder_new(const struct instance *in);
void finder_free(struct finder *f);

/* As kdtree_nearest, but keyed and sorted by cost.  A matrix has no nodes in any quadrant. */
int find_nearest(const struct finder *f, int v, int quadrant, int most, struct keyed *found);

void finder_remove(struct finder *f, int v);

/* For each node a row of the nearest customers, or in a TSP nodes, keyed by cost. */
struct neighbours {
	int each;
	struct keyed *row;
};

struct neighbours neighbours_new(const struct instance *in, int most, int threads);

static inline const struct keyed *neighbours_of(const struct neighbours *near, int v)
{
	return near->row + (size_t)v * near->each;
}

#endif
