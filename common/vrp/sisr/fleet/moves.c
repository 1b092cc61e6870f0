#include "vrp/sisr/fleet/moves.h"

#include "vrp/sisr/fleet/company.h"
#include "vrp/sisr/fleet/position.h"
#include "vrp/sisr/fleet/tasks.h"

enum {
	SOUGHT_ROUTES = 16, /* for one that has a given type */
	REFITTED = 6,       /* so many ruined routes may trade vehicles */
};

static void remove_partners(struct ruin *r)
{
	const struct fleet_facts *f = r->routes.fleet->facts;
	int kept = 0;

	for (int i = 0, count = r->absent.count; i < count; i++) {
		int partner = f->partner[r->absent.at[i]];

		if (partner >= 0 && r->routes.stop[partner].route >= 0)
			remove_run(r, partner, 1);
	}
	for (int i = 0; i < r->absent.count; i++)
		if (leads(f, r->absent.at[i]))
			r->absent.at[kept++] = r->absent.at[i];
	r->absent.count = kept;
}

static bool recall(struct ruin *r, int v)
{
	if (v < 0 || r->routes.stop[v].route != LEFT_OUT)
		return false;
	call_up_company(r, v);
	return true;
}

static void recall_near(struct ruin *r, int seed)
{
	const struct neighbours *near = &r->routes.cache->near;
	int wanted = 1 + random_below(&r->random, r->opens_route
	                                                  ? 2 * near->each + 1
	                                                  : (int)r->routes.fleet->facts->recalled);

	wanted -= recall(r, seed);
	for (int k = 0; k < near->each && wanted; k++)
		wanted -= recall(r, neighbours_of(near, seed)[k].item);
}

static struct outcome outcome_across(const struct linked_routes *r, const struct type_facts *t,
                                     const struct fleet_segment *head, int stop)
{
	const struct fleet_facts *f = r->fleet->facts;

	return join_route(f, any_kind(f), t, head, tail_of(r, stop));
}

/* Two trips that the ruin has thinned become one, so that recreate may part them elsewhere. */
static void drop_reload(struct ruin *ruin, int gap)
{
	struct linked_routes *r = &ruin->routes;
	int route = r->stop[gap].route;

	if (route < 0 || r->fleet->reload[gap] == NOWHERE)
		return;

	const struct type_facts *t = type_of(r, route);
	struct outcome o = outcome_across(r, t, head_of(r, gap), r->stop[gap].after);

	if (penalised_share(&ruin->price, share_of(r->fleet, t, &o)) <
	    penalised_share(&ruin->price, r->fleet->route[route].share)) {
		set_reload(r, gap, NOWHERE);
		reprice(r);
	}
}

void complete_ruin(struct ruin *r, int seed, int waiting)
{
	const struct fleet_routes *fr = r->routes.fleet;
	bool any_left_out = r->routes.sum.left_out;

	r->opens_route = !r->no_new_route && random_unit(&r->random) < fr->facts->opening_rate;
	if (fr->facts->company) {
		r->routes.fleet->deferral = DEFER_ALL;
		if (random_bits(&r->random) & 1)
			remove_companies(r);
	}
	if (r->routes.in->tasks && random_unit(&r->random) < fr->facts->regroup_rate)
		remove_tasks(r);
	if (fr->facts->has_shipments)
		remove_partners(r);
	if (any_left_out)
		recall_near(r, seed);
	recall(r, waiting);
	reprice(&r->routes);
	for (int i = 0; i < r->gap.count && fr->facts->has_reloads; i++)
		if (random_bits(&r->random) & 1)
			drop_reload(r, r->gap.at[i]);
}

/* A task's other visits rely on this one's day, and perhaps on its vehicle. */
static bool keeps_way(const struct linked_routes *r, const struct type_facts *t, int v)
{
	const struct stop *stop = &r->in->stop[v];
	const struct vehicle_type *own = type_of(r, r->stop[v].route)->type;

	if (!stop->task ||
	    (own->day == t->type->day && (!stop->same_vehicle || own->crew == t->type->crew)))
		return true;
	return !stop->units && most_visits(stop) == 1;
}

/* Whether this type may serve the stops that follow the anchor, and reload where they do. */
static bool suits(const struct linked_routes *r, const struct type_facts *t, int anchor)
{
	const struct fleet_routes *fr = r->fleet;

	if (!fr->facts->restricted && !fr->facts->has_reloads)
		return true;
	for (int v = r->stop[anchor].after; is_customer(r, v); v = r->stop[v].after)
		if (!can_serve(fr->facts, t->index, v) || !keeps_way(r, t, v) ||
		    (fr->facts->has_locks && r->in->stop[v].lock) ||
		    (fr->reload[v] != NOWHERE && !list_holds(t->type->reloads, fr->reload[v])))
			return false;
	return true;
}

static bool may_drive(const struct linked_routes *r, int type, int route)
{
	const struct type_facts *t = &r->fleet->facts->type[type];

	return !t->type->begun.count && !type_of(r, route)->type->begun.count &&
	       suits(r, t, depot_stop(r, route));
}

/* A similar one, or any. */
static int random_type(struct ruin *r, int route)
{
	const struct fleet_facts *f = r->routes.fleet->facts;
	const struct type_facts *own = type_of(&r->routes, route);
	int chosen = random_below(&r->random, f->in->types), seen = 0;

	if (random_bits(&r->random) & 1)
		for (int t = own->next_similar; t != own->index; t = f->type[t].next_similar)
			chosen = random_below(&r->random, ++seen) ? chosen : t;
	return chosen;
}

