#include "model/check.h"

#include "model/segment.h"
#include "model/units.h"

static bool check_visits(const struct instance *in, const struct solution *s, struct fault *fault)
{
	int *visits = filled(in->n, 0), twice = -1, never = -1;

	for (int i = 0; i < s->length; i++)
		if (visits[s->stop[i]]++ && s->stop[i] != in->depot && twice < 0)
			twice = s->stop[i];
	for (int v = in->n - 1; v >= 0; v--)
		if (!visits[v])
			never = v;
	free(visits);
	if (twice >= 0 && never >= 0)
		return fail(fault, "visits %s twice and %s never", node_label(in, twice).text,
		            node_label(in, never).text);
	if (twice >= 0)
		return fail(fault, "visits %s twice", node_label(in, twice).text);
	return never < 0 || fail(fault, "never visits %s of %d", node_label(in, never).text, in->n);
}

static bool check_roads(const struct instance *in, const struct solution *s, struct fault *fault)
{
	for (int i = 0; i < leg_count(in, s); i++)
		if (!has_road(in, s->stop[i], stop_after(s, i)))
			return fail(fault, "goes from %s to %s, where there is no road",
			            node_label(in, s->stop[i]).text,
			            node_label(in, stop_after(s, i)).text);
	return true;
}

static bool check_ends(const struct instance *in, const struct solution *s, struct fault *fault)
{
	if (in->first >= 0 && s->stop[0] != in->first)
		return fail(fault, "does not start at %s", node_label(in, in->first).text);
	if (in->last >= 0 && s->stop[s->length - 1] != in->last)
		return fail(fault, "does not end at %s", node_label(in, in->last).text);
	return true;
}

static bool check_routes(const struct instance *in, const struct solution *s, struct fault *fault)
{
	double unit = pow(10, -in->decimals);

	for (int i = 0, route = 1; i < s->length; route++) {
		struct segment so_far = segment_of(in, in->depot);

		for (int end = route_end(in, s, i); i < end; i++) {
			so_far = segment_join(in, so_far, segment_of(in, stop_after(s, i)));
			if (so_far.time.lateness)
				return fail(fault,
				            "reaches %s too late, %s after it closes at %s, on "
				            "route %d",
				            node_label(in, so_far.last).text,
				            time_label(in, so_far.time.lateness).text,
				            clock_label(in, hours_at(in, so_far.last).latest).text,
				            route);
		}
		if (overload(in, so_far.load))
			return fail(fault, "loads route %d with %.15g, over the capacity of %.15g",
			            route, (double)so_far.load * unit, (double)in->capacity * unit);
		if (overtime(in, so_far.length))
			return fail(fault, "takes %s on route %d, over the limit of %s",
			            time_label(in, so_far.length).text, route,
			            time_label(in, in->limit).text);
	}
	return true;
}

static bool check_fixed(const struct instance *in, const struct solution *s, struct fault *fault)
{
	struct pair *next = solution_pairs(s, in->n);
	bool good = true;

	if (is_path(in))
		next[s->stop[0]].to[0] = next[s->stop[s->length - 1]].to[1] = -1;
	for (int v = 0; v < in->n && good; v++)
		for (int side = 0; side < 2; side++) {
			int w = in->fixed[v].to[side];

			if (w >= 0 && !in_pair(next[v], w))
				good = fail(fault, "lacks the fixed edge %d-%d", v + 1, w + 1);
		}
	free(next);
	return good;
}

bool solution_check(const struct instance *in, const struct solution *s, struct fault *fault)
{
	return check_visits(in, s, fault) && (!in->no_road || check_roads(in, s, fault)) &&
	       (!is_path(in) || check_ends(in, s, fault)) &&
	       (!has_depot(in) || check_routes(in, s, fault)) &&
	       (!in->fixed || check_fixed(in, s, fault));
}
