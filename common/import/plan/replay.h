/* A given route, driven again by its own times to see how far it has come. */
#ifndef IMPORT_PLAN_REPLAY_H
#define IMPORT_PLAN_REPLAY_H

#include "import/plan/plan.h"

/* Call i is at stop i - 1.  Without stops there are no calls. */
struct replay {
	struct instance *in;
	struct given_route *route;
	struct vehicle_type *type;
	int64_t now;
	struct call *call;
	struct timetable times;
	bool *held;       /* for each call: the sheet has it start later than it could */
	int64_t rounding; /* what is taken off each time that the sheet states */
	int begun;        /* of the stops */
};

/* Gives the vehicle a type of its own, which stays valid until another gets one. */
struct replay replay_route(struct instance *in, struct given_route *route, int64_t now);
void replay_free(struct replay *p);

/* A vehicle that is behind is where its times had it that much earlier. */
static inline int64_t own_now(const struct replay *p)
{
	return p->now - p->route->delay;
}

#endif
