#include "spatial/district.h"

#include "model/cover.h"
#include "model/restrict.h"

struct allowance whole_allowance(const struct instance *in, struct shortfall shortfall)
{
	struct allowance all = {in->fleet ? in->fleet : ANY_NUMBER, filled(in->types, 0),
	                        shortfall};

	for (int t = 0; t < in->types; t++)
		all.count[t] = in->type[t].count ? in->type[t].count : ANY_NUMBER;
	return all;
}

struct districts districts_new(const struct instance *in, const struct solution *s)
{
	struct districts d = {in, .group = filled(in->n, -1), .owner = filled(in->n, -1),
	                      .index = filled(in->n, 0)};
	bool *left = stops_left_out(in, s);

	list_routes(&d.route, in, s);
	for (int r = 0; r < d.route.count; r++)
		for (int i = 0; i < d.route.at[r].count; i++)
			if (!is_depot(in, d.route.at[r].stop[i]))
				d.group[d.route.at[r].stop[i]] = r;
	for (int v = 0, groups = d.route.count; v < in->n && !is_plain(in); v++) {
		if (d.group[v] >= 0 || !left[v])
			continue;
		if (in->stop[v].partner >= 0)
			d.group[in->stop[v].partner] = groups;
		d.group[v] = groups++;
	}
	free(left);
	return d;
}

void districts_free(struct districts *d)
{
	for (struct district *p = d->part.at; p != END(d->part); p++) {
		free(p->node.at);
		free(p->route.at);
		free(p->vehicle.at);
		free(p->allowed.count);
	}
	free(d->part.at);
	free(d->route.at);
	free(d->group);
	free(d->owner);
	free(d->index);
}

struct district *open_district(struct districts *d)
{
	PUSH(d->part, (struct district){0});

	struct district *p = END(d->part) - 1;

	PUSH(p->node, d->in->depot);
	return p;
}

static void list_node(struct districts *d, struct district *p, int v)
{
	if (v < 0 || is_depot(d->in, v))
		return;
	d->index[v] = p->node.count;
	PUSH(p->node, v);
}

void annex_route(struct districts *d, int route)
{
	struct district *p = END(d->part) - 1;

	d->owner[route] = d->part.count - 1;
	PUSH(p->route, d->route.at[route]);
	for (int i = 0; i < d->route.at[route].count; i++)
		list_node(d, p, d->route.at[route].stop[i]);
}

static void annex_left_out(struct districts *d, int i, int v)
{
	d->owner[d->group[v]] = i;
	list_node(d, &d->part.at[i], v);
	list_node(d, &d->part.at[i], d->in->stop[v].partner);
}

void annex(struct districts *d, int v)
{
	if (owner_of(d, v) >= 0)
		return;
	if (is_served(d, v))
		annex_route(d, d->group[v]);
	else
		annex_left_out(d, d->part.count - 1, v);
}

/* The district that has all of a task's nodes that are not spare, and any vehicle that they
 * require; or -1. */
static int owner_of_task(const struct districts *d, const struct task *task)
{
	const int *end = task->node.at + task->node.count;
	int owner = ELSEWHERE;

	for (const int *v = task->node.at; v < end; v++)
		if (d->group[*v] >= 0)
			owner = owner == ELSEWHERE || owner == owner_of(d, *v) ? owner_of(d, *v)
			                                                       : -1;
	for (const int *v = task->node.at; v < end && owner >= 0; v++) {
		int_vec own = d->part.at[owner].vehicle;

		if (own.count && d->in->stop[*v].vehicle >= 0 &&
		    position_in(own.at, own.count, d->in->stop[*v].vehicle) == own.count)
			owner = -1;
	}
	return MAX(owner, -1);
}

void annex_tasks(struct districts *d)
{
	for (int t = 0; t < d->in->tasks; t++) {
		struct int_list node = d->in->task[t].node;
		int owner = owner_of_task(d, &d->in->task[t]);

		for (const int *v = node.at; v < node.at + node.count && owner >= 0; v++) {
			if (d->group[*v] >= 0)
				continue;
			list_node(d, &d->part.at[owner], *v);
			list_node(d, &d->part.at[owner], d->in->stop[*v].partner);
		}
	}
}

/* What district i uses, or for -1 the whole. */
static struct allowance usage(const struct districts *d, int i)
{
	const struct instance *in = d->in;
	route_vec routes = i < 0 ? d->route : d->part.at[i].route;
	struct allowance used = {.fleet = routes.count, .count = filled(in->types, 0)};

