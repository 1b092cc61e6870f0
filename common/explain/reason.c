/*
 * A stop that no vehicle can serve by itself has an obstacle.  Any other is tried in the routes of
 * the plan, nearest first, to see what it would cost there or which rules it would break.
 */
#include "explain/reason.h"

#include "base/bits.h"
#include "base/sort.h"
#include "explain/obstacle.h"
#include "model/units.h"
#include "rules/insertion.h"
#include "rules/shares.h"

#include <stdio.h>

/*
 * The calls priced for all stops together, which take a tenth of a second; and at least for one
 * that is tried at all.  A break makes each count once more.
 */
enum { MOST_WORK = 1000000, LEAST_WORK = 200 };

struct plan {
	const struct instance *in; /* with the plan's shares */
	route_vec routes;          /* then an empty one for each type that has an idle vehicle */
	int used;
	int64_t share; /* of the work, for one stop */
	int64_t work;  /* that is left */
	struct insertion insertion;
	violation_vec broken;
};

/* What trying one stop has shown. */
struct attempt {
	int64_t work;
	int64_t least; /* that it adds to the cost where it fits, or FOREVER */
	int route;     /* where that is */
	unsigned hindrances;
	struct violation miss; /* the least of those that were alone in the way; or of amount 0 */
	bool cut_short;
	int days; /* it is tried on */
};

static struct plan plan_of(const struct instance *in, const struct solution *s)
{
	struct plan p = {.in = in, .insertion = {in, .thorough = true}};
	bool *busy = allocate(in->vehicles, sizeof *busy);

	for (struct route_walk r = {0}; next_route(in, s, &r);) {
		PUSH(p.routes, r.route);
		busy[r.route.vehicle] = in->type[r.route.type].count;
	}
	p.used = p.routes.count;
	for (int t = 0; t < in->types && (!in->fleet || p.used < in->fleet); t++) {
		struct int_list own = in->type[t].vehicles;
		int i = 0;

		while (i < own.count && busy[own.at[i]])
			i++;
		if (i < own.count)
			PUSH(p.routes, (struct route){t, own.at[i], NULL, 0});
	}
	free(busy);
	return p;
}

/* Amounts compare only within a kind of violation, and of load. */
static void note_miss(struct attempt *a, const violation_vec *broken)
{
	const struct violation *v = broken->at;

	if (broken->count != 1 || !v->amount)
		return;
	if (!a->miss.amount ||
	    (v->kind == a->miss.kind && v->other == a->miss.other && v->amount < a->miss.amount))
		a->miss = *v;
}

/* A route's hindrances are those of the position with the fewest.  Time outranks a full load. */
static void try_route(struct plan *p, struct attempt *a, int r, int v)
{
	int64_t cost = price_route(p->in, p->routes.at[r], NULL).cost;
	int64_t calls = (int64_t)(p->routes.at[r].count + 3) *
	                (1 + p->in->type[p->routes.at[r].type].break_count);
	unsigned fewest = ~0U;

	p->work -= calls;
	for (begin_insertion(&p->insertion, p->routes.at[r], v);
	     !a->cut_short && next_insertion(&p->insertion);) {
		unsigned set = 0;

		p->broken.count = 0;

		struct route_totals sum = price_route(p->in, p->insertion.made, &p->broken);

		for (int b = 0; b < p->broken.count; b++)
			set |= 1U << rule_of[p->broken.at[b].kind]->hindrance;
		note_miss(a, &p->broken);
		if (sum.feasible && sum.cost - cost < a->least)
			a->least = sum.cost - cost, a->route = r;
		if (count_bits(set) < count_bits(fewest) || set == 1U << NO_TIME)
			fewest = set;
		a->work += calls;
		a->cut_short = a->work > p->share;
	}
	a->hindrances |= fewest;
}

/* The routes whose vehicles could serve v alone: idle ones first, then by their middle stops. */
static int_vec candidate_routes(const struct plan *p, int v, int days)
{
	const struct instance *in = p->in;
	struct keyed *order = allocate(p->routes.count, sizeof *order);
	int count = 0;

	for (int r = 0; r < p->routes.count; r++) {
		struct route route = p->routes.at[r];

		if (may_serve(in, route.type, v) && days >> in->type[route.type].day & 1)
			order[count++] = (struct keyed){
			        route.count ? edge_cost(in, route.stop[route.count / 2], v) : -1,
			        r};
	}
	sort_keyed(order, count);
	return (int_vec){sorted_items(order, count), count, count};
}

