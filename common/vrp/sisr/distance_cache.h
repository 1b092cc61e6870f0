/* What all chains on an instance share: costs that are quick to look up, and neighbours. */
#ifndef VRP_SISR_DISTANCE_CACHE_H
#define VRP_SISR_DISTANCE_CACHE_H

#include "vrp/partners.h"
#include "vrp/sisr/fleet/facts.h"

/* Past this a table of costs no longer fits the cache. */
enum { TABLED_NODES = 1500 };

/* Among which a ruin finds its routes. */
enum { RUIN_NEIGHBOURS = 64 };

struct distance_cache {
	const struct instance *in;
	struct neighbours near;
	int64_t *round_trip; /* from the depot to each node and back */

	/* Row v has the costs out of v, and into it.  NULL if they are too many or too large. */
	int32_t *out, *into;

	struct fleet_facts *facts; /* a fleet has these instead of the costs above; else NULL */
};

/* With no neighbours, a fleet's takes linear time, and serves only for a hasty plan. */
struct distance_cache distance_cache_new(const struct instance *in, int neighbours, int threads);
void distance_cache_free(struct distance_cache *t);

static inline int64_t cached_cost(const struct distance_cache *t, int a, int b)
{
	return t->out ? t->out[a * t->in->n + b] : edge_cost(t->in, a, b);
}

#endif
