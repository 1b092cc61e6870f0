/* The timetable of each route in turn: where the vehicle is when, and what it has done by then. */
#ifndef RULES_SCHEDULE_H
#define RULES_SCHEDULE_H

#include "rules/route.h"

enum visit_kind { VISIT_START, VISIT_STOP, VISIT_RELOAD, VISIT_BREAK, VISIT_END };

enum { REST = -1 };

/* A break has the part of its leg that is driven by then, but none of the leg's weight. */
struct visit {
	enum visit_kind kind;
	int node;       /* NOWHERE for a break, and for a fleet's vehicle without a start or end */
	int pause;      /* which of the type's breaks it is, or REST */
	int trip;       /* from 1; a reload begins the next */
	int number;     /* among the route's stops, from 1; the end has the next */
	bool begun;     /* in a day under way */
	bool aboard;    /* not begun, but its goods have left the depot; only after a reload */
	struct leg leg; /* from the place before */
	int64_t travel; /* the weights so far, with this visit's; and likewise the next three */
	int64_t distance, driving;
	int64_t load;                 /* the demands served, of the first kind */
	int64_t on_board[MOST_LOADS]; /* on leaving */
	int64_t arrival, start, departure;
	int64_t setup, service; /* which follow the start */
	int64_t late;
	int64_t delay; /* what traffic adds to its leg */
};

/*
 * The first visit is the start.  The last is the end, but a path has none, nor has the open route
 * of a plain instance.
 */
struct schedule {
	int route;         /* from 1 */
	int type, vehicle; /* the vehicle is -1 in a plain instance */
	int stops;         /* the visits of kind VISIT_STOP, and a tour's start */
	struct route_totals totals;
	VEC(struct visit) visits;
	struct route_walk walk;
};

/*
 * Goes on to the next route of a solution, which may be late or overloaded.  After the last it
 * frees the schedule:
 *
 *	for (struct schedule r = {0}; next_schedule(in, s, &r);)
 */
bool next_schedule(const struct instance *in, const struct solution *s, struct schedule *r);

static inline const struct visit *last_visit(const struct schedule *r)
{
	return &r->visits.at[r->visits.count - 1];
}

/* A tour starts at one of its stops. */
static inline bool is_at_stop(const struct instance *in, const struct visit *visit)
{
	return visit->kind == VISIT_STOP || (visit->kind == VISIT_START && !has_depot(in));
}

/* The places that it goes through, in order. */
int_vec route_path(const struct schedule *r);

/* The index of the visit at which one of the route's violations shows; if at none, the last. */
int violating_visit(const struct schedule *r, const struct violation *v);

/* Whether it is a delivery whose goods are loaded there. */
bool comes_from_depot(const struct instance *in, int v);

#endif
