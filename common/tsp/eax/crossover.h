/*
 * Edge assembly crossover (Nagata and Kobayashi).  A child is tour A with the edges of one
 * AB-cycle exchanged, and the subtours that this leaves joined by the cheapest 2-exchanges.
 */
#ifndef TSP_EAX_CROSSOVER_H
#define TSP_EAX_CROSSOVER_H

#include "tsp/candidates/problem.h"
#include "tsp/eax/cycles.h"

/* How many tours of a population have each edge.  The entropy of that measures its diversity. */
struct edge_frequency {
	int to, count;
};

struct edge_frequencies {
	int n;
	VEC(struct edge_frequency) *edges; /* at the lower end */
	double *entropy;                   /* of an edge that so many tours have */
};

struct edge_frequencies frequencies_new(int n, int tours);
void frequencies_free(struct edge_frequencies *c);

/* Counts the edge in one tour more, or with -1 in one fewer. */
void frequencies_count(struct edge_frequencies *c, int a, int b, int change);

/* What that would do to the entropy. */
double frequencies_effect(const struct edge_frequencies *c, int a, int b, int change);

enum { BRIDGING = 12 };

struct individual {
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
	double merit; /* 0 if there is no child */
};

/* The subpath of A from one cut up to the next. */
struct piece {
	int cut;  /* the position of the node before it */
	int head; /* its first node */
	int tail; /* and its last */
	int subtour;
};

struct subtour {
	int size, node; /* size 0 once it has been joined to another */
};

/* One thread's working memory. */
struct crossover {
	const struct instance *in;
	const int *near; /* BRIDGING for each node, along which subtours are joined */
	const struct edge_frequencies *frequencies;
	int64_t slack; /* the cost of a typical edge */
	struct cycles cycles;

	const struct individual *parent;
	struct pair *next; /* the child */
	int64_t gain;
	int_vec walks; /* the cycles taken */
	int_vec touched, inside;
	int *touched_mark, *inside_mark, *piece_at, stamp, child_stamp;
	VEC(struct keyed) cut;
	VEC(struct piece) piece;
	VEC(struct subtour) subtour;
};

struct crossover crossover_new(const struct problem *p, const int *near,
                               const struct edge_frequencies *frequencies);
void crossover_free(struct crossover *x);

/*
 * Of the children shorter than A, finds the one that gains most per unit of diversity that the
 * population would lose.  A `global` child takes a block of cycles.  It writes only A's positions.
 */
void cross(struct crossover *x, struct individual *a, const struct individual *b, bool global,
           struct random *random, struct child *best);

#endif
