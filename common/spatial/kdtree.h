/* A k-d tree over an instance's coordinates, for nearest-neighbour queries. */
#ifndef SPATIAL_KDTREE_H
#define SPATIAL_KDTREE_H

#include "base/sort.h"
#include "model/instance.h"

enum { ANY_QUADRANT = -1 };

/* The tree is implicit: cell 1 holds all sites, and cells 2c and 2c + 1 the halves of c's. */
struct kdtree {
	int n;
	struct site {
		double at[3];
		int node;
		bool removed;
	} * site;
	struct cell {
		double low[3], high[3];
		int present;
	} * cell;
	int *site_of;
};

/* O(n log n).  Nodes that are close in site[] are mostly close in space. */
struct kdtree kdtree_new(const struct instance *in);
void kdtree_free(struct kdtree *t);

/*
 * Lists up to `most` nodes nearest to v in a straight line, nearest first, and returns their
 * number.  A quadrant from 0 to 3 confines them to that side of v.
 */
int kdtree_nearest(const struct kdtree *t, int v, int quadrant, int most, struct keyed *found);

/* All nodes as a rough tour, which takes the nearer half of each cell first.  Linear time. */
int *kdtree_tour(const struct kdtree *t);

/* Keeps v out of later answers. */
void kdtree_remove(struct kdtree *t, int v);

#endif
