/*
 * A stop that no vehicle can serve by itself has an obstacle.  Any other is tried in the routes of
 * the plan, nearest first, to see what it would cost there or which rules it would break.
 */
#include "explain/reason.h"

#include "base/sort.h"
#include "explain/obstacle.h"
#include "model/units.h"
#include "rules/insertion.h"

#include <stdio.h>

/*
 * The calls priced for all stops together, which take a tenth of a second; and at least for one
 * that is tried at all.  A break makes each count once more.
 */
enum { MOST_WORK = 1000000, LEAST_WORK = 200 };

struct plan {
	const struct instance *in;
	route_vec routes; /* then an empty one for each type that has an idle vehicle */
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

static int count_hindrances(unsigned set)
{
	int count = 0;

	for (; set; set &= set - 1)
		count++;
	return count;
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
		if (count_hindrances(set) < count_hindrances(fewest) || set == 1U << NO_TIME)
			fewest = set;
		a->work += calls;
		a->cut_short = a->work > p->share;
	}
	a->hindrances |= fewest;
}

/* The routes whose vehicles could serve v alone: idle ones first, then by their middle stops. */
static int_vec candidate_routes(const struct plan *p, int v)
{
	const struct instance *in = p->in;
	struct keyed *order = allocate(p->routes.count, sizeof *order);
	int count = 0;

	for (int r = 0; r < p->routes.count; r++) {
		struct route route = p->routes.at[r];

		if (may_serve(in, route.type, v))
			order[count++] = (struct keyed){
			        route.count ? edge_cost(in, route.stop[route.count / 2], v) : -1,
			        r};
	}
	sort_keyed(order, count);
	return (int_vec){sorted_items(order, count), count, count};
}

static struct attempt try_stop(struct plan *p, int v)
{
	struct attempt a = {.least = FOREVER};
	int_vec routes = candidate_routes(p, v);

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
			         *list ? " or " : "", words[h % HINDRANCES]);
	if (!*list)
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

	bool tried = p->work > 0;
	struct attempt a = tried ? try_stop(p, v) : (struct attempt){.least = FOREVER};
	int64_t penalty = penalty_of(in, v) + (partner >= 0 ? penalty_of(in, partner) : 0);

	if (a.least == FOREVER) {
		int64_t work = MAX(p->work, 0) + CALLS_PER_STOP;
		struct obstacle o = fleet_obstacle(in, 0, v, NULL, &work);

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
		struct plan p = plan_of(in, s);

		p.share = MAX(MOST_WORK / reasons.count, LEAST_WORK);
		p.work = 2 * (int64_t)MOST_WORK; /* half is for choosing the routes */
		for (struct reason *r = reasons.at; r != END(reasons); r++)
			r->why = explain(&p, r->node, left);
		free(p.routes.at);
		insertion_free(&p.insertion);
		free(p.broken.at);
	}
	free(left);
	return reasons;
}