static struct attempt try_stop(struct plan *p, int v, int days)
{
	struct attempt a = {.least = FOREVER, .days = days};
	int_vec routes = candidate_routes(p, v, days);

	for (int i = 0; i < routes.count && !a.cut_short; i++) {
		enum obstacle_kind alone =
		        type_obstacle(p->in, p->routes.at[routes.at[i]].type, v, NULL).kind;

		if (alone == NO_OBSTACLE || alone == OBSTACLE_ROAD)
			try_route(p, &a, routes.at[i], v);
		else
			p->work -= 1 + p->in->type[p->routes.at[routes.at[i]].type].begun.count;
	}
	p->work -= a.work + p->routes.count;
	free(routes.at);
	return a;
}

/* The cheapest pattern that fits on all its days; or else what hinders on the days that do not. */
static struct attempt try_patterns(struct plan *p, int v)
{
	const struct stop *stop = &p->in->stop[v];
	struct attempt on[MOST_DAYS], best = {.least = FOREVER};

	if (most_visits(stop) == 1)
		return try_stop(p, v, ANY_DAY);
	for (int days = days_of(stop); days; days &= days - 1) {
		struct attempt a = on[lowest_bit(days)] = try_stop(p, v, 1 << lowest_bit(days));

		best.hindrances |= a.least < FOREVER ? 0 : a.hindrances;
		best.days |= a.least < FOREVER ? 0 : a.days;
		best.cut_short |= a.cut_short;
	}
	for (const int *pattern = stop->patterns.at;
	     pattern < stop->patterns.at + stop->patterns.count; pattern++) {
		int64_t sum = 0;

		for (int days = *pattern; days; days &= days - 1)
			sum = MIN(sum + on[lowest_bit(days)].least, FOREVER);
		if (*pattern && sum < best.least)
			best.least = sum, best.route = on[lowest_bit(*pattern)].route;
	}
	return best;
}

/* An alternative counts only if it fits. */
static struct attempt try_ways(struct plan *p, int v)
{
	const struct task *task = task_of(p->in, v);
	struct attempt best = try_patterns(p, task ? *task->node.at : v);

	for (int i = task ? place_at(p->in, task, 0).count : 0; task && i < task->node.count;
	     i += place_at(p->in, task, i).count) {
		struct attempt a = try_patterns(p, task->node.at[i]);

		best = a.least < best.least ? a : best;
	}
	return best;
}

static void tell_hindrances(const struct instance *in, int v, const struct attempt *a,
                            struct fault *f)
{
	static const char *const words[HINDRANCES] = {"bound to an order that it would break",
	                                              "full",
	                                              "out of time",
	                                              "out of range",
	                                              "at the limit of stops",
	                                              "without a road to it"};
	char list[160] = "";

	for (int h = 1; h <= HINDRANCES; h++)
		if (a->hindrances >> h % HINDRANCES & 1)
			snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s",
			         *list ? " or " : "",
			         h == HINDRANCES && in->stop[v].goods
			                 ? "bound to other goods or stops"
			                 : words[h % HINDRANCES]);
	if (most_visits(&in->stop[v]) > 1)
		fail(f, "does not fit on %s: the vehicles then are %s",
		     patterns_label(in, (struct int_list){(int[]){a->days}, 1}).text,
		     *list ? list : "unable to take it");
	else if (in->stop[v].units && *list)
		fail(f, "fits no one vehicle, and no way to split it was found: they are %s", list);
	else if (!*list && in->days)
		fail(f, "does not fit: no vehicle that could take it is free on its days");
	else if (!*list)
		fail(f, "needs another vehicle, and the limit of %d is reached", in->fleet);
	else if (in->stop[v].vehicle >= 0)
		fail(f, "does not fit: its vehicle, %s, is %s",
		     vehicle_label(in, in->stop[v].vehicle, 0).text, list);
	else
		fail(f, "does not fit: the %svehicles that could take it are %s",
		     a->cut_short ? "nearest " : "", list);
	if (a->miss.amount)
		snprintf(f->text + strlen(f->text), sizeof f->text - strlen(f->text),
		         "; with it, %.160s", violation_text(in, &a->miss).text);
}

