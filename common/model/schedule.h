/* The timetable of each route in turn: where the truck is when, and what it has done by then. */
#ifndef MODEL_SCHEDULE_H
#define MODEL_SCHEDULE_H

#include "model/solution.h"

struct visit {
	int node;
	int64_t leg;          /* the travel from the visit before */
	int64_t travel, load; /* so far, with this visit's */
	int64_t arrival, start, departure;
};

/* A closed route's last visit is its return.  An open route, or a path, has none. */
struct schedule {
	int route; /* from 1 */
	int stops; /* the visits, but for the depot and the return */
	VEC(struct visit) visits;
	int end; /* where the next route stands in the solution */
};

/*
 * Goes on to the next route of a valid solution.  After the last it frees the schedule:
 *
 *	for (struct schedule r = {0}; next_schedule(in, s, &r);)
 */
bool next_schedule(const struct instance *in, const struct solution *s, struct schedule *r);

static inline const struct visit *last_visit(const struct schedule *r)
{
	return &r->visits.at[r->visits.count - 1];
}

/* Whether visit i only comes back to where the route began. */
static inline bool is_return(const struct schedule *r, int i)
{
	return i && r->visits.at[i].node == r->visits.at[0].node;
}

#endif
