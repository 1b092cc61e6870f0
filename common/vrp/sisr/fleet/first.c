/*
 * Cheapest insertion gives a good plan, but a stop costs it time for each stop of its route and
 * for each vehicle type.  In haste a stop is tried only near the ends of a few routes, and with a
 * few idle vehicles.  The stops then come in an order in which that does well.
 */
#include "vrp/sisr/fleet/first.h"

#include "base/bits.h"
#include "rules/check.h"
#include "vrp/sisr/fleet/insert.h"
#include "vrp/sisr/fleet/routes.h"
#include "vrp/sisr/fleet/tasks.h"
#include "vrp/sisr/scale.h"

/* A first plan takes no excess, but would rather pay any price than leave out a stop. */
#define FIRST_ABSENCE 1e3

/* Of the time, for cheapest insertion. */
#define INSERTION_SHARE 0.6

enum {
	NEGLIGIBLE_WORK = 200000, /* is done even when time is up; see out_of_time() */
	RECENT_ROUTES = 16,
	DISTRICT_ROUTES = 8, /* under windows, the stops of so many are taken in order of time */
	UNWALKED_PART = 4,   /* a route is walked whenever it has grown by one part in so many */
	GRID = 1 << 15,
};

/* The far ones first, each followed by a chain of near ones that are left out too. */
static int_vec chained_order(const struct linked_routes *r)
{
	const struct fleet_facts *f = r->fleet->facts;
	const struct neighbours *near = &r->cache->near;
	struct keyed *far = allocate(f->movable.count, sizeof *far);
	bool *awaits = allocate(r->in->n, sizeof *awaits);
	int_vec order = {0};

	for (int i = 0; i < f->movable.count; i++) {
		int v = f->movable.at[i];

		far[i] = (struct keyed){-f->lone[v], v};
		awaits[v] = r->stop[v].route == LEFT_OUT && leads(f, v);
	}
	sort_keyed(far, f->movable.count);
	for (int i = 0; i < f->movable.count; i++)
		for (int v = far[i].item; awaits[v];) {
			const struct keyed *next = neighbours_of(near, v);

			PUSH(order, v);
			awaits[v] = false;
			for (int k = 0; k < near->each && !awaits[v]; k++)
				v = next[k].item;
		}
	free(awaits);
	free(far);
	return order;
}

/* How far along Hilbert's curve a cell of the grid is. */
static int64_t along_curve(int x, int y)
{
	int64_t along = 0;

	for (int half = GRID / 2; half; half /= 2) {
		bool right = x & half, up = y & half;

		along = 4 * along + (right ? 3 - up : up);
		if (right && !up)
			x = ~x, y = ~y;
		if (!up)
			SWAP(int, x, y);
	}
	return along;
}

/* All nodes, along that curve. */
static int *curved_nodes(const struct instance *in)
{
	struct keyed *order = allocate(in->n, sizeof *order);
	double left = HUGE_VAL, bottom = HUGE_VAL, side = 0;

	for (const struct point *p = in->point; p < in->point + in->n; p++)
		left = fmin(left, p->x), bottom = fmin(bottom, p->y);
	for (const struct point *p = in->point; p < in->point + in->n; p++)
		side = fmax(side, fmax(p->x - left, p->y - bottom));
	side = side ? side : 1;
	for (int v = 0; v < in->n; v++)
		order[v] = (struct keyed){
		        along_curve((int)((in->point[v].x - left) / side * (GRID - 1)),
		                    (int)((in->point[v].y - bottom) / side * (GRID - 1))),
		        v};
	return sorted_items(order, in->n);
}

/* The stops along the curve.  It lines up the types too, by where they set out. */
static int_vec curved_order(const struct fleet_facts *f, struct open_routes *open)
{
	const struct instance *in = f->in;
	int *node = curved_nodes(in), *rank = filled(in->n, 0);
	struct keyed *type = allocate(in->types, sizeof *type);
	int_vec order = {0};

	for (int i = 0; i < in->n; i++)
		rank[node[i]] = i;
	for (int t = 0; t < in->types; t++)
		type[t] = (struct keyed){f->type[t].origin == NOWHERE ? 0 : rank[f->type[t].origin],
		                         t};
	sort_keyed(type, in->types);
	open->place = rank;
	for (int i = 0, t = 0; i < in->n; i++) {
		while (t + 1 < in->types && type[t].key < i)
			t++;
		open->place[node[i]] = t;
		if (!is_depot(in, node[i]) && f->carrier[node[i]] < 0 && leads(f, node[i]))
			PUSH(order, node[i]);
	}
	open->lined_up = sorted_items(type, in->types);
	free(node);
	return order;
}

