/* The support graph: the links that a fractional tour uses, and the cuts that are found on it. */
#ifndef BOUND_TOURS_SUPPORT_H
#define BOUND_TOURS_SUPPORT_H

#include "base/random.h"
#include "bound/lp/lp.h"
#include "bound/tours/cut.h"

/* Values and violations below this are taken for zero. */
#define TRACE 1e-6

/* With a spanning forest of its links. */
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

/* Items in a linked list, which may go on after them. */
struct linked_items {
	int head, tail, count;
};

struct domino {
	const int *next;             /* the lists of the run that found it: vertices, then links */
	struct linked_items a, b;    /* vertices */
	struct linked_items between; /* links from A to B, numbered from n */
	double slack;   /* how much more than 3 times the tour passes between the parts */
	uint64_t label; /* of the links between */
};

/* All zero is empty. */
struct findings {
	cut_vec subtours;
	VEC(struct domino) domino; /* the best for each label */
	VEC(int *) lists;
	int *slot, slots; /* a hash table of the dominoes */
	int64_t work;
};

/*
 * Finds sets whose boundary a fractional tour crosses about twice, by merging neighbouring
 * clusters, the tightest union first.  Noise makes each run find others, as in Karger's method.  A
 * set crossed less than twice violates a subtour constraint.  Two neighbouring sets that are nearly
 * tight, and whose union is too, make a domino.
 *
 * One run.  O(links * log links) on the sparse graphs that occur.
 */
void shrink_support(struct findings *found, const struct support *support, double noise,
                    struct random *random);

void findings_free(struct findings *found);

/*
 * Finds violated domino-parity inequalities by elimination modulo 2, as for the {0, 1/2}-cuts of
 * Caprara, Fischetti and Letchford.
 *
 * Take an odd number of dominoes and some single links, such that these and the links from each A
 * to its B add up, modulo 2, to the boundary of a set.  With that set as the handle, the inequality
 * is violated by 1 less the dominoes' slacks and the single links' values.  So the lightest
 * dominoes and links are made a basis, and each other one closes a circuit with it.
 *
 * Adds up to `most` cuts, from one random basis.
 */
void add_parity_cuts(cut_vec *cuts, const struct support *s, const struct findings *found, int most,
                     struct random *random, struct budget *budget);

#endif
