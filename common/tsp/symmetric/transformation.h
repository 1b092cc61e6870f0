/*
 * The symmetric transformation: any tour or path problem as a closed tour with symmetric costs,
 * which is all that the searches know.  Its costs are computed from the real ones, so there is no
 * second matrix.
 *
 * A path is a tour through one more stop, the hub.  With one-way costs each stop becomes two nodes,
 * its twins: an entry and an exit, with a fixed edge between them.  An arc joins one stop's exit to
 * another's entry (Jonker and Volgenant 1983).  Entries are numbered before exits, and the hub is
 * stop 0.
 */
#ifndef TSP_SYMMETRIC_TRANSFORMATION_H
#define TSP_SYMMETRIC_TRANSFORMATION_H

#include "model/solution.h"

/* The cost between two entries or two exits: far above any other, and never in a tour. */
#define NO_ARC 100000000000000LL

struct transformation {
	struct derived costs; /* first, so that a pointer to it is one to the whole */
	const struct instance *real;
	struct instance in;
	bool twinned;
	bool exact; /* it ranks tours as the real costs do; if not, it adds up both directions */

	int stops;
	int *node, *stop_of; /* -1 for the hub; -1 for a node inside a twinned fixed path */
	int64_t *twice;      /* see node_potentials(); NULL without one-way costs */
	int64_t hub_cost;    /* between the hub and any stop */
	int64_t dear;        /* costs this far from 0 stand for constraints, not distances */

	/*
	 * A path of fixed edges may be driven either way, which no fixed edge between twins can
	 * say.  So it shrinks to its two ends, and the two arcs between those get a bonus so large
	 * that every good tour takes one.  No tour can take both.
	 */
	struct shortcut {
		int to; /* -1 for none */
		int64_t cost;
	} * shortcut;       /* by stop */
	struct pair *links; /* the fixed edges and one arc of each shortcut; may be NULL */
	int64_t offset;     /* what the hub and the bonuses add to a tour */
};

/*
 * Whether there is nothing to search, because the ends and the fixed edges leave only one order
 * and its reverse, or none.  If so, appends the best solution, if any.
 */
bool is_foregone(const struct instance *in, solution_vec *made);

/* For any other instance without a depot.  One-way costs are twinned, unless `averaged`. */
struct transformation *transformation_new(const struct instance *real, bool averaged);
void transformation_free(struct transformation *t);

/* The costs from a to the nodes from `low` to before `high`: far faster than one at a time. */
void transformed_row(const struct transformation *t, int a, int low, int high,
                     int64_t *restrict cost);

/* A solution of the real instance as a tour of the transformed one. */
struct solution transformed_tour(const struct transformation *t, const struct solution *s);

/* The reverse, in canonical order.  None if the tour breaks a constraint. */
struct solution real_solution(const struct transformation *t, const int *tour);

/* The real cost of a tour of this transformed cost.  The transformation must be exact. */
int64_t real_cost(const struct transformation *t, int64_t cost);

static inline bool is_hub(const struct transformation *t, int v)
{
	return is_path(t->real) && v % t->stops == 0;
}

/*
 * Node potentials, which are subtracted to make one-way costs nearly symmetric.  Adding p(a) - p(b)
 * to each arc from a to b changes no tour's cost.  But where costs differ by such a term, as on
 * hills, it hides which nodes are near each other.
 *
 * Returns twice each potential, so that cost(a, b) - cost(b, a) is about twice[b] - twice[a].  They
 * are exact if that holds exactly, and each road that exists goes both ways.
 *
 * By least squares on a sample of the pairs.  Linear; but quadratic if they are exact, since all
 * pairs are then checked, or if many roads are missing.
 */
int64_t *node_potentials(const struct instance *in, bool *exact);

#endif