/* Sorts by the middles of the windows, but only roughly, so that neighbours stay together. */
static void sort_by_time(const struct fleet_facts *f, int *stop, int count)
{
	struct keyed *order = allocate(count, sizeof *order);
	int64_t last = 0;
	double width = 0;

	for (int i = 0; i < count; i++) {
		struct time_window w = f->window[stop[i]];

		last = MAX(last, w.latest < FOREVER ? w.latest : w.earliest);
	}
	for (int i = 0; i < count; i++)
		width += (double)(MIN(f->window[stop[i]].latest, last) -
		                  f->window[stop[i]].earliest);
	for (int i = 0; i < count; i++) {
		struct time_window w = f->window[stop[i]];

		order[i] = (struct keyed){(w.earliest + MIN(w.latest, last)) /
		                                  ((int64_t)(width / count / 2) + 1),
		                          stop[i]};
	}
	sort_keyed(order, count);
	for (int i = 0; i < count; i++)
		stop[i] = order[i].item;
	free(order);
}

static int_vec hasty_order(const struct linked_routes *r, struct open_routes *open)
{
	const struct fleet_facts *f = r->fleet->facts;
	int_vec order = r->in->point ? curved_order(f, open) : chained_order(r);
	int64_t routes = 0;

	for (int t = 0; t < r->in->types; t++)
		routes += f->type[t].most;
	routes = r->in->fleet ? MIN(routes, r->in->fleet) : routes;

	int district = DISTRICT_ROUTES * (int)MAX(r->in->n / MAX(routes, 1), HASTY_REACH);

	for (int i = 0; i < order.count && r->in->window; i += district)
		sort_by_time(f, order.at + i, MIN(district, order.count - i));
	return order;
}

struct haste {
	struct ruin *ruin;
	bool all;
	struct open_routes open;
	int *unwalked; /* by route: the stops that have come since its last walk */
};

/* Makes it the first of the recent routes. */
static void note_route(struct haste *h, int route)
{
	int_vec *recent = &h->open.recent;
	int i = 0, most = RECENT_ROUTES * count_bits(h->ruin->routes.fleet->facts->days);

	while (i < recent->count && recent->at[i] != route)
		i++;
	if (i == recent->count && i < most)
		PUSH(*recent, route);
	memmove(recent->at + 1, recent->at, MIN(i, most - 1) * sizeof *recent->at);
	recent->at[0] = h->open.of_type[h->ruin->routes.fleet->route[route].type] = route;
}

static void drop_last(struct linked_routes *r, int route)
{
	int v = r->stop[depot_stop(r, route)].before, partner = r->fleet->facts->partner[v], taken;

	if (task_of(r->in, v)) {
		drop_task(r, task_of(r->in, v));
		return;
	}
	take_run(r, v, 1, &taken);
	if (partner >= 0)
		take_run(r, partner, 1, &taken);
	set_absence(r, v, LEFT_OUT);
}

/* If the walk finds a fault that segments miss, the route loses its last stops, and is closed. */
static void walk_route(struct haste *h, int route)
{
	struct linked_routes *r = &h->ruin->routes;

	r->fleet->hasty = false;
	unprice(r, route);
	reprice(r);
	for (int cut = 1; is_faulty(r->fleet->route[route].share); cut *= 2) {
		for (int i = 0; i < cut && r->route[route].size; i++)
			drop_last(r, route);
		reprice(r);
		h->open.is_closed[route] = r->route[route].size;
	}
	linked_keep(r);
	r->fleet->hasty = true;
	h->unwalked[route] = 0;
}

static void take_in_haste(struct haste *h, int v)
{
	struct linked_routes *r = &h->ruin->routes;
	const struct task *task = task_of(r->in, v);
	bool is_new = r->stop[v].route == LEFT_OUT;

	if (is_new)
		insert_left_out(h->ruin, v, (struct care){h->all ? GENEROUS : THOROUGH, &h->open});
	for (int i = 0; i < (task && is_new ? task->node.count : 1); i++) {
		int route = r->stop[task && is_new ? task->node.at[i] : v].route;

		if (route < 0)
			continue;
		note_route(h, route);
		if (is_new && type_of(r, route)->needs_walk && !is_walked(r, route) &&
		    ++h->unwalked[route] * UNWALKED_PART >= r->route[route].size)
			walk_route(h, route);
	}
}

