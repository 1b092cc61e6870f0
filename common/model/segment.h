/*
 * A segment sums up a part of a route, so that two are joined, and the result judged, in
 * constant time (Vidal, Crainic, Gendreau and Prins 2013).  It holds every rule of a plain
 * instance. Times are ticks.  Code that knows an instance to be untimed keeps only loads, and asks
 * overload().
 */
#ifndef MODEL_SEGMENT_H
#define MODEL_SEGMENT_H

#include "base/memory.h"
#include "model/instance.h"

/*
 * A truck that comes too late is put back to the close of the window, and the time so gained adds
 * up as time warp.  So one late stop does not count again at every stop after it.
 */
struct timing {
	int64_t duration; /* travel, service, and the waiting that no start avoids */
	int64_t time_warp;
	int64_t earliest, latest; /* the starts that give the least of both */
};

struct segment {
	int first, last;
	int64_t load;
	int64_t length; /* travel plus service */
	struct timing time;
};

static inline struct timing timing_of(const struct instance *in, int v)
{
	struct time_window open = window_at(in, v);

	return (struct timing){
	        .duration = service_at(in, v), .earliest = open.earliest, .latest = open.latest};
}

static inline struct timing timing_join(struct timing a, int64_t travel, struct timing b)
{
	int64_t offset = a.duration - a.time_warp + travel; /* from a's start to reaching b */
	int64_t waiting = MAX(b.earliest - offset - a.latest, 0);
	int64_t time_warp = MAX(a.earliest + offset - b.latest, 0);

	return (struct timing){
	        .duration = a.duration + travel + waiting + b.duration,
	        .time_warp = a.time_warp + time_warp + b.time_warp,
	        .earliest = MAX(b.earliest - offset, a.earliest) - waiting,
	        .latest = MIN(b.latest - offset, a.latest) + time_warp,
	};
}

/*
 * A segment that starts or ends at the depot meets another through one number: when the truck is
 * ready to leave its last stop, or the latest that it may reach its first.  Joining two such adds
 * time_warp_between() to what they have.  These extend them by a stop.
 */
static inline int64_t ready_after(struct time_window open, int64_t service, int64_t arrival)
{
	return CLAMP(arrival, open.earliest, open.latest) + service;
}

static inline int64_t latest_before(struct time_window open, int64_t service, int64_t departure)
{
	return CLAMP(departure - service, open.earliest, open.latest);
}

static inline int64_t time_warp_between(int64_t ready, int64_t travel, int64_t latest)
{
	return MAX(ready + travel - latest, 0);
}

static inline int64_t travel_time(const struct instance *in, int a, int b)
{
	return pace_of(in) * edge_cost(in, a, b);
}

static inline struct segment segment_of(const struct instance *in, int v)
{
	return (struct segment){.first = v,
	                        .last = v,
	                        .load = in->demand[v],
	                        .length = service_at(in, v),
	                        .time = timing_of(in, v)};
}

static inline struct segment segment_join(const struct instance *in, struct segment a,
                                          struct segment b)
{
	int64_t travel = travel_time(in, a.last, b.first);

	return (struct segment){.first = a.first,
	                        .last = b.last,
	                        .load = a.load + b.load,
	                        .length = a.length + travel + b.length,
	                        .time = timing_join(a.time, travel, b.time)};
}

/* The route that serves just these customers. */
static inline struct segment segment_close(const struct instance *in, struct segment s)
{
	struct segment depot = segment_of(in, in->depot);

	return segment_join(in, segment_join(in, depot, s), depot);
}

static inline int64_t overload(const struct instance *in, int64_t load)
{
	return MAX(load - capacity_of(in), 0);
}

static inline int64_t overtime(const struct instance *in, int64_t length)
{
	return route_limit(in) ? MAX(length - route_limit(in), 0) : 0;
}

/* Whether it has no excess.  No route that holds a segment with excess is without. */
static inline bool segment_fits(const struct instance *in, struct segment s)
{
	return !overload(in, s.load) && !overtime(in, s.length) && !s.time.time_warp;
}

#endif
