/*
 * A vehicle type as pricing sees it.  Each rule is held as a resource, or dropped; and no step
 * costs or uses more than it truly does.  So each true route is a walk that costs no more.
 */
#ifndef BOUND_ROUTES_RELAXED_TYPE_H
#define BOUND_ROUTES_RELAXED_TYPE_H

#include "model/segment.h"
#include "setpart/universe.h"

/*
 * LOAD is the trip's, in the universe's measure.  LENGTH is the tightest other sum that has a
 * limit. IDLE counts the steps that use next to nothing else, so that no walk is endless.
 */
enum resource { LOAD, LENGTH, CLOCK, IDLE, RESOURCES };

/* A path from the depot, cut down to what its future depends on.  Less is always better. */
struct resources {
	int64_t of[RESOURCES];
};

/* A limit on a sum over a route, with the factor of each thing that it counts. */
struct limited_sum {
	int64_t most;
	int travel, work, distance, stops, reloads;
	int load, measure;
};

/* From one element to another, with the service there. */
struct arc {
	int from, to;
	int reload;  /* the depot that it goes by, or NOWHERE */
	bool core;   /* quick pricing keeps to these */
	bool needed; /* for keep_needed_arcs() */
	int64_t cost, time, length;
};

struct relaxed_type {
	const struct universe *universe;
	int type;
	struct rates rates;       /* all 0 unless the goal is the cost */
	struct limited_sum sum;   /* that LENGTH counts */
	bool *serves;             /* by element */
	struct timing *timing[2]; /* by element: forwards, and in time that runs backwards */

	int resources;                     /* that can run out */
	enum resource resource[RESOURCES]; /* those, with the one that orders labels first */
	struct resources most, slight;     /* a step that uses no more than `slight` is idle */
	bool laden, timed;                 /* whether loads count, and the clock */
	bool reversible; /* load is the only resource, and a route costs as much backwards */

	/* What it takes to compare two paths through the same stops; see enumerate.c. */
	bool comparable; /* no rule that is dropped depends on their order */
	bool waits;      /* the time spent waiting can cost, or break a limit */
	bool rounds;     /* a step's cost is rounded down */
};

struct relaxed_type relax_type(const struct universe *g, int type);
void relaxed_type_free(struct relaxed_type *t);

/* The node where a step from this element starts, or where one to it ends.  May be NOWHERE. */
int tail_node(const struct relaxed_type *t, int e);
int head_node(const struct relaxed_type *t, int e);

/* Fills in an arc whose ends and reload are set.  False if no route of the type can take it. */
bool price_arc(const struct relaxed_type *t, struct arc *arc);

#endif
