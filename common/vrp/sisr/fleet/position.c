#include "vrp/sisr/fleet/position.h"

#include "vrp/sisr/fleet/company.h"
#include "vrp/sisr/fleet/estimate.h"

/* On a longer route, or by the general timetable, a walk is dear, so an estimate must first beat
 * the best position. */
enum { SHORT_WALK = 50 };

/* A walk takes about as long for a stop, and again for each break, as a scan does for so many. */
enum { WALK_WORK = 8 };

/* Whether v may follow the anchor.  The route's locks are in order, so the nearest two decide. */
static bool keeps_locks(const struct linked_routes *r, int anchor, int v)
{
	const struct stop *stop = r->in->stop;
	int a = anchor, b = r->stop[anchor].after;

	if (!stop[v].lock)
		return true;
	while (is_customer(r, a) && !stop[a].lock)
		a = r->stop[a].before;
	while (is_customer(r, b) && !stop[b].lock)
		b = r->stop[b].after;
	return (!is_customer(r, a) || stop[a].lock <= stop[v].lock) &&
	       (!is_customer(r, b) || stop[b].lock >= stop[v].lock);
}

static void list_node(int_vec *list, int node)
{
	if (node != NOWHERE)
		PUSH(*list, node);
}

static void list_two(int_vec *list, int first, int second, bool swapped)
{
	list_node(list, swapped ? second : first);
	list_node(list, swapped ? first : second);
}

/* As list_route(), with the position taken. */
static void list_with(const struct search *s, struct position at)
{
	const struct linked_routes *r = &s->ruin->routes;
	struct int_list begun = type_of(r, at.route)->type->begun;
	int_vec *list = &r->fleet->list;
	int stop = depot_stop(r, at.route);
	int last = s->partner < 0 || at.second == s->v ? at.anchor : at.second;

	list->count = 0;
	for (int i = 0; i < begun.count; i++)
		PUSH(*list, begun.at[i]);
	do {
		list_node(list, is_customer(r, stop) ? stop : NOWHERE);
		if (stop == at.anchor)
			list_two(list, at.before, s->v, at.pickup_first);
		if (stop == last)
			list_two(list, s->partner, at.after, at.delivery_last);
		else if (stop != at.anchor)
			list_node(list, r->fleet->reload[stop]);
	} while (is_customer(r, stop = r->stop[stop].after));
}

static bool is_promising(const struct search *s, const struct offer *offer, int route,
                         const struct outcome *o)
{
	const struct fleet_routes *fr = s->ruin->routes.fleet;
	const struct fleet_route *state = &fr->route[route];
	int64_t unseen = state->type == offer->type && !state->is.time_warp ? state->unseen : 0;

	return penalised_share(&s->ruin->price, share_of(fr, &fr->facts->type[offer->type], o)) +
	               (double)unseen - penalised_share(&s->ruin->price, state->share) <
	       s->best.cost;
}

static void estimate_with(const struct search *s, struct position at, struct outcome *o)
{
	const struct linked_routes *r = &s->ruin->routes;
	int last = s->partner < 0 || at.second == s->v ? at.anchor : at.second;
	int_vec *between = &r->fleet->list;

	between->count = 0;
	list_two(between, at.before, s->v, at.pickup_first);
	for (int stop = at.anchor; stop != last;) {
		PUSH(*between, stop = r->stop[stop].after);
		list_node(between, stop == last ? NOWHERE : r->fleet->reload[stop]);
	}
	list_two(between, s->partner, at.after, at.delivery_last);
	estimate_times(r->fleet->facts, &r->fleet->facts->type[at.type], head_of(r, at.anchor),
	               between->at, between->count, tail_of(r, r->stop[last].after), o);
}

/* Adds what segments do not know, in stages.  False once the position cannot be the best. */
static bool look_closer(struct search *s, const struct offer *offer, struct position at,
                        struct outcome *o)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct type_facts *t = &r->fleet->facts->type[offer->type];
	int64_t stops = o->sum.stops;

	if (t->has_estimate) {
		if (!is_promising(s, offer, at.route, o))
			return false;
		estimate_with(s, at, o);
		if (r->fleet->facts->has_rides && !o->time_warp) {
			if (out_of_time(s->ruin, stops))
				return false;
			list_with(s, at);
			estimate_rides(r->fleet, t, o);
		}
	}
	if (is_deferred(r->fleet, t))
		o->sum.surcharge += r->fleet->route[at.route].unseen;
	if (spares_walk(r->fleet, t, o))
		return true;
	if (((stops > SHORT_WALK || t->even_if_late || t->has_estimate || r->fleet->hasty) &&
	     !is_promising(s, offer, at.route, o)) ||
	    out_of_time(s->ruin, WALK_WORK * stops * (1 + t->type->break_count)))
		return false;
	list_with(s, at);
	walk_listed(r->fleet, t, o);
	return true;
}

