/*
 * A walk remembers a customer for as long as each node that it comes to has that customer in its
 * memory, and does not go back to one that it remembers: the ng-routes of Baldacci, Mingozzi and
 * Roberti (2011).  Every true route is one.
 */
#ifndef BOUND_ROUTES_MEMORIES_H
#define BOUND_ROUTES_MEMORIES_H

#include "base/bits.h"
#include "setpart/universe.h"

enum { MOST_MEMORY = 16 };

struct memory {
	int size, of[MOST_MEMORY];
};

struct memories {
	int n;
	struct memory *at;   /* by element */
	unsigned char *slot; /* at v * n + w: one more than w's position in v's memory, or 0 */
};

struct memories memories_new(int n);
void memories_free(struct memories *ng);

/* Puts w in v's memory, which must have room. */
void memorise(struct memories *ng, int v, int w);

/* Grows the memories to forbid a walk's short cycles.  Returns whether any did grow. */
bool forbid_cycles(struct memories *ng, const int *stop, int size);
bool is_ng_route(const struct memories *ng, const int *stop, int size);

static inline uint32_t memory_bit(const struct memories *ng, int v, int w)
{
	return (uint32_t)1 << ng->slot[(size_t)v * ng->n + w] >> 1;
}

/* What a walk remembers at w, if it remembered this at v. */
static inline uint32_t remember(const struct memories *ng, int v, uint32_t memory, int w)
{
	uint32_t next = memory_bit(ng, w, v);

	for (; memory; memory &= memory - 1)
		next |= memory_bit(ng, w, ng->at[v].of[lowest_bit(memory)]);
	return next;
}

#endif
