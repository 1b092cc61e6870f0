/* The support graph: the links that a fractional tour uses, and a spanning forest of them. */
#ifndef BOUND_TOURS_SUPPORT_H
#define BOUND_TOURS_SUPPORT_H

#include "base/random.h"
#include "bound/lp/lp.h"
#include "bound/tours/net.h"

/* Values and violations below this are taken for zero. */
#define TRACE 1e-6

struct support {
	int n;
	struct net net;
	double *x;

	int *order;         /* of the vertices, each after its parent */
	struct net_arc *up; /* to each one's parent; a root has the link -1 */
	int trees;

	/*
	 * By link: random bits whose exclusive or round each vertex is 0.  So two sets of links
	 * have the same sum if they differ by the boundary of a set of vertices.
	 */
	uint64_t *label;
};

/* The LP has a column for each link. */
struct support support_new(int n, const link_vec *links, const struct lp *lp,
                           struct random *random);
void support_free(struct support *s);

#endif