/* Stops with one vehicle or a high priority have the first choice, and backhauls the last. */
enum turn { URGENT, ORDINARY, LAST, TURNS };

static enum turn turn_of(const struct fleet_facts *f, int v, double mean_priority)
{
	if (f->has_backhauls && f->call[v] == BACKHAUL)
		return LAST;
	return f->in->stop[v].vehicle >= 0 || f->in->stop[v].partner != f->partner[v] ||
	                       (double)shortfall_of(f->in, v).priority > mean_priority
	               ? URGENT
	               : ORDINARY;
}

/* Each turn tries again those that the turns before have left out. */
static void insert_in_haste(struct ruin *ruin, bool all)
{
	struct linked_routes *r = &ruin->routes;
	const struct instance *in = r->in;
	struct haste h = {ruin, all, {.of_type = filled(in->types, -1)}, filled(in->n, 0)};
	int_vec order = hasty_order(r, &h.open);
	struct keyed *by_lock = allocate(order.count, sizeof *by_lock);
	double mean_priority = 0;

	NEW(h.open.is_closed, in->n);
	for (int i = 0; i < order.count; i++) {
		by_lock[i] = (struct keyed){in->stop[order.at[i]].lock, order.at[i]};
		mean_priority += (double)shortfall_of(in, order.at[i]).priority / order.count;
	}
	sort_keyed(by_lock, order.count);
	for (int i = 0; i < r->used; i++)
		note_route(&h, r->slot[i]);
	r->fleet->hasty = true;
	for (enum turn turn = URGENT; turn < TURNS; turn++) {
		for (int i = 0; i < order.count; i++)
			if (turn_of(r->fleet->facts, by_lock[i].item, mean_priority) <= turn)
				take_in_haste(&h, by_lock[i].item);
		for (int route = 0; route < in->n; route++)
			if (h.unwalked[route])
				walk_route(&h, route);
	}
	free(h.open.recent.at);
	free(h.open.of_type);
	free(h.open.is_closed);
	free(h.open.lined_up);
	free(h.open.place);
	free(h.unwalked);
	free(by_lock);
	free(order.at);
}

/* False if the deadline cuts it short. */
static bool insert_with_care(struct ruin *r, bool all, const struct deadline *deadline)
{
	struct deadline share = deadline_share(deadline, INSERTION_SHARE);
	int_vec order = chained_order(&r->routes);

	r->deadline = &share;
	r->unclocked = -NEGLIGIBLE_WORK;
	for (int i = 0; i < order.count && !out_of_time(r, insertion_work(r)); i++)
		if (r->routes.stop[order.at[i]].route == LEFT_OUT)
			insert_left_out(r, order.at[i], (struct care){all ? GENEROUS : THOROUGH});
	free(order.at);

	bool done = !r->is_late;

	r->deadline = NULL;
	r->is_late = false;
	return done;
}

/* With care as long as the deadline allows, or not at all without one; and then in haste. */
static struct solution build(const struct distance_cache *t, const struct solution *known,
                             const struct deadline *deadline, bool *hurried)
{
	struct solution none = solution_of_routes(t->in, NULL, 0);
	double absence = FIRST_ABSENCE * first_absence_price(t->facts), excess = absence * absence;
	struct ruin r = {.routes = linked_new(t, known ? known : &none),
	                 .price = {excess, excess, excess, 0, absence}};

	if ((*hurried = !deadline || !insert_with_care(&r, !known, deadline)))
		insert_in_haste(&r, !known);

	struct solution s = linked_solution(&r.routes);

	ruin_free(&r);
	free(none.stop);
	return s;
}

/* Stops that were placed with care may block the ends of their routes, so haste alone may win. */
struct solution first_plan(const struct distance_cache *t, const struct solution *known,
                           const struct deadline *deadline)
{
	bool careful = t->near.row, hurried;
	struct fault unused;
	struct solution s = build(t, known, careful ? deadline : NULL, &hurried);

	if (careful && hurried && s.shortfall.stops)
		keep_better(&s, build(t, known, NULL, &hurried));

	/* Insertion knows nothing of the balance, which a stop that pays its way may spoil. */
	if (known && t->in->balance && solution_check(t->in, known, &unused) &&
	    fits_fleet(t->in, known))
		keep_better(&s, solution_copy(known));
	return s;
}
