/* One drive along a route from a given departure, under all the rules of the clock. */
#ifndef RULES_DRIVE_H
#define RULES_DRIVE_H

#include "rules/linear.h"
#include "rules/timetable.h"

/* One way to have come as far as a call.  The ways differ in where they took breaks and rests. */
struct way {
	struct linear clock;   /* on leaving */
	struct linear start;   /* of service */
	struct linear driving; /* in all */
	struct linear tired;   /* the driving since the last rest */
	struct linear price;   /* of lateness */
	double late;           /* past windows that are hard */
	int breaks;            /* taken or waived */
	int before;            /* the way that it goes on from */
	bool rests;            /* on arriving */
};

struct drive {
	struct timetable *t;
	struct linear *hold;  /* NULL, or by call: service starts no earlier */
	int break_leg;        /* the call that every break must precede, or 0 for any */
	int64_t most_driving; /* that the limits on travel and on length leave */
	double range;         /* how much later it could leave with no other decision */
	VEC(struct way) ways;
};

/* Returns the best way to the end.  Linear in the calls, times the ways that none dominates. */
const struct way *drive_route(struct drive *d, int64_t leaves);

/* Of such a way: what its time and lateness cost, and how far its day and driving are over their
 * limits. */
struct linear cost_of_time(struct drive *d, const struct way *last);
struct linear over_limits(struct drive *d, const struct way *last);

/* Fills in the timetable's calls, breaks and rests for that way. */
void record_drive(struct drive *d, const struct way *last);

#endif
