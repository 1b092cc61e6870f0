/* A leg's weight, distance and travel time, which are three things. */
#ifndef MODEL_LEG_H
#define MODEL_LEG_H

#include "model/instance.h"

/*
 * The weight is what the instance's metric or matrix gives, be it a length, a time or a price.
 * A profile may have its own.  Without a table of times, time is the weight at the vehicle's pace;
 * and without one of distances, distance is the weight, unless that is a time.
 */
struct leg {
	int64_t weight, distance, time;
	bool missing; /* there is no road: the weight is no_road, and the rest 0 */
};

static inline bool weights_are_times(const struct instance *in)
{
	return in->unit >= SECONDS && in->unit <= HOURS && !is_geographic(in);
}

static inline const struct profile *profile_of(const struct instance *in,
                                               const struct vehicle_type *type)
{
	return type->profile >= 0 ? &in->profile[type->profile] : NULL;
}

/* Either end may be NOWHERE. */
static inline struct leg leg_between(const struct instance *in, const struct vehicle_type *type,
                                     int a, int b)
{
	if (a == NOWHERE || b == NOWHERE || original_of(in, a) == original_of(in, b))
		return (struct leg){0};
	if (!has_road(in, a, b))
		return (struct leg){.weight = in->no_road, .missing = true};

	const struct profile *p = profile_of(in, type);
	size_t cell = table_cell(in, a, b);
	int64_t weight = p && p->weight ? p->weight[cell] : edge_cost(in, a, b);

	return (struct leg){.weight = weight,
	                    .distance = p && p->distance        ? p->distance[cell]
	                                : weights_are_times(in) ? 0
	                                                        : weight,
	                    .time = type->pace * (p && p->time ? p->time[cell] : weight)};
}

/* What it adds to a route's cost, apart from any price on the duration. */
static inline double leg_cost(const struct rates *rates, struct leg leg)
{
	return rates->weight * (double)leg.weight + rates->distance * (double)leg.distance +
	       rates->travel * (double)leg.time;
}

#endif
