/* Chooses what to branch on, by trying each candidate for a few pivots: strong branching.  A link
 * is out or in; a set of vertices is left just twice, or four times or more. */
#ifndef BOUND_TOURS_CHOOSE_H
#define BOUND_TOURS_CHOOSE_H

#include "bound/tours/relaxation.h"

struct choice {
	struct cut set;     /* the caller's; without members if the choice is a link */
	int link;           /* an open one of the live links, or -1 if there is none */
	double estimate[2]; /* of the bound on the lower side and on the higher */
};

/* What branching on a live link has gained so far, for each unit that its value moved. */
struct record {
	double gain[2];
	int trials;
};

/* Solves the program first, up to the limit. */
struct choice choose_branch(struct tour_relaxation *r, struct record *record, double limit);

#endif
