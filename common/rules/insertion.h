/*
 * The ways to put a stop or a shipment into a route, least detour first.  They are for
 *price_route() to judge, so a caller keeps every rule without knowing any:
 *
 *	for (begin_insertion(&x, route, v); next_insertion(&x);)
 *		if (price_route(in, x.made, NULL).feasible) ...
 */
#ifndef RULES_INSERTION_H
#define RULES_INSERTION_H

#include "base/sort.h"
#include "rules/route.h"

/* Set the first two, and the rest to 0.  One serves for many routes. */
struct insertion {
	const struct instance *in;
	bool thorough; /* it also parts a shipment's stops, and tries each way with a reload */

	struct route made;
	int64_t detour;    /* in weight, were the new stops side by side */
	int before, after; /* the nodes round them; either may be NOWHERE */

	struct route route;
	int stop[2], tried;
	VEC(struct keyed) position;
	int_vec list;
};

/* A shipment comes as a whole, whichever of its stops is given.  O(L log L) in the route's length.
 */
void begin_insertion(struct insertion *x, struct route route, int v);
bool next_insertion(struct insertion *x);
void insertion_free(struct insertion *x);

#endif
