#include "vrp/sisr/fleet/company.h"

#include "base/sets.h"

static void join_rings(int *set, int *next, int a, int b)
{
	if (b >= 0 && unite(set, set_of(set, a), set_of(set, b)))
		SWAP(int, next[a], next[b]);
}

int *find_companies(const struct instance *in)
{
	int *set = filled(in->n, -1), *next = numbered(in->n);
	bool any = false;

	for (int v = 0; v < in->n; v++) {
		join_rings(set, next, v, in->stop[v].mate);
		join_rings(set, next, v, in->stop[v].after);
	}
	for (int v = 0; v < in->n; v++)
		if (next[v] != v) {
			join_rings(set, next, v, in->stop[v].partner);
			any = true;
		}
	free(set);
	if (any)
		return next;
	free(next);
	return NULL;
}

int route_of_company(const struct linked_routes *r, int v)
{
	const int *next = r->fleet->facts->company;

	for (int w = next[v]; w != v; w = next[w])
		if (r->stop[w].route >= 0)
			return r->stop[w].route;
	return -1;
}

bool may_join(const struct linked_routes *r, int v, int route)
{
	const struct fleet_facts *f = r->fleet->facts;
	const struct stop *stop = &r->in->stop[v];

	for (int w = f->company[v]; w != v; w = f->company[w]) {
		int its = r->stop[w].route;

		if (its >= 0 ? its != route
		             : its == LEFT_OUT && (w == stop->mate || w == stop->after))
			return false;
		if (f->carrier[w] >= 0 && !is_depot(r->in, w) &&
		    f->carrier[w] != r->fleet->route[route].type)
			return false;
	}
	return true;
}

bool is_in_order(const struct fleet_routes *fr)
{
	const struct stop *stop = fr->facts->in->stop;
	const int *end = END(fr->list);
	int goods = 0;

	for (const int *v = fr->list.at; v != end; v++) {
		int own = stop[*v].goods, later = (int)(end - v);

		if ((own && goods && own != goods) ||
		    (stop[*v].after >= 0 && position_in(v, later, stop[*v].after) < later))
			return false;
		goods = own ? own : goods;
		if (stop[*v].kind == STOP_DEPOT) {
			int kept = goods_on_board(
			        fr->facts->in,
			        (struct route){.stop = fr->list.at, .count = fr->list.count},
			        (int)(v - fr->list.at));

			goods = kept < 0 ? 0 : stop[kept].goods;
		}
	}
	return true;
}

void remove_companies(struct ruin *r)
{
	const int *next = r->routes.fleet->facts->company;

	for (int i = 0, count = r->absent.count; i < count; i++)
		for (int v = r->absent.at[i], w = next[v]; w != v; w = next[w])
			if (r->routes.stop[w].route >= 0)
				remove_run(r, w, 1);
}

void call_up_company(struct ruin *r, int v)
{
	const struct fleet_facts *f = r->routes.fleet->facts;
	int w = v;

	do
		if (r->routes.stop[w].route == LEFT_OUT) {
			set_absence(&r->routes, w, ABSENT);
			PUSH(r->absent, leads(f, w) ? w : f->partner[w]);
		}
	while (f->company && (w = f->company[w]) != v);
}
