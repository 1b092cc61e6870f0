/*
 * A route as arrays of 32 bits, so that its positions are screened eight at a time.  Position i
 * lies between nodes i and i + 1.  The clocks know nothing of breaks, of the gaps between windows
 * or of traffic.  So they only rule positions out, and segments judge the rest.
 */
#ifndef VRP_SISR_FLEET_ARRAYS_H
#define VRP_SISR_FLEET_ARRAYS_H

#include "vrp/sisr/fleet/segments.h"
#include "vrp/sisr/linked_routes.h"

struct route_arrays {
	bool stale;   /* only the loads hold */
	bool indexed; /* the fleet's index has its stops */
	int first;    /* the anchor of position 0 */
	int count, room;

	/* Each may be read a whole vector past its end. */
	int32_t *node;
	float *leg;            /* its leg_value(), by way of any reload */
	float *drive;          /* its time, with that reload and the next stop's setup */
	float *ready, *latest; /* to leave the node before, and to serve the node after */

	/* For the search: the least that a stop adds there; its delivery; and that from there on.
	 */
	float *least, *later, *onward;

	struct load_segment load[]; /* of the whole route, for each kind, if it has no reloads */
};

struct route_arrays *arrays_new(const struct fleet_facts *f);
void arrays_free(struct route_arrays *a);

static inline int anchor_at(const struct route_arrays *a, int position)
{
	return position ? a->node[position] : a->first;
}

/* In haste, only the route's last positions are listed. */
void list_arrays(const struct linked_routes *r, int route);

/* Follows the links, where stop v has come in at this position. */
void insert_in_arrays(const struct linked_routes *r, int route, int position, int v);

struct rough_leg {
	float value, time;
};

/* In traffic, it is driven at the top speed of its class of road. */
static inline struct rough_leg roughly(const struct fleet_facts *f, const struct type_facts *t,
                                       struct leg leg, int a, int b)
{
	float value = (float)leg_value(f, t, leg);
	float time = f->table ? value * t->pace : (float)leg.time;

	if (!f->roads)
		return (struct rough_leg){value, time};

	float lost = time * (roads_between(f, t, a, b)->slowness - 1);

	return (struct rough_leg){value + lost * t->tick_value, time + lost};
}

static inline float rough_ready(struct rough_window w, float service, float arrival)
{
	return CLAMP(arrival, w.open, w.close) + service;
}

#endif
