/*
 * A tour in two levels: an array that stays as it is, cut into blocks that are linked end to end.
 * A node's place is read in constant time, and a move of any number of edges costs O(sqrt n).
 */
#ifndef TSP_CHAINED_RING_H
#define TSP_CHAINED_RING_H

#include "base/sort.h"
#include "tsp/candidates/problem.h"

/* Side 0 of a node or a block is towards the start of the array, and side 1 towards its end. */
struct spot {
	int block, index;
	struct pair link;  /* its neighbours in the tour, by side */
	int64_t weight[2]; /* the tour_weight() of those edges */
};

struct block {
	int end[2];  /* its first and last index */
	int mate[2]; /* what each side is linked to, as 2 * block + side; -1 while it is cut */
	int origin;  /* the place that index 0 would have */
	bool back;   /* the tour runs through it from side 1 to side 0 */
};

struct ring {
	const struct problem *problem;
	int n, *node, *spare;
	struct spot *spot; /* by node */
	VEC(struct block) block;
	int most_blocks;
	VEC(struct keyed) cut; /* since the last mending: the nodes on both sides, by place */
};

/* From 0 to n - 1, rising along the tour.  Any move may shift or mirror all places. */
static inline int place_of(const struct ring *r, int v)
{
	const struct spot *s = &r->spot[v];
	const struct block *b = &r->block.at[s->block];
	int place = b->origin + (b->back ? -s->index : s->index);

	return place < r->n ? place : place - r->n;
}

/* The side of v on which places rise. */
static inline int rising_side(const struct ring *r, int v)
{
	return !r->block.at[r->spot[v].block].back;
}

struct ring ring_new(const struct problem *p, const int *stop);
void ring_free(struct ring *r);
struct solution ring_solution(const struct ring *r);

/* A move cuts edges, then joins the loose ends to one cycle again, and then mends the places. */
void ring_cut(struct ring *r, int a, int b);
void ring_join(struct ring *r, int a, int b);
void ring_mend(struct ring *r);

#endif
