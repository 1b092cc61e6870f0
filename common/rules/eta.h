/* The times of visits in a given order, where windows may be missed at either end. */
#ifndef RULES_ETA_H
#define RULES_ETA_H

#include "model/fleet.h"

struct appointment {
	int64_t offset; /* from the first one's start, if nothing waits and breaks open their legs
	                 */
	int64_t leeway; /* of a break: its leg's travel time, so much of which may come before it */
	struct time_windows windows; /* at least one */
	struct time_window must;

	/* Results.  It starts so long after the nearest window; or if negative, before it. */
	int64_t start, late;
};

/*
 * Keeps the hard limits, and misses the windows by the least in all; then takes the least time, and
 * then is earliest.  False if the limits cannot be kept.  The first must have an earliest time.
 */
bool choose_times(struct appointment *a, int count);

#endif
