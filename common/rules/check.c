#include "rules/check.h"

#include "model/units.h"
#include "rules/shares.h"
#include "rules/tasks.h"

static const char *fleet_words(const struct instance *in, const struct violation *v)
{
	(void)in;
	return v->amount == 1 ? "there is 1 route more than the limit of {limit}"
	                      : "there are {count} routes more than the limit of {limit}";
}

/* The rules that span routes.  No one route has them, and set partitioning has rows for them. */
/* clang-format off */
#define OF_PLAN(name, ...) const struct rule name##_rule = {__VA_ARGS__, .traits = MERE_CHOICE}
OF_PLAN(once, .cause = "served_twice", .words = "{vehicle} serves {stop}, which is served already");
OF_PLAN(served, .cause = "not_served", .words = "{stop} is not served");
OF_PLAN(whole_shipment, .words = "{stop} is left out, though the other half of its shipment is not");
OF_PLAN(start, .cause = "wrong_start", .words = "{vehicle} does not start at {stop}");
OF_PLAN(end, .cause = "wrong_end", .words = "{vehicle} does not end at {stop}");
OF_PLAN(one_route, .cause = "vehicle_twice", .words = "{vehicle} has more than one route");
OF_PLAN(fleet, .cause = "max_vehicles", .choose_words = fleet_words);
OF_PLAN(fixed_edge, .cause = "fixed_edge", .words = "the fixed edge {node}-{other node} is missing");
/* clang-format on */

static void add(violation_vec *found, enum rule_id rule, int node, int other, int route, int call)
{
	PUSH(*found, (struct violation){rule, node, other, 0, route, -1, call});
}

static void check_visits(const struct instance *in, const struct solution *s, violation_vec *found)
{
	bool *served = allocate(in->n, sizeof *served), *left = stops_left_out(in, s);

	for (struct route_walk r = {0}; next_route(in, s, &r);)
		for (int i = 0; i < r.route.count; i++) {
			int v = r.route.stop[i];

			if (served[v] && !is_depot(in, v))
				PUSH(*found,
				     (struct violation){SERVED_TWICE, v, -1, 0, r.number,
				                        r.route.vehicle, i + has_depot(in)});
			served[v] = true;
		}
	for (int v = 0; v < in->n; v++) {
		if (left[v] && !may_leave_out(in, v))
			add(found, NOT_SERVED, v, -1, 0, 0);
		else if (left[v] && in->stop[v].partner >= 0 && served[in->stop[v].partner])
			add(found, HALF_SHIPMENT, v, in->stop[v].partner, 0, 0);
	}
	for (int t = 0; t < in->types; t++)
		for (int i = 0; i < MIN(in->type[t].begun.count, 1); i++)
			if (!served[in->type[t].begun.at[i]])
				PUSH(*found,
				     (struct violation){UNDOES_BEGUN, in->type[t].begun.at[i], -1,
				                        0, 0, in->type[t].vehicles.at[0]});
	free(served);
	free(left);
}

/* The legs that no vehicle prices: a tour's, and the last of a driver who must end somewhere. */
static void check_ends(const struct instance *in, const struct solution *s, violation_vec *found)
{
	for (int i = 0; i < leg_count(in, s) && in->no_road; i++) {
		int a = s->stop[i], b = stop_after(s, i);

		if ((!has_depot(in) || (in->open && b == in->depot)) && !has_road(in, a, b))
			add(found, MISSING_ROAD, b, a, 1, i + 1);
	}
	if (is_path(in) && in->first >= 0 && s->stop[0] != in->first)
		add(found, WRONG_START, in->first, -1, 1, 0);
	if (is_path(in) && in->last >= 0 && s->stop[s->length - 1] != in->last)
		add(found, WRONG_END, in->last, -1, 1, s->length);
}

static void check_routes(const struct instance *in, const struct solution *s, violation_vec *found)
{
	bool *busy = allocate(in->vehicles, sizeof *busy);

	for (struct route_walk r = {0}; next_route(in, s, &r);) {
		int first = found->count, vehicle = r.route.vehicle;

		price_route(in, r.route, found);
		if (vehicle >= 0 && busy[vehicle] && in->type[r.route.type].count)
			PUSH(*found, (struct violation){VEHICLE_TWICE, NOWHERE, -1, 0, 0, vehicle});
		if (vehicle >= 0)
			busy[vehicle] = true;
		for (int i = first; i < found->count; i++)
			found->at[i].route = r.number;
	}
	free(busy);
}

