/* Small random weeks with tasks of every kind and any other rules, and an oracle for them. */
#ifndef TESTS_WEEKS_H
#define TESTS_WEEKS_H

#include "fleets.h"

/* Two or three days.  No way of doing its tasks has more than so many visits. */
struct instance random_week(struct random *random, int stops, int visits, uint64_t rules);

/*
 * As exhaustive_plan(), over every way to do each task: each place, pattern and vehicle, and each
 * way to cut up an order.
 */
struct solution exhaustive_week(const struct instance *in);

/* Valid plans for random ways, as many as so many tries find. */
solution_vec random_weeks(struct random *random, const struct instance *in, int tries);

#endif
