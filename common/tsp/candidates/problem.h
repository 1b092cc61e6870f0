/* A symmetric TSP made ready for search: a start tour, node penalties, and candidate edges. */
#ifndef TSP_CANDIDATES_PROBLEM_H
#define TSP_CANDIDATES_PROBLEM_H

#include "base/deadline.h"
#include "base/sort.h"
#include "model/graph.h"
#include "spatial/window.h"
#include "tsp/symmetric/transformation.h"

/* A row has extra room: for the nearest in each quadrant, and for the best tour's two edges. */
enum { MOST_CANDIDATES = 50, EXTRA_CANDIDATES = 6 };

struct candidate_edge {
	int to;       /* -1 ends the row */
	bool in_tree; /* its alpha is 0 */
	int64_t weight;
};

struct problem {
	struct transformation *transform;
	bool is_window;     /* then it borrows that */
	struct instance in; /* renumbered, so that nodes near in space are near in memory */
	int *node;          /* their old numbers; for a window, those in the whole problem */
	struct view *view;  /* what gives `in` its costs, if it has no coordinates of its own */
	struct solution start;
	struct graph graph; /* near neighbours, and the start's edges */
	int *by_quadrant;   /* see struct near; NULL if quadrants are not wanted */

	int64_t precision, *penalty;
	double typical; /* the weight of an edge of the start, without penalties */
	int64_t bound;  /* on the length of any tour; INT64_MIN if none is known */
	bool refined;   /* the candidates are by alpha, and not just the nearest */
	int row_length;
	struct candidate_edge *candidate; /* NULL if out of time, or with only one tour */
};

struct problem_options {
	int candidates;
	bool averaged;  /* see transformation_new() */
	bool quadrants; /* also the nearest node on each side, however far */
	double ascent;  /* its length, as a share of the usual */
	uint64_t seed;
	int threads;
	const struct deadline *deadline;
};

/* What the search minimises: it ranks tours as their cost does. */
static inline int64_t edge_weight(const struct problem *p, int a, int b)
{
	return p->precision * edge_cost(&p->in, a, b) + p->penalty[a] + p->penalty[b];
}

/* The weight that keeps a fixed edge from ever being worth removing. */
#define UNBREAKABLE (INT64_MIN / 32)

/* What removing the edge from a tour gains. */
static inline int64_t tour_weight(const struct problem *p, int a, int b)
{
	return is_fixed(&p->in, a, b) ? UNBREAKABLE : edge_weight(p, a, b);
}

static inline struct candidate_edge *candidate_row(const struct problem *p, int v)
{
	return p->candidate + (size_t)v * p->row_length;
}

/*
 * The start is the known solution of the real instance if there is one, else the greedy tour.
 * The candidates are the nearest neighbours.
 */
struct problem problem_new(const struct instance *real, const struct solution *known,
                           const struct problem_options *opt);

/* Finds penalties by the ascent, and takes the alpha-nearest edges as candidates instead. */
void problem_refine(struct problem *p, const struct problem_options *opt);

/*
 * What LKH and EAX do first: get a locally optimal tour at once, and then good candidate edges.
 * The start is no worse than any known solution.  Candidates are by alpha only if time allows.
 */
struct problem prepare_problem(const struct instance *real, const struct solution *known,
                               const struct problem_options *opt);

/* Makes candidates of the `most` nodes listed for each, but for those keyed INT64_MAX. */
void set_candidates(struct problem *p, const struct keyed *ranked, int most);

/* The weight of each node's lightest candidate edge, with which searches prune. */
int64_t *lightest_edges(const struct problem *p);

/* The part in a window, whose outside subpaths become fixed edges.  index[] is all -1. */
struct problem problem_window(const struct problem *p, const struct window *w, int *index);

/* A tour as a solution of the real instance; see real_solution(). */
struct solution problem_export(const struct problem *p, const struct solution *tour);

/* Reports progress: the real cost of a tour that costs this in the problem. */
void report_cost(const struct problem *p, const struct deadline *deadline, int64_t cost);

void problem_free(struct problem *p);

#endif