static void check_fixed(const struct instance *in, const struct solution *s, violation_vec *found)
{
	struct pair *next = solution_pairs(s, in->n);

	if (is_path(in))
		next[s->stop[0]].to[0] = next[s->stop[s->length - 1]].to[1] = -1;
	for (int v = 0; v < in->n; v++)
		for (int side = 0; side < 2; side++) {
			int w = in->fixed[v].to[side];

			if (w >= 0 && (v < w || w == in->depot) && !in_pair(next[v], w))
				add(found, LACKS_FIXED_EDGE, v, w, 0, 0);
		}
	free(next);
}

violation_vec solution_violations(const struct instance *in, const struct solution *s)
{
	struct instance shared = shared_out(in, s);
	violation_vec found = {0};

	check_visits(in, s, &found);
	if (is_plain(in))
		check_ends(in, s, &found);
	if (in->tasks && !in->unfolded)
		check_tasks(in, s, &found);
	if (has_depot(in))
		check_routes(&shared, s, &found);
	shared_free(&shared, in);
	if (in->fixed)
		check_fixed(in, s, &found);
	if (!fits_fleet(in, s))
		PUSH(found, (struct violation){OVER_FLEET, NOWHERE, -1,
		                               route_count(in, s) - in->fleet, 0, -1});
	return found;
}

/* A mistyped number makes one stop be served twice and another never, so both are named. */
static bool tell_twice(const struct instance *in, const violation_vec *found, struct fault *fault)
{
	struct label twice = node_label(in, found->at[0].node);

	for (const struct violation *v = found->at; v != END(*found); v++)
		if (v->kind == NOT_SERVED)
			return fail(fault, "visits %s twice and %s never", twice.text,
			            node_label(in, v->node).text);
	return fail(fault, "visits %s twice", twice.text);
}

static bool tell_first(const struct instance *in, const violation_vec *found, struct fault *fault)
{
	const struct violation *v = found->at;
	int node = v->node == NOWHERE ? MAX(in->depot, 0) : v->node;
	struct label where = node_label(in, node);

	if (v->kind == SERVED_TWICE)
		return tell_twice(in, found, fault);
	if (v->kind == NOT_SERVED)
		return fail(fault, "never visits %s of %d", where.text, in->n);
	if (v->kind == MISSING_ROAD)
		return fail(fault, "goes from %s to %s, where there is no road",
		            node_label(in, v->other).text, where.text);
	if (v->kind == WRONG_START || v->kind == WRONG_END)
		return fail(fault, "does not %s at %s", v->kind == WRONG_END ? "end" : "start",
		            where.text);
	if (v->kind == LACKS_FIXED_EDGE)
		return fail(fault, "lacks the fixed edge %d-%d", v->node + 1, v->other + 1);
	if (!is_plain(in))
		return fail(fault, "breaks a rule: %s", violation_text(in, v).text);
	if (v->kind == OVER_CAPACITY)
		return fail(fault, "loads route %d with %s, over the capacity of %s", v->route,
		            load_label(in, 0, capacity_of(in) + v->amount).text,
		            load_label(in, 0, capacity_of(in)).text);
	if (v->kind == OVER_LENGTH)
		return fail(fault, "takes %s on route %d, over the limit of %s",
		            time_label(in, route_limit(in) + v->amount).text, v->route,
		            time_label(in, route_limit(in)).text);
	return fail(fault, "reaches %s too late, %s after it closes at %s, on route %d", where.text,
	            time_label(in, v->amount).text,
	            clock_label(in, window_at(in, node).latest).text, v->route);
}

bool solution_check(const struct instance *in, const struct solution *s, struct fault *fault)
{
	violation_vec found = solution_violations(in, s);
	bool good = !found.count || found.at[0].kind == OVER_FLEET || tell_first(in, &found, fault);

	free(found.at);
	return good;
}
