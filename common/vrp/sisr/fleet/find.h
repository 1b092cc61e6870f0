/* Which routes are tried for a stop, and in which order. */
#ifndef VRP_SISR_FLEET_FIND_H
#define VRP_SISR_FLEET_FIND_H

#include "vrp/sisr/fleet/position.h"

/* How a stop is placed.  A route or a stop that pays only with company needs a bold first step. */
enum manner {
	GREEDY,
	ANY_PRICE, /* it is not left out */
	NEW_ROUTE, /* it opens one, if it can */
	THOROUGH,  /* it is tried in all the routes before it is left out */
	GENEROUS   /* and it is left out only if it does not fit */
};

struct open_routes {
	int_vec recent;
	int *of_type;    /* by type: a route that it lately had, or -1 */
	bool *is_closed; /* by route */

	/* NULL, or all types with neighbours side by side, and by node an index among them. */
	int *lined_up, *place;
};

struct care {
	enum manner manner;

	/* In haste a stop is tried only near the ends of these, or with a few idle vehicles. */
	const struct open_routes *open;
};

/* Above this, it is cheaper to leave the stop out. */
double price_limit(const struct ruin *r, int v, enum manner manner);

/* For a position that costs less than the limit.  It ends any search before it. */
struct search begin_search(struct ruin *ruin, int v, double limit);
void find_position(struct search *s, struct care care);
void try_route(struct search *s, int route);

/* Puts the absent stop at the best position, whose route must not have changed since. */
void take_position(const struct search *s);

#endif
