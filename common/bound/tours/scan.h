/*
 * Finds, among all pairs, the links that weigh less than a limit.  A link weighs a multiple of its
 * cost plus a penalty at each end.  With coordinates, whole cells of the k-d tree are ruled out.
 */
#ifndef BOUND_TOURS_SCAN_H
#define BOUND_TOURS_SCAN_H

#include "base/budget.h"
#include "bound/tours/circuit.h"

struct scan {
	const struct circuit *circuit;
	int64_t scale;
	const int64_t *penalty;
	const int *colour; /* if set, links within a colour are passed over */
	struct cell_summary {
		int64_t penalty; /* the least in the cell */
		int colour;      /* -1 if it has several */
	} * cell;
};

/* The links from one vertex to those from `least` on.  A visit may lower the limit. */
struct link_query {
	int from, least;
	int64_t limit;
	void (*visit)(struct link_query *q, int to, int64_t weight);
	void *context;
};

/* Must follow any change of penalties or colours.  Linear. */
void scan_prepare(struct scan *s);
void scan_free(struct scan *s);

/* Returns the work done.  Threads may share the scan. */
int64_t scan_links(const struct scan *s, struct link_query *q);

enum { MOST_LIGHTEST = 16 };

/* Adds each vertex's lightest links, as far as the time allows. */
void add_lightest_links(edge_vec *links, const struct scan *s, int each, struct budget *budget);

/*
 * The minimum 1-tree over all pairs, by Boruvka's method.  It makes any penalties a true bound.
 * Adds the tree's links, and returns its weight less twice the penalties: at most the scale times
 * the cost of any tour.  If time runs out it returns 0, which is a bound too.
 */
int64_t span_all_pairs(edge_vec *links, const struct scan *weights, struct budget *budget);

#endif
