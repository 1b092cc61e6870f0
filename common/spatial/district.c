#include "spatial/district.h"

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

	list_routes(&d.route, in, s);
	for (int r = 0; r < d.route.count; r++)
		for (int i = 0; i < d.route.at[r].count; i++)
			if (!is_depot(in, d.route.at[r].stop[i]))
				d.group[d.route.at[r].stop[i]] = r;
	for (int v = 0, groups = d.route.count; v < in->n && !is_plain(in); v++) {
		if (d.group[v] >= 0 || is_depot(in, v))
			continue;
		if (in->stop[v].partner >= 0)
			d.group[in->stop[v].partner] = groups;
		d.group[v] = groups++;
	}
	return d;
}

void districts_free(struct districts *d)
{
	for (struct district *p = d->part.at; p != END(d->part); p++) {
		free(p->node.at);
		free(p->route.at);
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

static void add_stop(struct districts *d, struct district *p, int v)
{
	if (v < 0 || d->group[v] < 0)
		return;
	d->index[v] = p->node.count;
	PUSH(p->node, v);
}

void annex(struct districts *d, int v)
{
	struct district *p = END(d->part) - 1;

	if (owner_of(d, v) >= 0)
		return;
	d->owner[d->group[v]] = d->part.count - 1;
	if (is_served(d, v)) {
		struct route route = d->route.at[d->group[v]];

		PUSH(p->route, route);
		for (int i = 0; i < route.count; i++)
			add_stop(d, p, route.stop[i]);
	} else {
		add_stop(d, p, v);
		add_stop(d, p, d->in->stop[v].partner);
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

struct instance district_instance(const struct districts *d, int i)
{
	const struct district *p = &d->part.at[i];
	struct instance own = instance_restrict(d->in, p->node.at, p->node.count);

	if (p->allowed.count && d->in->fleet)
		own.fleet = p->allowed.fleet;
	return own;
}

struct solution district_solution(const struct districts *d, const struct instance *own,
                                  route_vec routes)
{
	int_vec stops = {0};

	for (const struct route *r = routes.at; r != END(routes); r++)
		for (int i = -1; i < r->count; i++)
			PUSH(stops, i < 0 ? own->depot : d->index[r->stop[i]]);
	return solution_of(own, stops.at, stops.count);
}

struct solution join_districts(const struct districts *d, const struct solution *const *part)
{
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
