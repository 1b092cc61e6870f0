/* Recreate for a fleet: each absent stop goes where it costs least, or is left out. */
#ifndef VRP_SISR_FLEET_INSERT_H
#define VRP_SISR_FLEET_INSERT_H

#include "vrp/sisr/ruin.h"

/* The fleet's part of recreate().  A shipment is listed by its pickup alone. */
bool insert_absent(struct ruin *r, double limit);

/*
 * Tries a stop that is left out, and keeps the change.  If `all`, it serves even one that does not
 * pay its way: it may with others.
 */
void insert_left_out(struct ruin *r, int v, bool all);

struct open_routes {
	int_vec recent;
	int *of_type;    /* by type: a route that it lately had, or -1 */
	bool *is_closed; /* by route */

	/* NULL, or all types with neighbours side by side, and by node an index among them. */
	int *lined_up, *place;
};

/* Likewise in constant time: near the ends of these routes, or with one of a few idle vehicles. */
void insert_hastily(struct ruin *r, int v, bool all, const struct open_routes *open);

#endif
