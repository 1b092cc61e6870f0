/* The links that a fractional tour uses, and a spanning forest of them. */
#ifndef BOUND_TOURS_SUPPORT_H
#define BOUND_TOURS_SUPPORT_H

#include "base/random.h"
#include "bound/tours/net.h"

/* Values and violations below this are taken for zero. */
#define TRACE 1e-6

struct support {
	int n;
	struct net net;
	double *x;

	int *order;     /* of the vertices, each after its parent */
	struct arc *up; /* to each one's parent; a root has the link -1 */
	int trees;

	/* Random, but those round a vertex cancel: sets of links that differ by a cut sum alike. */
	uint64_t *label;
};

/* x has a value for each link. */
struct support support_new(int n, const link_vec *links, const double *x, struct random *random);
void support_free(struct support *s);

#endif
