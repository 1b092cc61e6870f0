#include "vrp/sisr/rings.h"

/* Gives the route this index among the slots. */
static void move_slot(struct routes *r, int route, int place)
{
	int other = r->slot[place];

	r->slot[r->route[other].place = r->route[route].place] = other;
	r->slot[r->route[route].place = place] = route;
}

static void connect(struct routes *r, int a, int b)
{
	int64_t leg = edge_cost(r->in, r->stop[a].node, r->stop[b].node);

	r->cost += leg - r->stop[a].leg;
	r->stop[a].leg = leg;
	r->stop[a].after = b;
	r->stop[b].before = a;
}

static void add_load(struct routes *r, struct route *route, int64_t load)
{
	r->overload += excess(r, route->load + load) - excess(r, route->load);
	route->load += load;
}

static void unlink_stop(struct routes *r, int v)
{
	struct stop *s = &r->stop[v];

	connect(r, s->before, s->after);
	add_load(r, &r->route[s->route], -r->in->demand[v]);
	if (!--r->route[s->route].size)
		move_slot(r, s->route, --r->used);
	r->cost -= s->leg;
	s->leg = 0;
	s->route = -1;
}

static void link_stop(struct routes *r, int v, int anchor)
{
	int route = r->stop[v].route = r->stop[anchor].route;

	connect(r, v, r->stop[anchor].after);
	connect(r, anchor, v);
	add_load(r, &r->route[route], r->in->demand[v]);
	if (!r->route[route].size++)
		move_slot(r, route, r->used++);
}

void take_out(struct routes *r, int v)
{
	PUSH(r->journal, (struct edit){v, r->stop[v].before});
	unlink_stop(r, v);
}

void put_after(struct routes *r, int v, int anchor)
{
	PUSH(r->journal, (struct edit){v, -1});
	link_stop(r, v, anchor);
}

void routes_undo(struct routes *r, int keep)
{
	while (r->journal.count > keep) {
		struct edit e = r->journal.at[--r->journal.count];

		if (e.anchor < 0)
			unlink_stop(r, e.stop);
		else
			link_stop(r, e.stop, e.anchor);
	}
}

struct routes routes_new(const struct instance *in, const struct solution *s)
{
	int n = in->n;
	struct routes r = {.in = in};

	NEW(r.stop, 2 * (size_t)n);
	NEW(r.route, n);
	NEW(r.slot, n);
	for (int i = 0; i < n; i++) {
		r.stop[i] = (struct stop){.route = -1, .node = i};
		r.stop[n + i] = (struct stop){n + i, n + i, i, in->depot, 0};
		r.slot[i] = r.route[i].place = i;
	}
	for (int i = 1; i < s->length; i++)
		if (s->stop[i] != in->depot)
			link_stop(&r, s->stop[i],
			          s->stop[i - 1] == in->depot ? n + r.used : s->stop[i - 1]);
	return r;
}

struct routes routes_clone(const struct routes *r)
{
	struct routes copy = *r;
	size_t n = r->in->n;

	copy.stop = duplicate(r->stop, 2 * n, sizeof *r->stop);
	copy.route = duplicate(r->route, n, sizeof *r->route);
	copy.slot = duplicate(r->slot, n, sizeof *r->slot);
	copy.journal.room = r->journal.count;
	copy.journal.at = duplicate(r->journal.at, r->journal.count, sizeof *r->journal.at);
	return copy;
}

void routes_free(struct routes *r)
{
	free(r->stop);
	free(r->route);
	free(r->slot);
	free(r->journal.at);
}

struct solution routes_solution(const struct routes *r)
{
	struct pair *next = empty_pairs(r->in->n);

	for (int v = 0; v < r->in->n; v++)
		next[v] = (struct pair){
		        {r->stop[r->stop[v].before].node, r->stop[r->stop[v].after].node}};

	struct solution s = solution_from_pairs(r->in, next);

	free(next);
	return s;
}