/* Whether it is to see one vehicle, and none that may serve it works on all days of a pattern. */
static bool lacks_crew(struct plan *p, int v)
{
	const struct instance *in = p->in;
	struct int_list patterns = in->stop[v].patterns;

	for (int t = 0; t < in->types && in->stop[v].same_vehicle; t++) {
		int days = 0;

		for (int u = t; u < in->types; u++)
			if (in->type[u].crew == in->type[t].crew && may_serve(in, u, v))
				days |= 1 << in->type[u].day;
		for (int i = 0; i < patterns.count; i++)
			if (!(patterns.at[i] & ~days))
				return false;
		if ((p->work -= in->types) < 0)
			return false;
	}
	return in->stop[v].same_vehicle;
}

static struct fault explain(struct plan *p, int v, const bool *left)
{
	const struct instance *in = p->in;
	int partner = in->stop[v].partner;
	struct fault f;

	if (partner >= 0 && !left[partner]) {
		fail(&f, "is missing from the route that serves %s", node_label(in, partner).text);
		return f;
	}

	for (int k = 0; k < 2; k++) {
		int other = k ? in->stop[v].mate : in->stop[v].after;

		if (other >= 0 && left[other]) {
			fail(&f, "%s %s, which is left out too",
			     k ? "belongs with" : "must come after", node_label(in, other).text);
			return f;
		}
	}

	if (p->work > 0 && lacks_crew(p, v)) {
		fail(&f, "is to see one vehicle, and none works on all the days of its visits");
		tell_ways(in, v, &f);
		return f;
	}

	bool tried = p->work > 0;
	struct attempt a = tried ? try_ways(p, v) : (struct attempt){.least = FOREVER};
	int64_t penalty = penalty_of(in, v) + (partner >= 0 ? penalty_of(in, partner) : 0);

	if (a.least == FOREVER) {
		int64_t work = MAX(p->work, 0) + CALLS_PER_STOP;
		struct obstacle o = fleet_obstacle(p->in, 0, v, NULL, &work);

		p->work = MIN(p->work, work);
		if (o.kind != NO_OBSTACLE && (o.kind != OBSTACLE_ROAD || (tried && !a.hindrances)))
			return obstacle_text(in, v, o);
		if (tried && (a.hindrances || work >= 0))
			tell_hindrances(in, v, &a, &f);
		else
			fail(&f, "is not in the plan; too many are left out to try each");
	} else if (in->stop[v].penalty != REQUIRED && a.least >= penalty) {
		fail(&f, "is not worth the detour: serving it adds %s, and its penalty is %s",
		     readable_cost(in, a.least).text, readable_cost(in, penalty).text);
	} else {
		fail(&f, "is not in the plan, though %s has room for it: that adds %s",
		     vehicle_label(in, p->routes.at[a.route].vehicle, 0).text,
		     readable_cost(in, a.least).text);
	}
	tell_ways(in, v, &f);
	return f;
}

static reason_vec impossible_stops(const struct instance *in)
{
	struct detours detours = {.in = in};
	reason_vec reasons = {0};

	for (int v = 0, type = 0; v < in->n && !is_plain(in); v++) {
		struct obstacle o = proved_obstacle(in, &type, v, &detours);

		if (o.kind != NO_OBSTACLE)
			PUSH(reasons, (struct reason){v, obstacle_text(in, v, o)});
	}
	detours_free(&detours);
	return reasons;
}

reason_vec left_out_reasons(const struct instance *in, const struct solution *s)
{
	if (!s)
		return impossible_stops(in);

	bool *left = stops_left_out(in, s);
	reason_vec reasons = {0};

	for (int v = 0; v < in->n; v++)
		if (left[v])
			PUSH(reasons, (struct reason){v, {"is not in the plan"}});
	if (reasons.count && !is_plain(in)) {
		struct instance shared = shared_out(in, s);
		struct plan p = plan_of(&shared, s);

		p.share = MAX(MOST_WORK / reasons.count, LEAST_WORK);
		p.work = 2 * (int64_t)MOST_WORK; /* half is for choosing the routes */
		for (struct reason *r = reasons.at; r != END(reasons); r++)
			r->why = explain(&p, r->node, left);
		free(p.routes.at);
		insertion_free(&p.insertion);
		free(p.broken.at);
		shared_free(&shared, in);
	}
	free(left);
	return reasons;
}
