/*
 * The times of one route: when to leave, which windows to use, and where to take the breaks.
 * Every rule about the clock is stated here.
 */
#ifndef RULES_TIMETABLE_H
#define RULES_TIMETABLE_H

#include "model/fleet.h"

/* The first call is the start, whose window is when it may leave.  The last is the end. */
struct call {
	int64_t leg;     /* the travel time from the call before */
	int64_t service; /* with any setup */
	int64_t release; /* it is left no earlier */
	struct time_window window;
	const struct time_windows *several; /* within that window; or NULL */
	unsigned too_heavy;                 /* a bit for each break that the leg's load forbids */
};

struct call_times {
	int64_t arrival, start, departure, late;
};

struct break_times {
	int before; /* the call at the end of its leg */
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

	/*
	 * With time warp, a vehicle that comes too late is put back to the close of the window, so
	 * that one late stop does not count again at every stop after it.  Searches want that.
	 */
	bool warps;

	/* Results.  `at` is NULL, or has room for each call; only then are the breaks filled in. */
	int64_t leaves, ends, late;
	struct call_times *at;
	struct break_times pause[MOST_BREAKS];
};

/* Linear in the calls; leaving for the shortest time repeats that for each window passed over. */
void plan_timetable(struct timetable *t, enum departure departure);

#endif
