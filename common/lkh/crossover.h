/*
 * Edge assembly crossover (Nagata and Kobayashi).  A child is tour A with the edges of one
 * AB-cycle exchanged, and the subtours that this leaves joined by the cheapest 2-exchanges.
 */
#ifndef LKH_CROSSOVER_H
#define LKH_CROSSOVER_H

#include "base/sort.h"
#include "lkh/census.h"
#include "lkh/cycles.h"
#include "model/neighbours.h"

struct member {
	struct pair *next;
	int *position; /* along the tour */
	bool stale;    /* the positions are not up to date */
	int64_t cost;
};

/* A child, as the nodes at which it differs from A. */
struct rewiring {
	int node;
	struct pair next;
};

struct child {
	VEC(struct rewiring) change;
	int64_t gain;
};

/* The stretch of A from one cut up to the next. */
struct piece {
	int cut;        /* the position of the node before it */
	int head;       /* its first node */
	int tail;       /* and its last */
	int subtour;
};

struct subtour {
	int size, node; /* size 0 once it has been joined to another */
};

/* One thread's workshop. */
struct crossover {
	const struct instance *in;
	const struct neighbours *near;
	const struct census *census;
	struct cycles cycles;

	const struct member *parent;
	struct pair *next; /* the child */
	int64_t gain;
	int_vec touched, inside;
	int *touched_mark, *inside_mark, *piece_at, stamp, child_stamp;
	VEC(struct keyed) cut;
	VEC(struct piece) piece;
	VEC(struct subtour) subtour;
};

struct crossover crossover_new(const struct instance *in, const struct neighbours *near,
                               const struct census *census);
void crossover_free(struct crossover *x);

/*
 * Finds the child that gains most for the variety that it costs the population; its gain is 0 if
 * none is shorter than A.  It reads only B's pairs and writes only A's positions.
 */
void cross(struct crossover *x, struct member *a, const struct member *b, struct random *random,
           struct child *best);

#endif
