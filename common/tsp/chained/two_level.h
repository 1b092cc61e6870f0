/*
 * A tour as a two-level list: a fixed array, cut into blocks that are linked end to end.  A node's
 * position is read in constant time, and a move of any number of edges costs O(sqrt n).
 */
#ifndef TSP_CHAINED_TWO_LEVEL_H
#define TSP_CHAINED_TWO_LEVEL_H

#include "tsp/candidates/problem.h"

/* Side 0 of a node or a block is towards the start of the array, and side 1 towards its end. */
struct spot {
	int block, index;
	struct pair link;  /* its neighbours in the tour, by side */
	int64_t weight[2]; /* the tour_weight() of those edges */
};

struct list_block {
	int end[2];  /* its first and last index */
	int mate[2]; /* what each side is linked to, as 2 * block + side; -1 while it is cut */
	int origin;  /* the position that index 0 would have */
	bool back;   /* the tour runs through it from side 1 to side 0 */
};

struct two_level_list {
	const struct problem *problem;
	int n, *node, *spare;
	struct spot *spot; /* by node */
	VEC(struct list_block) block;
	int most_blocks;
	VEC(struct keyed) cut; /* since the last mending: the nodes on both sides, by position */
};

/* From 0 to n - 1, rising along the tour.  Any move may shift or mirror all positions. */
static inline int position_of(const struct two_level_list *l, int v)
{
	const struct spot *s = &l->spot[v];
	const struct list_block *b = &l->block.at[s->block];
	int position = b->origin + (b->back ? -s->index : s->index);

	return position < l->n ? position : position - l->n;
}

/* The side of v on which positions rise. */
static inline int rising_side(const struct two_level_list *l, int v)
{
	return !l->block.at[l->spot[v].block].back;
}

struct two_level_list two_level_new(const struct problem *p, const int *stop);
void two_level_free(struct two_level_list *l);
struct solution two_level_solution(const struct two_level_list *l);

/* A move cuts edges, then joins the loose ends to one cycle again, and then mends the positions. */
void two_level_cut(struct two_level_list *l, int a, int b);
void two_level_join(struct two_level_list *l, int a, int b);
void two_level_mend(struct two_level_list *l);

#endif
