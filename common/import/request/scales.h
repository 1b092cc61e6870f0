/* Times, distances and costs as a reply gives them. */
#ifndef IMPORT_REQUEST_SCALES_H
#define IMPORT_REQUEST_SCALES_H

#include "rules/route.h"

/* One of the model's amounts, divided by `per_digit`, is a whole number of 10^-decimals. */
struct scale {
	double per_digit;
	int decimals;
};

/*
 * Whole seconds and metres where the instance has a clock and a length, and else its own unit.
 * Costs are in the user's money, or in the unit of the sheet's legs.
 */
struct scales {
	struct scale time, distance, cost;
	bool has_distance;
	bool rounds_down; /* times, as VROOM does */
	bool cuts_cost;   /* of travel, down to a whole number, as VROOM does without windows and
	                     breaks */
	int64_t epoch;    /* added to times of day */
};

struct scales scales_of(const struct instance *in);

static inline int64_t scaled(struct scale scale, int64_t amount)
{
	return scale.per_digit == 1 ? amount : llround((double)amount / scale.per_digit);
}

static inline int64_t scaled_time(const struct scales *s, int64_t ticks)
{
	return s->rounds_down ? ticks / (int64_t)s->time.per_digit : scaled(s->time, ticks);
}

/* Of a request's route, rounded as VROOM rounds it, given the travel time that the reply states. */
int64_t request_cost(const struct instance *in, const struct scales *s, const struct rates *rates,
                     const struct route_totals *totals, int64_t seconds);

#endif
