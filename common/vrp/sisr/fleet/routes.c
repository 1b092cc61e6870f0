#include "vrp/sisr/fleet/routes.h"

/* A unit of priority outweighs this many stops, which is more than one step ever trades. */
#define PRIORITY_WEIGHT 8.0

static struct fleet_route *touch(struct linked_routes *r, int route)
{
	struct fleet_routes *fr = r->fleet;
	struct fleet_route *state = &fr->route[route];

	if (!r->route[route].touched) {
		PUSH(fr->old_route, *state);
		state->arrays = fr->unused.count ? fr->unused.at[--fr->unused.count]
		                                 : arrays_new(fr->facts);
		state->arrays->stale = true;
		edit_route(r, route);
	}
	return state;
}

void unprice(struct linked_routes *r, int route)
{
	struct fleet_route *state = touch(r, route);

	state->arrays->stale = state->unpriced = true;
}

/* Forgets the heads from one stop on, and the tails up to another. */
static inline void forget(const struct linked_routes *r, int heads, int tails)
{
	unsigned char *known = r->fleet->known;

	for (; is_customer(r, heads) && known[heads] & KNOWN_HEAD; heads = r->stop[heads].after)
		known[heads] &= ~KNOWN_HEAD;
	for (; is_customer(r, tails) && known[tails] & KNOWN_TAIL; tails = r->stop[tails].before)
		known[tails] &= ~KNOWN_TAIL;
}

/* Forgets all that depends on the leg after a stop.  A tail has its first stop's setup. */
static void forget_leg(const struct linked_routes *r, int stop)
{
	int next = r->stop[stop].after;

	forget(r, next, r->fleet->facts->has_setups && is_customer(r, next) ? next : stop);
}

static void forget_route(const struct linked_routes *r, int route)
{
	forget(r, r->stop[depot_stop(r, route)].after, r->stop[depot_stop(r, route)].before);
}

static void count_vehicle(struct fleet_routes *fr, int type, int by)
{
	fr->in_use[type] += by;
	fr->opened += fr->facts->type[type].type->begun.count ? 0 : by;
}

static void resize(struct linked_routes *r, int route, int by)
{
	int *size = &r->route[route].size;

	unprice(r, route);
	count_vehicle(r->fleet, r->fleet->route[route].type, (*size + by > 0) - (*size > 0));
	*size += by;
	r->fleet->served += by;
	seat_route(r, route);
}

void set_reload(struct linked_routes *r, int stop, int depot)
{
	struct fleet_routes *fr = r->fleet;

	if (fr->reload[stop] == depot)
		return;
	PUSH(fr->old_reload, (struct saved_reload){stop, fr->reload[stop]});
	fr->reload[stop] = depot;
	if (edit_stop(r, stop)->route >= 0) {
		forget_leg(r, stop);
		unprice(r, r->stop[stop].route);
	}
}

/* A reload among the stops taken stays in their place, unless that would make a trip empty. */
void fleet_take_run(struct linked_routes *r, int v, int count, int *taken)
{
	const int *reload = r->fleet->reload;
	int route = r->stop[v].route, from = r->stop[v].before, depot = reload[from];

	forget_leg(r, from);
	for (int i = 0; i < count; i++, v = r->stop[v].after) {
		assert(is_customer(r, v) && r->stop[v].route == route);
		edit_stop(r, taken[i] = v)->route = ABSENT;
		depot = MAX(depot, reload[v]);
	}
	forget_leg(r, taken[count - 1]);
	edit_stop(r, v)->before = from;
	edit_stop(r, from)->after = v;
	resize(r, route, -count);
	r->fleet->route[route].seam = from;
	set_reload(r, from,
	           is_customer(r, v) &&
	                           (is_customer(r, from) || type_of(r, route)->type->begun.count)
	                   ? depot
	                   : NOWHERE);
}

