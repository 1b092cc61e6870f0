/*
 * The positions in the ruined routes of a plain instance, as arrays.  Each absent customer tries
 * them all, and an array is read several times as fast as a linked list.
 */
#ifndef VRP_SISR_POSITIONS_H
#define VRP_SISR_POSITIONS_H

#include "vrp/sisr/linked_routes.h"

enum {
	SCANNED_ROUTE = 40, /* a longer one is listed only at its ends, and where it has changed */
	ANCHOR_BITS = 24,
};

/*
 * A position is one integer, its cost above the stop that it follows, so that finding the least
 * takes no branch.
 */
static inline int64_t position_key(int64_t cost, int anchor)
{
	return cost * (1 << ANCHOR_BITS) + anchor;
}

static inline int anchor_of(int64_t key)
{
	return (int)(key & ((1 << ANCHOR_BITS) - 1));
}

static inline int64_t cost_of(int64_t key)
{
	return key >> ANCHOR_BITS;
}

/* A leg, between two nodes.  Its key is that of an insertion whose two new legs cost nothing. */
struct leg_position {
	int from, to;
	int64_t key;
};

/* In no order. */
struct route_positions {
	int route;
	bool whole; /* every leg is listed */
	VEC(struct leg_position) position;
};

struct ruined_positions {
	VEC(struct route_positions) list; /* for each route that the change under way has touched */
	int made;                         /* lists that hold memory, in use or not */
	int *index;                       /* by anchor: where it was last listed */
};

/* Lists the touched routes.  The gaps are the stops that removed strings stood behind. */
void list_positions(struct ruined_positions *p, const struct linked_routes *r, const int_vec *gaps);

/* Brings the lists up to date, once customer v has been put in. */
void split_position(struct ruined_positions *p, const struct linked_routes *r, int v);

void positions_free(struct ruined_positions *p);

#endif
