/* Between a fleet's linked routes and its solutions, and the record of the best of them. */
#ifndef VRP_SISR_FLEET_PLAN_H
#define VRP_SISR_FLEET_PLAN_H

#include "vrp/sisr/fleet/routes.h"

/* What is kept of a link, enough to read the routes back. */
struct plan_link {
	int after, reload;
	int type; /* of the route that this stop closes */
};

struct plan_link plan_link_of(const struct linked_routes *r, int stop);

/* From a link for each of the 2n stops. */
struct solution plan_of_links(const struct instance *in, const struct plan_link *link);

struct solution present_plan(const struct linked_routes *r);

/*
 * Links the routes of s, which may break any rule.  A stop is left out if it is in no route, or
 * if the search could not mend its position there.
 */
void link_plan(struct linked_routes *r, const struct solution *s);

#endif
