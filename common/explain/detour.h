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

/* The length at w, by way of v, where it is `length`.  It never falls as that rises. */
typedef int64_t path_step(const void *context, int v, int64_t length, int w);

/* Dijkstra's method: lowers the lengths by detours over so many of the nodes nearest the root. */
static inline void shorten_paths(int64_t *length, int n, int root, int nodes, path_step *step,
                                 const void *context)
{
	bool *done = allocate(n, sizeof *done);

	for (int v = root, next; v >= 0 && nodes--; v = next) {
		done[v] = true;
		next = -1;
		for (int w = 0; w < n; w++) {
			if (done[w])
				continue;

			int64_t by_v = step(context, v, length[v], w);

			length[w] = MIN(length[w], by_v);
			if (next < 0 || length[w] < length[next])
				next = w;
		}
	}
	free(done);
}

#endif
