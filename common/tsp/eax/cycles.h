/* AB-cycles: closed walks whose edges are by turns only in tour A and only in tour B. */
#ifndef TSP_EAX_CYCLES_H
#define TSP_EAX_CYCLES_H

#include "base/memory.h"
#include "base/random.h"
#include "base/sort.h"
#include "model/instance.h"

struct cycles {
	int_vec node;  /* of all cycles; each opens with an edge of A */
	int_vec first; /* where each starts in node[], and where the last ends */

	struct open_node {
		struct pair left[2]; /* the edges of A and of B that no cycle has yet */
		int on_path[2];      /* its even and odd index on the path, or -1 */
	} * open;
	int_vec differing, path;
};

static inline int cycle_count(const struct cycles *c)
{
	return c->first.count - 1;
}

/* Whether edge[0] comes just before edge[1] in a tour that has the edge. */
static inline bool comes_first(const int *position, int n, const int *edge)
{
	int step = position[edge[1]] - position[edge[0]];

	return step == 1 || step == 1 - n;
}

struct cycles cycles_new(int n);
void cycles_free(struct cycles *c);

/* Traces cycles at random, until there are `most` or no more.  Linear. */
void trace_cycles(struct cycles *c, const struct pair *a, const struct pair *b, int n, int most,
                  struct random *random);

/*
 * Sets of AB-cycles that belong together (Nagata and Kobayashi's "block2").  Going along tour A, a
 * border is where an edge of a cycle in the set is followed by one of a cycle outside it, or the
 * reverse.  Each tends to leave a subtour, so a tabu search looks for a set round a given cycle
 * with few borders.
 */
struct blocks {
	int count;             /* of cycles */
	int *first, *adjacent; /* for each, the cycles of the edges next to its own along A */
	int *by_size;          /* largest first */
	int *inside;           /* how many of those are in the set */
	int *tabu;
	bool *chosen, *best;
};

/* position[] is along A. */
struct blocks blocks_new(const struct cycles *c, const int *position, int n);
void blocks_free(struct blocks *b);

/* Leaves in best[] the set for the cycle of this rank by size. */
void find_block(struct blocks *b, int rank, struct random *random);

#endif
