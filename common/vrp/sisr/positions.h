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

/* In no order.  Each array may be read a whole vector past the count. */
struct ruined_positions {
	int count, room;
	int32_t *anchor, *from, *to; /* the last two are nodes */
	int32_t *leg;                /* its cost, if there is a table */
	int32_t *touched;            /* its route's, less one */
	int routes;                  /* that are listed: the first so many that were touched */
	int *index;                  /* by anchor: where it was last listed */
	VEC(int64_t) price;          /* by route, for the search: of the customer's load there */
};

/* Lists the touched routes.  The gaps are the stops that removed strings stood behind. */
void list_positions(struct ruined_positions *p, const struct linked_routes *r, const int_vec *gaps);

/* Brings the lists up to date, once customer v has been put in. */
void split_position(struct ruined_positions *p, const struct linked_routes *r, int v);

/*
 * The least key of any position, with its route's price, given a customer's rows of the tables.  It
 * takes vectors, and gives INT64_MAX if the routes or their prices do not fit those.
 */
int64_t least_position(const struct ruined_positions *p, const int32_t *into, const int32_t *out);

void positions_free(struct ruined_positions *p);

#endif