/* A route of this type, a ruined one if there is one; or -1. */
static int route_of_type(struct ruin *ruin, int type)
{
	const struct linked_routes *r = &ruin->routes;
	int first = random_below(&ruin->random, r->used);

	for (const struct saved_route *s = r->old_route.at; s != END(r->old_route); s++)
		if (r->route[s->index].size && r->fleet->route[s->index].type == type)
			return s->index;
	for (int i = 0; i < MIN(r->used, SOUGHT_ROUTES); i++)
		if (r->fleet->route[r->slot[(first + i) % r->used]].type == type)
			return r->slot[(first + i) % r->used];
	return -1;
}

/* Widens the gap until the route's load fits its vehicle. */
static void trim(struct ruin *ruin, int gap)
{
	struct linked_routes *r = &ruin->routes;
	int route = r->stop[gap].route;

	while (route >= 0 && r->fleet->route[route].share.overload &&
	       ruin->absent.count < 3 * ruin->removed) {
		int v = r->stop[gap].after;

		if (!is_customer(r, v)) {
			v = gap;
			gap = r->stop[v].before;
		}
		RESERVE(ruin->absent, ruin->absent.count + 1);
		take_run(r, v, 1, &ruin->absent.at[ruin->absent.count++]);
		reprice(r);
	}
}

void change_vehicle(struct ruin *ruin)
{
	struct linked_routes *r = &ruin->routes;
	int gap = ruin->gap.count ? ruin->gap.at[random_below(&ruin->random, ruin->gap.count)] : -1;
	int route = gap < 0 ? -1 : r->stop[gap].route;

	if (route < 0 || !r->route[route].size)
		return;

	int own = r->fleet->route[route].type, type = random_type(ruin, route);

	if (type == own || !may_drive(r, type, route))
		return;
	if (!has_free_vehicle(r->fleet, type) || random_bits(&ruin->random) % 4 == 0) {
		int other = route_of_type(ruin, type);

		if (other < 0 || !may_drive(r, own, other))
			return;
		set_type(r, other, own);
	}
	set_type(r, route, type);
	reprice(r);
	for (int i = 0; i < ruin->gap.count && r->fleet->facts->trims; i++)
		trim(ruin, ruin->gap.at[i]);
}

static double cost_as(const struct ruin *ruin, int route, const struct type_facts *t)
{
	const struct fleet_routes *fr = ruin->routes.fleet;
	struct outcome o = fr->route[route].is;

	o.overload = 0;
	for (int k = 0; k < fr->facts->loads; k++)
		o.overload += overload_of(fr->facts, t, k, fr->route[route].arrays->load[k].peak);
	return penalised_share(&ruin->price, share_of(fr, t, &o));
}

/* Takes a free vehicle, or trades with one of the other routes listed. */
static void refit(struct ruin *ruin, int route, const int *others, int count)
{
	struct linked_routes *r = &ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *own = type_of(r, route);
	double now = penalised_share(&ruin->price, r->fleet->route[route].share), most = 0;
	int best = own->index, giver = -1;

	for (int t = own->next_similar; t != own->index; t = f->type[t].next_similar) {
		double gain = now - cost_as(ruin, route, &f->type[t]);

		if (gain > most && has_free_vehicle(r->fleet, t))
			most = gain, best = t, giver = -1;
		for (int i = 0; i < count && gain > 0; i++) {
			const struct fleet_route *other = &r->fleet->route[others[i]];
			double both = other->type != t
			                      ? 0
			                      : gain + penalised_share(&ruin->price, other->share) -
			                                cost_as(ruin, others[i], own);

			if (both > most)
				most = both, best = t, giver = others[i];
		}
	}
	if (giver >= 0)
		change_to_similar(r, giver, own->index);
	if (best != own->index)
		change_to_similar(r, route, best);
}

void refit_ruined(struct ruin *ruin)
{
	struct linked_routes *r = &ruin->routes;
	int ruined[REFITTED], count = 0;

	reprice(r);
	if (!r->fleet->facts->has_similar)
		return;
	for (int i = 0; i < r->old_route.count && count < REFITTED; i++)
		if (r->route[r->old_route.at[i].index].size)
			ruined[count++] = r->old_route.at[i].index;
	for (int i = 0; i < count; i++)
		refit(ruin, ruined[i], ruined, count);
}

/* With similar types, the loads are left for refit_ruined() to judge. */
bool may_take_tail(struct linked_routes *r, int gap, int other)
{
	const struct type_facts *t = type_of(r, r->stop[gap].route);
	int next = r->stop[other].after;

	if (head_of(r, gap)->shipments || !r->route[r->stop[gap].route].size ||
	    t->type->break_count != type_of(r, r->stop[other].route)->type->break_count ||
	    !suits(r, t, other))
		return false;
	if (!is_customer(r, next))
		return true;

	struct outcome o = outcome_across(r, t, head_with_reload(r, gap), next);

	return !o.time_warp && !o.banned && (!o.overload || t->next_similar != t->index);
}

bool may_join_heads(struct linked_routes *r, int gap, int other)
{
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = type_of(r, r->stop[gap].route),
	                        *u = type_of(r, r->stop[other].route);

	if (r->in->window || f->has_shipments || f->has_reloads ||
	    (f->restricted && (t != u || f->has_locks)) || f->has_backhauls ||
	    !r->route[r->stop[gap].route].size || !r->route[r->stop[other].route].size)
		return false;
	for (int k = 0; k < f->loads && !f->has_similar; k++)
		if (overload_of(f, t, k,
		                loads_of(head_of(r, gap))[k].delivery +
		                        loads_of(head_of(r, other))[k].delivery) ||
		    overload_of(f, u, k,
		                loads_of(tail_of(r, r->stop[gap].after))[k].delivery +
		                        loads_of(tail_of(r, r->stop[other].after))[k].delivery))
			return false;
	return true;
}