	for (const struct route *r = routes.at; r != END(routes); r++)
		used.count[r->type]++;
	for (int k = 0; k < (i < 0 ? in->n : d->part.at[i].node.count); k++) {
		int v = i < 0 ? k : d->part.at[i].node.at[k];

		if (!is_served(d, v)) {
			used.shortfall.priority += shortfall_of(in, v).priority;
			used.shortfall.stops += shortfall_of(in, v).stops;
		}
	}
	return used;
}

/* Part i's own use, and its share of what the whole has to spare. */
static int64_t with_spare(const struct districts *d, int i, int64_t own, int64_t used,
                          int64_t allowed)
{
	if (allowed == ANY_NUMBER || allowed == FOREVER)
		return allowed;
	assert(own <= used && used <= allowed);
	return own + (allowed - used + d->part.count - 1 - i) / d->part.count;
}

void share_allowance(struct districts *d, const struct allowance *all)
{
	struct allowance used = usage(d, -1);

	for (int i = 0; i < d->part.count; i++) {
		struct allowance own = usage(d, i);

		own.fleet = (int)with_spare(d, i, own.fleet, used.fleet, all->fleet);
		for (int t = 0; t < d->in->types; t++)
			own.count[t] =
			        (int)with_spare(d, i, own.count[t], used.count[t], all->count[t]);
		own.shortfall = (struct shortfall){
		        with_spare(d, i, own.shortfall.priority, used.shortfall.priority,
		                   all->shortfall.priority),
		        with_spare(d, i, own.shortfall.stops, used.shortfall.stops,
		                   all->shortfall.stops),
		        all->shortfall.imbalance};
		d->part.at[i].allowed = own;
	}
	free(used.count);
}

/* An idle vehicle goes with a route from its own start, if there is one: the next in a ring. */
static void deal_idle(const struct districts *d, int *holder, struct random *random)
{
	const struct instance *in = d->in;
	int routes = d->route.count, *next = filled(routes, 0), *turn = filled(in->n + 1, -1);
	int *order = filled(routes, 0);

	for (int r = 0; r < routes; r++)
		order[r] = r;
	shuffle(random, order, routes);
	for (const int *r = order; r < order + routes; r++) {
		int *ring = &turn[in->type[d->route.at[*r].type].start + 1];

		*ring = *ring < 0 ? *r : *ring;
		next[*r] = next[*ring];
		next[*ring] = *r;
	}
	for (int t = 0; t < in->types; t++)
		for (int i = 0; i < in->type[t].vehicles.count; i++) {
			int k = in->type[t].vehicles.at[i], *ring = &turn[in->type[t].start + 1];

			if (holder[k] < 0)
				holder[k] = d->owner[*ring < 0 ? random_below(random, routes)
				                               : (*ring = next[*ring])];
		}
	free(order);
	free(turn);
	free(next);
}

static int partner_vehicle(const struct instance *in, int v)
{
	return in->stop[v].partner < 0 ? -1 : in->stop[in->stop[v].partner].vehicle;
}

bool follows_vehicle(const struct districts *d, int v)
{
	return d->in->stop[v].vehicle >= 0 || partner_vehicle(d->in, v) >= 0;
}

/* A shipment whose two stops require different vehicles can never be served. */
static void follow_vehicles(struct districts *d, const int *holder)
{
	for (int v = 0; v < d->in->n; v++) {
		int own = d->in->stop[v].vehicle, other = partner_vehicle(d->in, v);

		if (!is_served(d, v) && owner_of(d, v) < 0 && own >= 0 &&
		    (other < 0 || other == own))
			annex_left_out(d, holder[own], v);
	}
}

/* `listed` says for each depot which district has it last. */
static void add_depots(struct districts *d, int i, int *listed)
{
	const struct instance *in = d->in;
	struct district *p = &d->part.at[i];
	int_vec named = {0};

	listed[in->depot] = i;
	for (const int *k = p->vehicle.at; k != END(p->vehicle); k++)
		if (k == p->vehicle.at || in->vehicle[*k].type != in->vehicle[k[-1]].type)
			list_named_nodes(&named, &in->type[in->vehicle[*k].type]);
	for (const int *v = named.at; v != END(named); v++)
		if (is_depot(in, *v) && listed[*v] != i) {
			listed[*v] = i;
			PUSH(p->node, *v);
		}
	free(named.at);
}

