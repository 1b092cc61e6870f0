/* Branch and cut (Padberg and Rinaldi), looking only for tours cheaper than the best known. */
#ifndef BOUND_TOURS_BRANCH_H
#define BOUND_TOURS_BRANCH_H

#include "bound/bound.h"
#include "bound/tours/relaxation.h"

/*
 * Raises the bound, and may find a better solution than the known one.  Once the live links are
 * listed, it leaves excluded just those that are in no tour cheaper than the best.
 */
void branch_and_cut(struct tour_relaxation *r, int64_t known, const struct bound_options *opt,
                    struct bound *result);

/*
 * Strong branching: chooses what to branch on by trying each candidate for a few pivots.  A link is
 * out or in; the boundary of a set of vertices is crossed twice, or four times or more.
 */
struct branching {
	struct cut set;     /* the caller's; without members if the choice is a link */
	int link;           /* an open one of the live links, or -1 if there is none */
	double estimate[2]; /* of the bound on the lower side and on the higher */
};

/* A link's pseudocost: what branching on it has gained so far, per unit that its value moved. */
struct pseudocost {
	double gain[2];
	int trials;
};

/* Solves the LP first, up to the limit. */
struct branching choose_branch(struct tour_relaxation *r, struct pseudocost *pseudocost,
                               double limit);

#endif
