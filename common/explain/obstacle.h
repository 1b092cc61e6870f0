/* What keeps every vehicle of a fleet from serving a stop, even with nothing else to do. */
#ifndef EXPLAIN_OBSTACLE_H
#define EXPLAIN_OBSTACLE_H

#include "explain/detour.h"

/* In the order in which they are looked for, so a vehicle that meets a later one came closer. */
enum obstacle_kind {
	OBSTACLE_DAY,     /* or the vehicle is not the one that made its other visits */
	OBSTACLE_VEHICLE, /* the two stops of a shipment require different ones */
	OBSTACLE_SKILL,
	OBSTACLE_LOAD,
	OBSTACLE_STOPS,
	OBSTACLE_ROAD,
	OBSTACLE_RANGE,
	OBSTACLE_RELEASE,
	OBSTACLE_WINDOW,
	OBSTACLE_SHIFT,
	OBSTACLE_BREAK,
	OBSTACLE_RIDE,
	OBSTACLE_DRIVING,
	OBSTACLE_LENGTH,
	OBSTACLE_DURATION,
	NO_OBSTACLE
};

struct obstacle {
	enum obstacle_kind kind;
	int node;  /* the stop, or its shipment's other stop */
	int type;  /* the one that comes closest */
	int other; /* the skill, or the kind of load */
	int64_t needed, allowed;
};

/*
 * Of a route that serves only stop v, with its partner, after what the vehicle has begun.  Without
 * detours the route takes the direct roads.  With them, an obstacle proves that no route serves v.
 */
struct obstacle type_obstacle(const struct instance *in, int type, int v, struct detours *detours);

/*
 * Likewise of all types, beginning with `first`: the one that comes closest.  It takes the calls
 * that it looks at from *work, and finds none if that runs out.
 */
struct obstacle fleet_obstacle(const struct instance *in, int first, int v, struct detours *detours,
                               int64_t *work);

/* So many calls may be looked at for each stop, however many there are. */
enum { CALLS_PER_STOP = 64 };

/*
 * One that rules out every route, or none; a depot has none.  A task has one at its first node,
 * if all its places do.  It tries *type first, and leaves
 * there one that may do, which is quick for most stops in a row.  Work beyond CALLS_PER_STOP counts
 * against the detours', and past a fixed amount of that, it finds none.
 */
struct obstacle proved_obstacle(const struct instance *in, int *type, int v,
                                struct detours *detours);

/* Adds the days of stop v, and that it has alternatives, to words about it. */
void tell_ways(const struct instance *in, int v, struct fault *f);

/* Words to follow the name of stop v, and what the user can do about it. */
struct fault obstacle_text(const struct instance *in, int v, struct obstacle o);
const char *obstacle_remedy(const struct instance *in, struct obstacle o);

#endif