/* A type of any number goes to every district. */
void share_vehicles(struct districts *d, struct random *random)
{
	const struct instance *in = d->in;
	int *holder = filled(in->vehicles, -1), *listed = filled(in->n, -1);

	for (int r = 0; r < d->route.count; r++)
		holder[d->route.at[r].vehicle] = d->owner[r];
	deal_idle(d, holder, random);
	follow_vehicles(d, holder);
	for (int k = 0; k < in->vehicles; k++)
		if (in->type[in->vehicle[k].type].count)
			PUSH(d->part.at[holder[k]].vehicle, k);
		else
			for (struct district *p = d->part.at; p != END(d->part); p++)
				PUSH(p->vehicle, k);
	for (int i = 0; i < d->part.count; i++)
		add_depots(d, i, listed);
	free(listed);
	free(holder);
}

struct instance district_instance(const struct districts *d, int i)
{
	const struct district *p = &d->part.at[i];
	struct instance own =
	        is_plain(d->in)
	                ? instance_restrict(d->in, p->node.at, p->node.count)
	                : fleet_restrict(d->in, (struct int_list){p->node.at, p->node.count},
	                                 (struct int_list){p->vehicle.at, p->vehicle.count});

	if (p->allowed.count && d->in->fleet)
		own.fleet = p->allowed.fleet;
	return own;
}

/* Depots may be in several districts, so they have no index.  They come last in the list. */
static int own_node(const struct districts *d, const struct district *p, int v)
{
	if (!is_depot(d->in, v))
		return d->index[v];

	int i = v == d->in->depot ? 0 : p->node.count - 1;

	while (p->node.at[i] != v)
		i--;
	return i;
}

/* The list rises. */
static int own_vehicle(const struct district *p, int vehicle)
{
	int low = 0;

	for (int high = p->vehicle.count - 1; low < high;)
		if (p->vehicle.at[(low + high) / 2] < vehicle)
			low = (low + high) / 2 + 1;
		else
			high = (low + high) / 2;
	assert(p->vehicle.at[low] == vehicle);
	return low;
}

struct solution district_solution(const struct districts *d, int i, const struct instance *own,
                                  route_vec routes)
{
	const struct district *p = &d->part.at[i];
	struct route *inside = duplicate(routes.at, routes.count, sizeof *inside);

	for (struct route *r = inside; r < inside + routes.count; r++) {
		int *stop = duplicate(r->stop, r->count, sizeof *stop);

		for (int *v = stop; v < stop + r->count; v++)
			*v = own_node(d, p, *v);
		r->stop = stop;
		if (!is_plain(own)) {
			r->vehicle = own_vehicle(p, r->vehicle);
			r->type = own->vehicle[r->vehicle].type;
		}
	}

	struct solution s = solution_of_routes(own, inside, routes.count);

	for (int r = 0; r < routes.count; r++)
		free((int *)inside[r].stop);
	free(inside);
	return s;
}

/* A part is read as model/solution.h lays it out, since its instance may be gone. */
static struct solution join_plans(const struct districts *d, const struct solution *const *part)
{
	route_vec routes = {0};
	int_vec stops = {0};

	for (int k = 0; k < d->part.count; k++) {
		const struct district *p = &d->part.at[k];
		const int *about = part[k]->stop + part[k]->length;

		for (int i = 0; i < part[k]->length; i++)
			PUSH(stops, p->node.at[part[k]->stop[i]]);
		for (int r = 0, start = 0; r < part[k]->routes; r++, start = *about, about += 2)
			PUSH(routes, (struct route){d->in->vehicle[p->vehicle.at[about[1]]].type,
			                            -1, NULL, about[0] - start});
	}
	for (int r = 0, at = 0; r < routes.count; at += routes.at[r++].count)
		routes.at[r].stop = stops.at + at;

	struct solution s = solution_of_routes(d->in, routes.at, routes.count);

	free(routes.at);
	free(stops.at);
	return s;
}

struct solution join_districts(const struct districts *d, const struct solution *const *part)
{
	if (!is_plain(d->in))
		return join_plans(d, part);

	int *next = filled(d->in->n, 0);

	for (int k = 0; k < d->part.count; k++)
		for (int i = 0; i < part[k]->length; i++)
			next[d->part.at[k].node.at[part[k]->stop[i]]] =
			        d->part.at[k].node.at[stop_after(part[k], i)];

	struct solution s = solution_from_successors(d->in, next);

	free(next);
	return s;
}

struct districts single_district(const struct instance *in, const struct solution *s)
{
	struct districts d = districts_new(in, s);

	open_district(&d);
	for (int v = 0; v < s->length; v++)
		if (!is_depot(in, s->stop[v]))
			annex(&d, s->stop[v]);
	return d;
}

void leave_district(const struct districts *d, solution_vec *list)
{
	for (struct solution *s = list->at; s != END(*list); s++) {
		struct solution whole = join_districts(d, (const struct solution *[]){s});

		free(s->stop);
		*s = whole;
	}
}
