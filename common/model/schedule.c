#include "model/schedule.h"

#include "model/segment.h"

/*
 * Every start from a route's `earliest` to its `latest` is on time and waits least.  The first of
 * them is the one to take: an earlier one only waits longer, and a later one ends later.  But if
 * that is time 0, no opening hour has had a say, and the route leaves as its deadlines demand.
 */
static int64_t leaving_time(const struct instance *in, const struct solution *s, int start, int end)
{
	if (!in->hours)
		return 0;

	struct segment route = segment_of(in, in->depot);

	for (int i = start; i < end; i++)
		route = segment_join(in, route, segment_of(in, stop_after(s, i)));
	assert(!route.time.lateness);
	return route.time.earliest || route.time.latest > MOST_TIME ? route.time.earliest
	                                                            : route.time.latest;
}

static struct visit visit_after(const struct instance *in, const struct visit *before, int v)
{
	struct visit visit = {.node = v, .leg = edge_cost(in, before->node, v)};

	visit.travel = before->travel + visit.leg;
	visit.load = before->load + (has_depot(in) ? in->demand[v] : 0);
	visit.arrival = before->departure + visit.leg;
	visit.start = MAX(visit.arrival, hours_at(in, v).earliest);
	visit.departure = visit.start + service_at(in, v);
	return visit;
}

bool next_schedule(const struct instance *in, const struct solution *s, struct schedule *r)
{
	int start = r->end;

	if (start == s->length) {
		free(r->visits.at);
		*r = (struct schedule){0};
		return false;
	}
	r->route++;
	r->end = route_end(in, s, start);
	r->stops = r->end - start - has_depot(in);
	r->visits.count = 0;

	int64_t leaves = leaving_time(in, s, start, r->end);
	struct visit visit = {
	        .node = s->stop[start], .arrival = leaves, .start = leaves, .departure = leaves};

	PUSH(r->visits, visit);
	for (int i = start; i < r->end - in->open; i++) {
		visit = visit_after(in, &visit, stop_after(s, i));
		PUSH(r->visits, visit);
	}
	return true;
}
