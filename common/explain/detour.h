/* Lower bounds on a leg by way of any other nodes, since a matrix may make a detour the shorter. */
#ifndef EXPLAIN_DETOUR_H
#define EXPLAIN_DETOUR_H

#include "base/memory.h"
#include "model/leg.h"

/* Shortest paths, found when first asked for.  Start from {.in = in}. */
struct detours {
	const struct instance *in;
	int64_t ***table; /* by kind of path, then by root: NULL, or the lengths by node */
	int64_t work;
};

/*
 * No way from a to b takes less time or distance; it is missing if there is no way.  The paths are
 * kept for a, or if `backward` for b.  Past a fixed amount of work the bounds get weak.
 */
struct leg least_leg(struct detours *d, const struct vehicle_type *type, int a, int b,
                     bool backward);

void detours_free(struct detours *d);

#endif
