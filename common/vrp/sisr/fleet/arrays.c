#include "vrp/sisr/fleet/arrays.h"

#include "base/vectors.h"
#include "vrp/sisr/fleet/routes.h"

struct route_arrays *arrays_new(const struct fleet_facts *f)
{
	return allocate(1, sizeof(struct route_arrays) + f->loads * sizeof(struct load_segment));
}

void arrays_free(struct route_arrays *a)
{
	if (!a)
		return;
	free(a->node);
	free(a->leg);
	free(a);
}

/* What they held is lost.  What lies past the end is always some node, and some number. */
static void make_room(struct route_arrays *a, int positions)
{
	size_t room = a->room = 2 * positions + 2 * LANES;

	free(a->node);
	free(a->leg);
	NEW(a->node, room);
	NEW(a->leg, 7 * room);
	a->drive = a->leg + room;
	a->ready = a->drive + room;
	a->latest = a->ready + room;
	a->least = a->latest + room;
	a->later = a->least + room;
	a->onward = a->later + room;
}

static inline bool is_irregular(const struct fleet_facts *f)
{
	return has_rare_rules(f) || f->roads;
}

static SPECIALISED void set_leg(const struct fleet_routes *fr, const struct type_facts *t,
                                struct route_arrays *a, int i, bool rare)
{
	const struct fleet_facts *f = fr->facts;
	int from = a->node[i], to = a->node[i + 1];

	if (!rare) {
		a->leg[i] = (float)weights_out(f, from)[to];
		a->drive[i] = a->leg[i] * t->pace;
		return;
	}

	int reload = fr->reload[anchor_at(a, i)];
	int next = reload == NOWHERE ? to : reload;
	struct rough_leg leg = roughly(f, t, fleet_leg(f, t, from, next), from, next);

	if (reload != NOWHERE) {
		struct rough_leg on = roughly(f, t, fleet_leg(f, t, reload, to), reload, to);

		leg.value += on.value;
		leg.time += (float)t->type->reload_time + on.time;
		from = reload;
	}
	if (f->has_setups && i + 1 < a->count)
		leg.time += (float)setup_time(f->in, t->type, from, to);
	a->leg[i] = leg.value;
	a->drive[i] = leg.time;
}

/*
 * Sets the clocks of the positions from `from` to `to`, and goes on outwards.  A clock depends on
 * its one neighbour alone, so the first that stays as it was ends the walk.
 */
static void set_clocks(const struct fleet_facts *f, const struct type_facts *t,
                       struct route_arrays *a, int from, int to)
{
	float time = a->ready[from];

	for (int i = from + 1; i < a->count; i++) {
		int v = a->node[i];

		time = rough_ready(f->rough[v], (float)t->service[v], time + a->drive[i - 1]);
		if (i > to && time == a->ready[i])
			break;
		a->ready[i] = time;
	}
	time = a->latest[to];
	for (int i = to; i > 0; i--) {
		struct rough_window w = f->rough[a->node[i]];

		time -= a->drive[i] + (float)t->service[a->node[i]];
		time = CLAMP(time, w.open, w.close);
		if (i <= from && time == a->latest[i - 1])
			break;
		a->latest[i - 1] = time;
	}
}

/* A stop is not left before the goods for it and for those before it could have come there. */
static void await_goods(const struct fleet_routes *fr, const struct type_facts *t,
                        struct route_arrays *a)
{
	const struct fleet_facts *f = fr->facts;
	float release = 0, busy = 0;

	for (int i = 1; i < a->count; i++) {
		int v = a->node[i], reload = fr->reload[anchor_at(a, i - 1)];
		float arrival = a->ready[i - 1] + a->drive[i - 1];

		if (reload != NOWHERE)
			release = 0, busy = (float)fleet_leg(f, t, reload, v).time;
		else
			busy += a->drive[i - 1];
		release = MAX(release, (float)release_of(f->in, t->type, v));
		a->ready[i] = rough_ready(f->rough[v], (float)t->service[v],
		                          MAX(arrival, release + busy));
		busy += (float)t->service[v];
	}
}

void list_arrays(const struct linked_routes *r, int route)
{
	const struct fleet_routes *fr = r->fleet;
	const struct fleet_facts *f = fr->facts;
	const struct type_facts *t = type_of(r, route);
	struct route_arrays *a = fr->route[route].arrays;
	int size = r->route[route].size, stop = depot_stop(r, route);

	a->count = (fr->hasty ? MIN(size, HASTY_REACH) : size) + 1;
	if (a->count + LANES >= a->room)
		make_room(a, a->count);
	for (int i = a->count - 1; i >= 0; i--)
		a->node[i] = stop = r->stop[stop].before;
	a->first = stop;
	a->node[0] = node_behind(r, t, stop);
	a->node[a->count] = t->type->end;
	for (int i = 0; i < a->count && is_irregular(f); i++)
		set_leg(fr, t, a, i, true);
	for (int i = 0; i < a->count && !is_irregular(f); i++)
		set_leg(fr, t, a, i, false);
	a->stale = a->indexed = false;
	if (!f->timed)
		return;
	a->ready[0] = (float)ready_of(*timings_of(f, any_kind(f), head_of(r, stop)));
	a->latest[a->count - 1] = t->closes;
	set_clocks(f, t, a, 0, a->count - 1);
	if (f->has_releases)
		await_goods(fr, t, a);
}

void insert_in_arrays(const struct linked_routes *r, int route, int position, int v)
{
	const struct fleet_routes *fr = r->fleet;
	const struct fleet_facts *f = fr->facts;
	const struct type_facts *t = type_of(r, route);
	struct route_arrays *a = fr->route[route].arrays;
	size_t moved = (a->count - position) * sizeof(float);

	if ((a->stale = ++a->count + LANES >= a->room))
		return;
	memmove(a->node + position + 2, a->node + position + 1, moved);
	memmove(a->leg + position + 1, a->leg + position, moved);
	a->node[position + 1] = v;
	if (f->timed) {
		memmove(a->drive + position + 1, a->drive + position, moved);
		memmove(a->ready + position + 1, a->ready + position, moved);
		memmove(a->latest + position + 1, a->latest + position, moved);
	}
	set_leg(fr, t, a, position, is_irregular(f));
	set_leg(fr, t, a, position + 1, is_irregular(f));
	if (f->timed)
		set_clocks(f, t, a, position, position + 1);
	if (f->timed && f->has_releases)
		await_goods(fr, t, a);
}
