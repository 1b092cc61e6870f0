/* Random instances.  Only whole numbers are drawn, so a seed gives the same on every platform. */
#ifndef GENERATE_GENERATE_H
#define GENERATE_GENERATE_H

#include "base/random.h"
#include "base/sort.h"
#include "model/instance.h"
#include "model/solution.h"

enum distribution { UNIFORM, CLUSTERED, GRID };

enum { MOST_DEMAND = 10 };

/* What a fleet may have besides depots and types. */
enum fleet_extra {
	SECOND_LOAD,
	SKILLS_NEEDED,
	PICKUPS,
	BACKHAULS,
	SHIPMENTS,
	SPLIT_WINDOWS,
	SHIFTS,
	BREAKS,
	RELOADS,
	PENALTIES,
	SPEEDS,
	WAGES,
	OPEN_ROUTES,
	RUSH_HOURS,
	SOFT_WINDOWS,
	OVERTIME_PAY,
	DRIVERS_RESTS,
	SHORT_RIDES,
	FLEET_EXTRAS
};

/* From `capacity` on, 0 means none. */
struct recipe {
	int n, side;
	enum distribution where;
	uint64_t seed;
	int capacity, fleet;
	int window, service, limit;
	int depots, types;
	unsigned extras; /* a bit for each */
};

static inline bool makes_fleet(const struct recipe *r)
{
	return r->depots || r->types || r->extras;
}

static inline int64_t random_time(struct random *random, int64_t most)
{
	return (int64_t)(random_bits(random) % (uint64_t)(most + 1));
}

/*
 * A timed instance or a fleet is built round a plan, and so has a solution.  It fails, and leaves
 * nothing to free, if that plan would break the limit or the fleet.
 */
bool generate_instance(struct instance *in, const struct recipe *r, struct fault *fault);

/* Its second half, for a fleet.  The plan takes the nodes after the first in this order. */
bool generate_fleet(struct instance *in, const struct recipe *r, const struct keyed *order,
                    struct random *random, struct fault *fault);

/* Lays the rules of the clock over a fleet's planned routes, of which route k has type k. */
void add_clock_extras(struct instance *in, const struct recipe *r, route_vec plan, int64_t day);

#endif