void fleet_put_run(struct linked_routes *r, int anchor, const int *stop, int count)
{
	int route = r->stop[anchor].route, to = r->stop[anchor].after;
	struct link *last = edit_stop(r, anchor);

	forget_leg(r, anchor);
	for (int i = 0; i < count; anchor = stop[i++]) {
		last->after = stop[i];
		last = edit_stop(r, stop[i]);
		assert(last->route == ABSENT);
		last->route = route;
		last->before = anchor;
	}
	last->after = to;
	edit_stop(r, to)->before = anchor;
	resize(r, route, count);
	r->fleet->route[route].seam = anchor;
}

/* An empty route has the start and the end of its type's own. */
static void copy_ends(struct linked_routes *r, int route)
{
	struct fleet_routes *fr = r->fleet;
	int model = depot_stop(r, empty_route(r, fr->route[route].type));

	memcpy(head_at(fr, depot_stop(r, route)), head_at(fr, model), fr->size);
	memcpy(tail_at(fr, depot_stop(r, route)), tail_at(fr, model), fr->size);
}

void assign_type(struct linked_routes *r, int route, int type)
{
	struct fleet_route *state = touch(r, route);

	count_vehicle(r->fleet, state->type, -(r->route[route].size > 0));
	count_vehicle(r->fleet, state->type = type, r->route[route].size > 0);
}

void set_type(struct linked_routes *r, int route, int type)
{
	if (r->fleet->route[route].type == type)
		return;
	assign_type(r, route, type);
	unprice(r, route);
	forget_route(r, route);
	copy_ends(r, route);
}

static void add_left_out(struct linked_routes *r, int v, int sign)
{
	struct shortfall its = shortfall_of(r->in, v);

	r->sum.cost += sign * penalty_of(r->in, v);
	r->sum.shortfall.priority += sign * its.priority;
	r->sum.shortfall.stops += sign * its.stops;
	r->sum.left_out += sign;
	r->sum.unserved += sign * !is_optional(r->fleet->facts, v);
	r->sum.missed += sign * r->fleet->urgency[v];
}

void set_absence(struct linked_routes *r, int v, int state)
{
	int both[] = {v, r->fleet->facts->partner[v]};

	for (int i = 0; i < 2 && both[i] >= 0; i++) {
		int was = r->stop[both[i]].route;

		assert(was < 0 && was != UNMOVABLE);
		edit_stop(r, both[i])->route = state;
		if ((state == LEFT_OUT) != (was == LEFT_OUT))
			add_left_out(r, both[i], state == LEFT_OUT ? 1 : -1);
	}
}

/* Returns what it was. */
static int64_t write_share(const struct fleet_facts *f, int v, int64_t load)
{
	struct load_segment *own = &f->load[(size_t)v * f->loads + split_kind(f->in, v)];
	int64_t was = own->delivery;

	own->delivery = own->peak = load;
	return was;
}

void set_share(struct linked_routes *r, int v, int64_t load)
{
	assert(r->stop[v].route < 0);
	PUSH(r->fleet->old_share, (struct saved_share){v, write_share(r->fleet->facts, v, load)});
}

void fleet_keep(struct linked_routes *r)
{
	struct fleet_routes *fr = r->fleet;

	assert(!fr->deferral);
	for (int i = 0; i < fr->old_route.count; i++)
		if (fr->old_route.at[i].arrays)
			PUSH(fr->unused, fr->old_route.at[i].arrays);
	fr->old_route.count = fr->old_reload.count = fr->old_share.count = 0;
}

/*
 * A segment that holds no edited stop is the same before and after the change.  The others are
 * forgotten while the links are still those by which they were made.
 */
