/* A TSP made ready for search: penalties from the ascent, and a few candidate edges a node. */
#ifndef TSP_CANDIDATES_PROBLEM_H
#define TSP_CANDIDATES_PROBLEM_H

#include "base/clock.h"
#include "model/graph.h"
#include "spatial/window.h"

/* Past those asked for, a row has places for the nearest in each quadrant and a good tour's two. */
enum { MOST_CANDIDATES = 50, EXTRA_CANDIDATES = 6 };

struct candidate {
	int to;       /* -1 ends the row */
	bool in_tree; /* its alpha is 0 */
	int64_t weight;
};

struct problem {
	struct instance in; /* renumbered, so that nodes near in space are near in memory */
	int *node;          /* their numbers in the original */
	bool borrows;       /* the matrix is the original's */
	struct solution start;
	struct graph graph; /* the edges that the ascent saw */
	int64_t precision, *penalty;
	int64_t bound; /* on the length of any tour; 0 if none is known */
	int row_length;
	struct candidate *candidate; /* NULL if time ran out first, or there is only one tour */
};

struct problem_options {
	int candidates;
	bool quadrants; /* also the nearest node on each side, however far */
	double ascent;  /* its length, as a share of the usual */
	int threads;
	const struct watch *watch;
};

/* What the search minimises: it ranks tours as their cost does. */
static inline int64_t edge_weight(const struct problem *p, int a, int b)
{
	return p->precision * edge_cost(&p->in, a, b) + p->penalty[a] + p->penalty[b];
}

/* The start is the known tour if there is one, else the greedy tour. */
struct problem problem_new(const struct instance *in, const struct solution *known,
                           const struct problem_options *opt);

/* The part in a window, whose outside stretches become fixed edges.  index[] is all -1. */
struct problem problem_window(const struct problem *p, const struct window *w, int *index);

/* A tour in the original's numbers, in canonical order. */
struct solution problem_export(const struct problem *p, const struct instance *in,
                               const struct solution *tour);
void problem_free(struct problem *p);

#endif
