/*
 * Times that depend linearly on when a vehicle leaves.  Each comparison of two notes how much later
 * it could leave with the same outcome, so a whole drive tells how far its own arithmetic holds.
 */
#ifndef RULES_LINEAR_H
#define RULES_LINEAR_H

#include "base/memory.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* In ticks.  Far above the error of the sums, and far below a tick. */
#define NEGLIGIBLE_TIME 1e-3

struct linear {
	double at, slope;
};

static inline struct linear constant(double value)
{
	return (struct linear){value, 0};
}

/* a + factor * b */
static inline struct linear plus_times(struct linear a, double factor, struct linear b)
{
	return (struct linear){a.at + factor * b.at, a.slope + factor * b.slope};
}

static inline struct linear plus(struct linear a, double amount)
{
	return (struct linear){a.at + amount, a.slope};
}

static inline struct linear minus(struct linear a, struct linear b)
{
	return plus_times(a, -1, b);
}

/* Lowers *range to the delay of the departure at which the answer would change. */
static inline bool is_above(struct linear a, struct linear b, double *range)
{
	double lead = a.at - b.at - NEGLIGIBLE_TIME, gain = a.slope - b.slope;

	if (lead > 0 ? gain < -1e-12 : gain > 1e-12)
		*range = MIN(*range, -lead / gain);
	return lead > 0;
}

static inline struct linear greater(struct linear a, struct linear b, double *range)
{
	return is_above(b, a, range) ? b : a;
}

/* What a is above b, or else 0. */
static inline struct linear excess(struct linear a, struct linear b, double *range)
{
	return is_above(a, b, range) ? minus(a, b) : constant(0);
}

static inline int64_t whole_ticks(double time)
{
	return (int64_t)ceil(time - NEGLIGIBLE_TIME);
}

#endif