void fleet_undo(struct linked_routes *r)
{
	struct fleet_routes *fr = r->fleet;

	for (int i = fr->old_reload.count - 1; i >= 0; i--) {
		fr->reload[fr->old_reload.at[i].stop] = fr->old_reload.at[i].was;
		if (r->stop[fr->old_reload.at[i].stop].route >= 0)
			forget_leg(r, fr->old_reload.at[i].stop);
	}
	for (int i = fr->old_share.count - 1; i >= 0; i--)
		write_share(fr->facts, fr->old_share.at[i].stop, fr->old_share.at[i].was);
	for (const struct saved_stop *s = r->old_stop.at; s != END(r->old_stop); s++)
		forget(r, s->index, s->index);
	for (int i = 0; i < r->old_route.count; i++) {
		int route = r->old_route.at[i].index, type = fr->route[route].type;

		count_vehicle(fr, type, -(r->route[route].size > 0));
		fr->served += r->old_route.at[i].was.size - r->route[route].size;
		SWAP(struct fleet_route, fr->route[route], fr->old_route.at[i]);
		count_vehicle(fr, fr->route[route].type, r->old_route.at[i].was.size > 0);
		if (type != fr->route[route].type) {
			forget_route(r, route);
			copy_ends(r, route);
		}
	}
	fr->deferral = DEFER_NONE;
	fleet_keep(r);
}

static double usual_urgency(const struct fleet_facts *f, int v)
{
	struct shortfall its = shortfall_of(f->in, v);

	return (double)its.stops + PRIORITY_WEIGHT * (double)its.priority / f->priority_unit;
}

void fleet_routes_new(struct linked_routes *r, const struct fleet_facts *f)
{
	const struct instance *in = r->in;
	struct fleet_routes *fr = NEW(r->fleet, 1);
	double highest = 1;
	size_t stops = 2 * (size_t)in->n + in->types;

	if (f->has_splits) {
		struct fleet_facts *own = duplicate(f, 1, sizeof *f);

		own->load = duplicate(f->load, (size_t)in->n * f->loads, sizeof *f->load);
		f = own;
	}
	*fr = (struct fleet_routes){.facts = f,
	                            .reload = filled(stops, NOWHERE),
	                            .in_use = filled(in->types, 0),
	                            .spare = f->spare,
	                            .target = FOREVER,
	                            .heads = allocate(stops, segment_size(f)),
	                            .tails = allocate(stops + SCRATCH_SEGMENTS, segment_size(f)),
	                            .size = segment_size(f)};
	NEW(fr->route, fr->routes = in->n + in->types);
	NEW(fr->urgency, in->n);
	NEW(fr->index, in->n);
	NEW(fr->call_of, in->n);
	NEW(fr->known, stops);
	memset(fr->known + in->n, KNOWN_HEAD | KNOWN_TAIL, stops - in->n);
	for (int t = 0; t < in->types; t++)
		make_ends(r, &f->type[t]);
	for (int i = 0; i < in->n; i++) {
		fr->route[i].type = 0;
		fr->route[i].seam = depot_stop(r, i);
		copy_ends(r, i);
		r->stop[i].route = UNMOVABLE;
	}
	for (const int *v = f->movable.at; v != END(f->movable); v++) {
		r->stop[*v].route = ABSENT;
		fr->urgency[*v] = usual_urgency(f, *v);
		highest = MAX(highest, fr->urgency[*v]);
	}
	for (const int *v = f->movable.at; v != END(f->movable); v++)
		if (in->stop[*v].partner != f->partner[*v]) /* it is on board */
			fr->urgency[*v] = PRIORITY_WEIGHT * highest;
}

void fleet_routes_free(struct fleet_routes *fr)
{
	if (!fr)
		return;
	assert(!fr->old_route.count);
	for (int i = 0; i < fr->routes; i++)
		arrays_free(fr->route[i].arrays);
	for (int i = 0; i < fr->unused.count; i++)
		arrays_free(fr->unused.at[i]);
	if (fr->facts->has_splits) {
		free(fr->facts->load);
		free((void *)fr->facts);
	}
	free(fr->old_share.at);
	free(fr->unused.at);
	free(fr->route);
	free(fr->reload);
	free(fr->in_use);
	free(fr->urgency);
	free(fr->heads);
	free(fr->index);
	free(fr->call_of);
	free(fr->calls.at);
	free(fr->known);
	free(fr->tails);
	free(fr->list.at);
	free(fr->old_route.at);
	free(fr->old_reload.at);
	free(fr);
}