void judge_position(struct search *s, const struct offer *offer, struct position at,
                    struct outcome *o)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = &f->type[offer->type];

	at.walked = t->needs_walk && is_walked(r, at.route);
	if (at.walked && !look_closer(s, offer, at, o))
		return;

	struct route_share share = share_of(r->fleet, t, o);

	at.cost = penalised_share(&s->ruin->price, share) -
	          penalised_share(&s->ruin->price, r->fleet->route[at.route].share);
	at.faulty = is_faulty(share);
	if (at.cost >= s->best.cost)
		return;
	if (f->has_locks &&
	    (!keeps_locks(r, at.anchor, s->v) ||
	     (s->partner >= 0 &&
	      !keeps_locks(r, at.second == s->v ? at.anchor : at.second, s->partner))))
		return;
	if (f->stop_rules & (RULE(NOT_AFTER) | RULE(MIXED_GOODS))) {
		list_with(s, at);
		if (!is_in_order(r->fleet))
			return;
	}
	if (at.walked)
		r->fleet->judged = *o;
	s->best = at;
}

/* What the stop, or the shipment, adds to the overload with these reloads round it. */
static SPECIALISED int64_t overload_with(const struct search *s, const struct type_facts *t,
                                         struct position at, const struct fleet_segment *head,
                                         const struct fleet_segment *tail, struct fleet_kind kind)
{
	const struct fleet_facts *f = s->ruin->routes.fleet->facts;
	int64_t sum = head->overload + tail->overload;

	for (int k = 0; k < kinds_of_load(f, kind); k++) {
		struct load_segment trip = load_of(f, s->v, k);

		if (s->partner >= 0)
			trip = load_join(trip, load_of(f, s->partner, k));
		if (at.before == NOWHERE)
			trip = load_join(loads_of(head)[k], trip);
		else
			sum += overload_of(f, t, k, loads_of(head)[k].peak);
		if (at.after == NOWHERE)
			trip = load_join(trip, loads_of(tail)[k]);
		else
			sum += overload_of(f, t, k, loads_of(tail)[k].peak);
		sum += overload_of(f, t, k, trip.peak);
	}
	return sum;
}

/* `least` is what the position costs at the least, without its overload. */
static SPECIALISED void try_trip(struct search *s, const struct offer *offer, struct position at,
                                 double least, struct fleet_kind kind)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = &f->type[offer->type];
	const struct fleet_segment *head = head_of(r, at.anchor),
	                           *tail = tail_of(r, r->stop[at.anchor].after);
	int node[] = {at.before, s->v, s->partner, at.after};

	if (least + s->ruin->price.load * (double)overload_with(s, t, at, head, tail, kind) >=
	    s->best.cost)
		return;
	for (int i = 0, made = 0; i < COUNT(node); i++)
		if (node[i] >= 0) {
			struct fleet_segment *next = scratch_segment(r, 3 + made++ % 2);

			extend_head(f, kind, t, head, node[i], next);
			head = next;
		}

	struct outcome o = join_route(f, kind, t, head, tail);

	judge_position(s, offer, at, &o);
}

/* A way to or from the stop: direct, or by a reload. */
struct approach {
	int reload;
	struct rough_leg leg;
};

/* Lists the direct way, and if a reload is allowed the way by one.  Returns their number. */
static SPECIALISED int list_ways(const struct stop_probe *p, int a, int b, bool may_reload,
                                 struct approach *way)
{
	const struct fleet_facts *f = p->facts;
	const struct type_facts *t = p->type;

	way[0] = (struct approach){NOWHERE, rough_leg_of(p, a, b)};
	if (!may_reload)
		return 1;

	int depot =
	        t->type->reloads.count > 1 ? nearest_reload(f, t, a, b) : t->type->reloads.at[0];
	struct rough_leg there = rough_leg_of(p, a, depot);
	struct rough_leg on = rough_leg_of(p, depot, b);

	way[1] = (struct approach){
	        depot,
	        {there.value + on.value, there.time + (float)t->type->reload_time + on.time}};
	return 2;
}

