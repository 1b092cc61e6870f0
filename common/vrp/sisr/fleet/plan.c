#include "vrp/sisr/fleet/plan.h"

#include "rules/shares.h"
#include "rules/tasks.h"
#include "vrp/sisr/fleet/tasks.h"

struct plan_link plan_link_of(const struct linked_routes *r, int stop)
{
	return (struct plan_link){r->stop[stop].after, r->fleet->reload[stop],
	                          is_customer(r, stop) ? 0 : r->fleet->route[stop - r->in->n].type};
}

/* Appends the stops of the route that this one closes, and returns their number. */
static int read_route(const struct instance *in, const struct plan_link *link, int stop,
                      int_vec *list)
{
	struct int_list begun = in->type[link[stop].type].begun;
	int first = list->count;

	for (int i = 0; i < begun.count; i++)
		PUSH(*list, begun.at[i]);
	do {
		if (stop < in->n)
			PUSH(*list, stop);
		if (link[stop].reload != NOWHERE)
			PUSH(*list, link[stop].reload);
	} while ((stop = link[stop].after) < in->n);
	return list->count - first;
}

struct solution plan_of_links(const struct instance *in, const struct plan_link *link)
{
	bool *goes_on = allocate(in->types, sizeof *goes_on);
	int_vec list = {0};
	route_vec routes = {0};

	for (int end = in->n; end < 2 * in->n; end++)
		if (link[end].after != end) {
			int count = read_route(in, link, end, &list);

			PUSH(routes, (struct route){link[end].type, -1, NULL, count});
			goes_on[link[end].type] = true;
		}
	for (int i = 0, at = 0; i < routes.count; at += routes.at[i++].count)
		routes.at[i].stop = list.at + at;
	for (int t = 0; t < in->types; t++)
		if (!goes_on[t] && in->type[t].begun.count)
			PUSH(routes,
			     (struct route){t, -1, in->type[t].begun.at, in->type[t].begun.count});

	struct solution s = solution_of_routes(in, routes.at, routes.count);

	free(routes.at);
	free(list.at);
	free(goes_on);
	return s;
}

struct solution present_plan(const struct linked_routes *r)
{
	struct plan_link *link = allocate(2 * (size_t)r->in->n, sizeof *link);

	for (int i = 0; i < 2 * r->in->n; i++)
		link[i] = plan_link_of(r, i);

	struct solution s = plan_of_links(r->in, link);

	assert(s.cost == r->sum.cost || !routes_are_feasible(r));
	free(link);
	return s;
}

/* Leaves out the stops of the route that break a rule for which the search has no price. */
static void leave_misfits_out(struct linked_routes *r, struct route route)
{
	const struct fleet_facts *f = r->fleet->facts;
	violation_vec found = {0};
	int_vec misfits = {0};

	price_route(r->in, route, &found);
	for (const struct violation *v = found.at; v != END(found); v++)
		if (v->kind == LOCK_ORDER || v->kind == SHIPMENT_ORDER)
			PUSH(misfits, v->node);
	for (int i = 0; i < route.count; i++)
		if (!can_serve(f, route.type, route.stop[i]))
			PUSH(misfits, route.stop[i]);
	for (const int *v = misfits.at; v != END(misfits); v++)
		if (r->stop[*v].route == ABSENT)
			set_absence(r, *v, LEFT_OUT);
	free(misfits.at);
	free(found.at);
}

static void link_route(struct linked_routes *r, struct route route)
{
	const struct vehicle_type *type = &r->in->type[route.type];
	int index = r->slot[r->used], last = depot_stop(r, index), reload = NOWHERE;

	leave_misfits_out(r, route);
	set_type(r, index, route.type);
	for (int i = 0; i < route.count; i++) {
		int v = route.stop[i];

		if (is_depot(r->in, v) && i >= type->begun.count && list_holds(type->reloads, v))
			reload = v;
		if (r->stop[v].route != ABSENT)
			continue;
		put_run(r, last, &v, 1);
		if (is_customer(r, last) || type->begun.count)
			set_reload(r, last, reload);
		reload = NOWHERE;
		last = v;
	}
	reprice(r);
}

/* A task stays as the plan has it only if that is one of its ways, and all its visits are linked.
 */
static void settle_tasks(struct linked_routes *r, const struct solution *s)
{
	const struct instance *in = r->in;
	bool *done = allocate(in->tasks + 1, sizeof *done),
	     *visited = allocate(in->n, sizeof *visited);
	violation_vec found = {0};

	for (int i = 0; i < s->length; i++)
		done[in->stop[s->stop[i]].task] = true;
	for (const int *v = s->stop; v < s->stop + s->length; visited[*v++] = true)
		done[in->stop[*v].task] &= r->stop[*v].route >= 0 && !visited[*v];
	check_tasks(in, s, &found);
	for (const struct violation *v = found.at; v != END(found); v++)
		done[in->stop[v->node].task] = false;
	for (int v = 0; v < in->n; v++)
		if (in->stop[v].task && r->stop[v].route == LEFT_OUT)
			set_absence(r, v, SPARE);
	for (int t = 0; t < in->tasks; t++, linked_keep(r))
		if (!done[t + 1])
			drop_task(r, &in->task[t]);
	free(found.at);
	free(done);
	free(visited);
}

void link_plan(struct linked_routes *r, const struct solution *s)
{
	const struct fleet_facts *f = r->cache->facts;
	struct instance shared = shared_out(r->in, s);

	fleet_routes_new(r, f);
	for (int v = 0; v < r->in->n && f->has_splits; v++)
		if (r->in->stop[v].units)
			set_share(r, v, demand_at(&shared, v, split_kind(r->in, v)));
	shared_free(&shared, r->in);
	for (struct route_walk w = {0}; next_route(r->in, s, &w); linked_keep(r))
		if (may_open(r->fleet, w.route.type))
			link_route(r, w.route);
	for (const int *v = f->movable.at; v != END(f->movable); v++) {
		if (r->stop[*v].route == ABSENT)
			set_absence(r, *v, LEFT_OUT);
		linked_keep(r);
	}
	if (r->in->tasks)
		settle_tasks(r, s);
	linked_keep(r);
}
