/* Stops that no route can serve: for want of a road, or of time. */
#include "explain/diagnose.h"

#include "base/memory.h"
#include "explain/obstacle.h"
#include "model/units.h"

#include <stdio.h>

/* Up to here, looking at every pair of points takes about a tenth of a second. */
enum { MOST_DENSE_NODES = 4000 };

/* Where a direct road is missing, a detour by one of so few stops usually does. */
enum { NEAREST_NODES = 16 };

enum way { OUT, BACK, EITHER };

static bool leads(const struct instance *in, int from, int to, enum way way)
{
	return (way != BACK && has_road(in, from, to)) || (way != OUT && has_road(in, to, from));
}

/*
 * Breadth first, over the nodes that are still unreached, so it takes time for the nodes and the
 * missing roads only.  If the root is what is cut off, the message is about it.
 */
static bool check_connected(const struct instance *in, int root, enum way way, struct fault *fault)
{
	static const char *const how[][2] = {
	        {"leads from", "to"}, {"leads to", "from"}, {"joins", "and"}};
	int *node = filled(in->n, 0), reached = 1;

	for (int v = 0; v < in->n; v++)
		node[v] = (root + v) % in->n;
	for (int i = 0; i < reached; i++)
		for (int k = reached; k < in->n; k++)
			if (leads(in, node[i], node[k], way)) {
				SWAP(int, node[k], node[reached]);
				reached++;
			}

	int other = node[MIN(reached, in->n - 1)];

	free(node);
	return reached == in->n ||
	       fail(fault,
	            "%s is cut off: no road %s %s %s %s, even by other stops; fill in its "
	            "costs, or leave it out",
	            node_label(in, reached == 1 && in->n > 2 ? root : other).text, how[way][0],
	            node_label(in, root).text, how[way][1], node_label(in, other).text);
}

/* The one node that v has any road with, or -1. */
static int sole_neighbour(const struct instance *in, int v)
{
	int found = -1;

	for (int w = 0; w < in->n; w++)
		if (w != v && leads(in, v, w, EITHER)) {
			if (found >= 0)
				return -1;
			found = w;
		}
	return found;
}

/* Only a depot can be visited twice, and only a path can stay in a dead end. */
static bool check_dead_ends(const struct instance *in, struct fault *fault)
{
	int free_ends = is_path(in) ? (in->first < 0) + (in->last < 0) : 0;

	for (int v = 0; v < in->n && in->n > 2; v++) {
		int w = sole_neighbour(in, v);
		bool is_end = is_path(in) && (v == in->first || v == in->last);

		if (w >= 0 && w != in->depot && v != in->depot && !is_end && !free_ends--)
			return fail(
			        fault,
			        "%s is a dead end: its only road is to %s, which is visited once; "
			        "fill in its other costs, as by way of that stop",
			        node_label(in, v).text, node_label(in, w).text);
	}
	return true;
}

static bool check_roads(const struct instance *in, struct fault *fault)
{
	int first = is_path(in) ? in->first : MAX(in->depot, 0),
	    last = is_path(in) ? in->last : first;

	return (first < 0 || check_connected(in, first, OUT, fault)) &&
	       (last < 0 || check_connected(in, last, BACK, fault)) &&
	       (first >= 0 || check_connected(in, 0, EITHER, fault)) && check_dead_ends(in, fault);
}

static int64_t leg_time(const struct instance *in, int from, int to)
{
	return has_road(in, from, to) ? pace_of(in) * edge_cost(in, from, to) : FOREVER;
}

/* The least times for each stop: from the depot, back to it, and the earliest arrival. */
enum measure { TIME_OUT, TIME_BACK, ARRIVAL, MEASURES };

struct timer {
	const struct instance *in;
	enum measure measure;
};

/* Waiting does not upset Dijkstra's method, since to come later is never to leave earlier. */
static int64_t extend(const void *context, int v, int64_t time, int w)
{
	const struct timer *t = context;

	if (t->measure == ARRIVAL) {
		if (time > window_at(t->in, v).latest)
			return FOREVER;
		time = MAX(time, window_at(t->in, v).earliest);
	}
	time += service_at(t->in, v) +
	        (t->measure == TIME_BACK ? leg_time(t->in, w, v) : leg_time(t->in, v, w));
	return MIN(time, FOREVER);
}

/*
 * Too many points for detours.  But between points only rounding makes a detour shorter, by less
 * than 2 weights for each stop on it, which that stop's service may use up.
 */
static void allow_rounding(const struct instance *in, int64_t *time)
{
	int64_t gain = 0;

	for (int v = 0; v < in->n; v++)
		gain += v == in->depot || gain > FOREVER
		                ? 0
		                : MAX(2 * pace_of(in) - service_at(in, v), 0);
	for (int v = 0; v < in->n; v++)
		time[v] = time[v] == FOREVER ? 0 : MAX(time[v] - gain, 0);
}

