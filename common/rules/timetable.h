/*
 * The times of one route: when to leave, which windows to use, and where to take the breaks.
 */
#ifndef RULES_TIMETABLE_H
#define RULES_TIMETABLE_H

#include "base/memory.h"
#include "model/fleet.h"

/* The first call is the start, whose window is when it may leave.  The last is the end. */
struct call {
	int64_t leg;     /* the travel time from the call before */
	int64_t service; /* with any setup */
	int64_t release; /* it is left no earlier */
	struct time_window window;
	const struct time_windows *several; /* within that window; or NULL */
	unsigned too_heavy;                 /* a bit for each break that the leg's load forbids */

	/* In the first call: some rule below, or one of the type's, asks for the general method. */
	bool general;
	struct traffic traffic; /* on its leg; without any, the leg takes its own time */
	int64_t due;            /* a later start costs late_cost a tick */
	double late_cost;
	int ride_from; /* one more than the call where its ride begins; or 0 */
	int64_t max_ride;
	bool past; /* its window and release are a record, rounded up to whole ticks */
};

struct call_times {
	int64_t arrival, start, departure, late;
	int64_t driving, long_ride; /* on its leg; and the excess of the ride that ends here */
};

struct break_times {
	int before; /* the call at the end of its leg; 0 if it is waived */
	int64_t reached, start, late;
	int64_t driven; /* of that leg, when it starts */
	bool too_heavy;
};

enum departure {
	LEAVE_FIRST,    /* as soon as it may, which is enough to tell whether it is on time */
	LEAVE_EARLY,    /* so as not to wait at the first stop */
	LEAVE_LATE,     /* as late as still ends the route as early as can be */
	LEAVE_SHORTEST, /* so that the route takes the least time */
	LEAVE_LAST,     /* likewise, and the last such time if there is one */
};

struct timetable {
	const struct vehicle_type *type;
	const struct call *call;
	int calls;

	/* Results.  `at` is NULL, or has room for each call; only then are the breaks filled in. */
	int64_t leaves, ends, late;
	int64_t driving; /* only by the general method, as are the next two */
	double late_cost;
	bool long_rides;
	struct call_times *at;
	struct break_times pause[MOST_BREAKS];
	VEC(struct break_times) rests;
};

/* Linear in the calls; leaving for the shortest time repeats that for each window passed over. */
void plan_timetable(struct timetable *t, enum departure departure);

/*
 * The same for traffic, prices on lateness and overtime, rests, rides and breaks that may be
 * waived.  It leaves when that costs least, and only then goes by `departure`.
 */
void plan_generally(struct timetable *t, enum departure departure);

void timetable_free(struct timetable *t);

#endif
