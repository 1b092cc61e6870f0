/* Chooses the link to branch on, by trying some for a few pivots each: strong branching. */
#ifndef BOUND_TOURS_CHOOSE_H
#define BOUND_TOURS_CHOOSE_H

#include "bound/tours/relaxation.h"

struct choice {
	int link;           /* an open one of the live links, or -1 if there is none */
	double estimate[2]; /* of the bound without it and with it */
};

/* What branching on a live link has gained so far, for each unit that its value moved. */
struct record {
	double gain[2];
	int trials;
};

/* Probes only if `solved`: the program is as an optimal solve left it. */
struct choice choose_link(struct tour_relaxation *r, struct record *record, bool solved,
                          double limit);

#endif