static bool check_stop(const struct instance *in, int v, int64_t *const time[], struct fault *fault)
{
	struct time_window open = window_at(in, v), day = window_at(in, in->depot);
	int64_t arrival = time[ARRIVAL][v], rest = service_at(in, v) + time[TIME_BACK][v];
	int64_t home = MAX(arrival, open.earliest) + rest, length = time[TIME_OUT][v] + rest;
	const char *or_faster = in->speed ? ", or raise -V" : "";

	if (arrival == FOREVER)
		return fail(fault,
		            "%s lies beyond stops that cannot be reached in their windows; "
		            "widen those, or add a road",
		            node_label(in, v).text);
	if (arrival > open.latest)
		return fail(fault,
		            "%s cannot be reached in its window: it closes at %s, and the earliest "
		            "arrival is %s; widen it, open the depot earlier%s",
		            node_label(in, v).text, clock_label(in, open.latest).text,
		            clock_label(in, arrival).text,
		            in->speed ? or_faster : ", or leave it out");
	if (day.latest < FOREVER && home > day.latest)
		return fail(fault,
		            "a route by %s ends at %s at the earliest, but the depot closes at %s; "
		            "widen a window%s%s",
		            node_label(in, v).text, clock_label(in, home).text,
		            clock_label(in, day.latest).text,
		            in->open ? "" : ", let routes end anywhere with -o", or_faster);
	if (route_limit(in) && length > route_limit(in))
		return fail(
		        fault,
		        "%s cannot be served within the limit of %s: a route by it takes at least "
		        "%s; raise -l or DISTANCE%s",
		        node_label(in, v).text, time_label(in, route_limit(in)).text,
		        time_label(in, length).text, or_faster);
	return true;
}

static bool check_stops(const struct instance *in, int64_t *const time[], struct fault *fault)
{
	for (int v = 0; v < in->n; v++)
		if (v != in->depot && !check_stop(in, v, time, fault))
			return false;
	return true;
}

/* A detour may be quicker than the direct road, so a stop that fails by that gets more tries. */
static bool check_times(const struct instance *in, struct fault *fault)
{
	int64_t *time[MEASURES];

	for (enum measure m = 0; m < MEASURES; m++) {
		NEW(time[m], in->n);
		for (int v = 0; v < in->n; v++)
			time[m][v] = v == in->depot
			                     ? 0
			                     : extend(&(struct timer){in, m}, in->depot, 0, v);
	}

	bool good = check_stops(in, time, fault);

	for (enum measure m = 0; m < MEASURES && !good; m++)
		shorten_paths(time[m], in->n, in->depot, NEAREST_NODES, extend,
		              &(struct timer){in, m});
	good = good || check_stops(in, time, fault);
	for (enum measure m = 0; m < MEASURES && !good; m++)
		if (in->metric == EXPLICIT || in->n <= MOST_DENSE_NODES)
			shorten_paths(time[m], in->n, in->depot, in->n, extend,
			              &(struct timer){in, m});
		else
			allow_rounding(in, time[m]);
	good = good || check_stops(in, time, fault);
	for (enum measure m = 0; m < MEASURES; m++)
		free(time[m]);
	return good;
}

/* Names the first stop that has an obstacle, and counts the rest. */
static bool check_fleet_stops(const struct instance *in, struct fault *fault)
{
	struct detours detours = {.in = in};
	struct obstacle first = {.kind = NO_OBSTACLE};
	int stop = -1, more = 0;
	char others[48] = "";

	for (int v = 0, type = 0; v < in->n; v++) {
		if (may_leave_out(in, v))
			continue;

		struct obstacle o = proved_obstacle(in, &type, v, &detours);

		if (o.kind != NO_OBSTACLE && stop < 0)
			first = o, stop = v;
		else if (o.kind != NO_OBSTACLE)
			more++;
	}
	detours_free(&detours);
	if (more)
		snprintf(others, sizeof others, " (%d more cannot be served either)", more);
	return stop < 0 ||
	       fail(fault, "%s %s%s; %s", node_label(in, stop).text,
	            obstacle_text(in, stop, first).text, others, obstacle_remedy(in, first));
}

bool reach_check(const struct instance *in, struct fault *fault)
{
	bool good = !is_plain(in)
	                    ? check_fleet_stops(in, fault)
	                    : (!in->no_road || in->metric != EXPLICIT || check_roads(in, fault)) &&
	                              (!is_timed(in) || check_times(in, fault));

	return good || offer_partial(in, fault);
}