/* A reload needs a trip on either side, and no shipment on board unless it may stay. */
static SPECIALISED void try_trips(struct search *s, const struct offer *offer, int route, int index,
                                  struct fleet_kind kind)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct route_arrays *a = r->fleet->route[route].arrays;
	struct stop_probe p = probe_of(s, offer, s->v);
	int anchor = anchor_at(a, index), last = s->partner < 0 ? s->v : s->partner;
	bool empty = !p.facts->has_shipments || p.facts->carries || !head_of(r, anchor)->shipments;
	struct approach into[2], out[2];
	int ins = list_ways(&p, a->node[index], s->v,
	                    empty && (is_customer(r, anchor) || p.type->type->begun.count), into);
	int outs = list_ways(&p, last, a->node[index + 1], empty && index + 1 < a->count, out);
	struct rough_leg within = rough_leg_of(&p, s->v, last);

	for (int i = 0; i < ins; i++)
		for (int j = 0; j < outs; j++) {
			struct rough_leg onward = {within.value + out[j].leg.value,
			                           within.time + out[j].leg.time};
			double least = offer->floor +
			               p.rate * (into[i].leg.value + onward.value - a->leg[index]);

			if (kind.timed && least < s->best.cost)
				least += p.time_price * added_warp(&p, a, index, a->ready[index],
				                                   into[i].leg.time, onward.time);
			if (least < s->best.cost)
				try_trip(s, offer,
				         (struct position){route, offer->type, anchor, s->v,
				                           into[i].reload, out[j].reload,
				                           .index = index},
				         least, kind);
		}
}

void try_with_reloads(struct search *s, const struct offer *offer, int route, int index)
{
	const struct fleet_facts *f = s->ruin->routes.fleet->facts;

	if (f->kind == RARE_TIMES)
		try_trips(s, offer, route, index,
		          (struct fleet_kind){.timed = true, .single = true, .rare = true});
	else
		try_trips(s, offer, route, index, any_kind(f));
}

static SPECIALISED void join_with(struct search *s, const struct offer *offer, struct position at,
                                  struct fleet_kind kind)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = &f->type[offer->type];

	if (!kind.timed && !kind.rare) { /* the screen is exact */
		s->best = at;
	} else if (kind.rare && t->type->reloads.count) {
		try_with_reloads(s, offer, at.route, at.index);
	} else {
		extend_head(f, kind, t, head_of(r, at.anchor), s->v, scratch_segment(r, 0));

		struct outcome o = join_route(f, kind, t, scratch_segment(r, 0),
		                              tail_of(r, r->stop[at.anchor].after));

		judge_position(s, offer, at, &o);
	}
}

static void try_position(struct search *s, const struct offer *offer, int route, int index,
                         double least)
{
	const struct fleet_routes *fr = s->ruin->routes.fleet;
	int anchor = anchor_at(fr->route[route].arrays, index);
	struct position at = {route, offer->type, anchor, s->v, NOWHERE, NOWHERE, least, index};

	if ((anchor & BLINK_MASK) != s->blink)
		FOR_KIND(fr->facts, join_with, s, offer, at);
}

void screen_route(struct search *s, struct offer *offer, int route)
{
	struct route_arrays *a = arrays_of(&s->ruin->routes, route);
	struct stop_probe p = probe_of(s, offer, s->v);

	offer->first = screen_positions(&p, a, a->least);
	offer->least = offer->floor + a->least[offer->first];
}

void try_screened(struct search *s, const struct offer *offer, int route)
{
	const struct route_arrays *a = s->ruin->routes.fleet->route[route].arrays;

	try_position(s, offer, route, offer->first, offer->least);
	if (is_promise_kept(s, offer->least))
		return;
	for (int i = 0; i < a->count; i++)
		if (offer->floor + a->least[i] < s->best.cost && i != offer->first)
			try_position(s, offer, route, i, offer->floor + a->least[i]);
}

void try_beside(struct search *s, const struct offer *offer, int stop)
{
	const struct linked_routes *r = &s->ruin->routes;
	int route = r->stop[stop].route;
	struct route_arrays *a = arrays_of(r, route);
	struct stop_probe p = probe_of(s, offer, s->v);

	assert(!r->route[route].touched);
	for (int i = 1; !a->indexed && i < a->count; i++)
		r->fleet->index[a->node[i]] = i;
	a->indexed = true;
	for (int i = r->fleet->index[stop] - 1; i <= r->fleet->index[stop]; i++) {
		double least = offer->floor + screen_position(&p, a, i);

		if (least < s->best.cost)
			try_position(s, offer, route, i, least);
	}
}
