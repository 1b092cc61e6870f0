#include "vrp/sisr/fleet/position.h"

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
		if (stop == at.anchor) {
			list_node(list, at.before);
			list_node(list, s->v);
		}
		if (stop == last && s->partner >= 0)
			list_node(list, s->partner);
		list_node(list, stop == last        ? at.after
		                : stop == at.anchor ? NOWHERE
		                                    : r->fleet->reload[stop]);
	} while (is_customer(r, stop = r->stop[stop].after));
}

static bool is_promising(const struct search *s, const struct offer *offer, int route,
                         const struct outcome *o)
{
	const struct fleet_routes *fr = s->ruin->routes.fleet;
	const struct fleet_route *state = &fr->route[route];
	int64_t unseen = state->type == offer->type && !state->is.time_warp ? state->unseen : 0;

	return penalised_share(&s->ruin->price, share_of(fr, &fr->facts->type[offer->type], o)) +
	               (double)unseen - offer->was <
	       s->best.cost;
}

void judge_position(struct search *s, const struct offer *offer, struct position at,
                    struct outcome *o)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = &f->type[offer->type];

	if (t->needs_walk && is_walked(r, at.route) && (t->even_if_late || !o->time_warp)) {
		int64_t stops = o->sum.stops;

		if (((stops > SHORT_WALK || t->even_if_late || r->fleet->hasty) &&
		     !is_promising(s, offer, at.route, o)) ||
		    out_of_time(s->ruin, WALK_WORK * stops * (1 + t->type->break_count)))
			return;
		list_with(s, at);
		walk_listed(r->fleet, t, o);
	}

	struct route_share share = share_of(r->fleet, t, o);

	at.cost = penalised_share(&s->ruin->price, share) - offer->was;
	at.faulty = is_faulty(share);
	if (at.cost >= s->best.cost)
		return;
	if (f->has_locks &&
	    (!keeps_locks(r, at.anchor, s->v) ||
	     (s->partner >= 0 &&
	      !keeps_locks(r, at.second == s->v ? at.anchor : at.second, s->partner))))
		return;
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
	const struct fleet_segment *head = head_at(r->fleet, at.anchor),
	                           *tail = tail_at(r->fleet, r->stop[at.anchor].after);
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
	int64_t value, time;
};

/* Lists the direct way, and if a reload is allowed the way by one.  Returns their number. */
static SPECIALISED int list_ways(const struct fleet_facts *f, const struct type_facts *t, int a,
                                 int b, bool may_reload, struct approach *way)
{
	struct leg direct = fleet_leg(f, t, a, b);

	way[0] = (struct approach){NOWHERE, leg_value(f, t, direct), direct.time};
	if (!may_reload)
		return 1;

	int depot =
	        t->type->reloads.count > 1 ? nearest_reload(f, t, a, b) : t->type->reloads.at[0];
	struct leg there = fleet_leg(f, t, a, depot), on = fleet_leg(f, t, depot, b);

	way[1] = (struct approach){depot, leg_value(f, t, there) + leg_value(f, t, on),
	                           there.time + t->type->reload_time + on.time};
	return 2;
}

/* A reload needs a trip on either side, and no shipment on board. */
static SPECIALISED void try_trips(struct search *s, const struct offer *offer, int route,
                                  int anchor, struct fleet_kind kind)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = &f->type[offer->type];
	int next = r->stop[anchor].after, last = s->partner < 0 ? s->v : s->partner;
	const struct fleet_segment *head = head_at(r->fleet, anchor),
	                           *tail = tail_at(r->fleet, next);
	struct approach into[2], out[2];
	int ins = list_ways(f, t, head->node, s->v,
	                    !head->shipments && (is_customer(r, anchor) || t->type->begun.count),
	                    into);
	int outs = list_ways(f, t, last, tail->node, !head->shipments && is_customer(r, next), out);
	struct leg within = fleet_leg(f, t, s->v, last);

	for (int i = 0; i < ins; i++)
		for (int j = 0; j < outs; j++) {
			double least =
			        offer->floor +
			        offer->rate * (double)(into[i].value + leg_value(f, t, within) +
			                               out[j].value - r->stop[anchor].leg);

			if (kind.timed && least < s->best.cost)
				least += s->ruin->price.time *
				         (double)least_time_warp(r->fleet, t, anchor, into[i].time,
				                                 s->v, within.time + out[j].time,
				                                 next);
			if (least < s->best.cost)
				try_trip(s, offer,
				         (struct position){route, offer->type, anchor, s->v,
				                           into[i].reload, out[j].reload},
				         least, kind);
		}
}

void try_with_reloads(struct search *s, const struct offer *offer, int route, int anchor)
{
	const struct fleet_facts *f = s->ruin->routes.fleet->facts;

	if (f->kind == RARE_TIMES)
		try_trips(s, offer, route, anchor,
		          (struct fleet_kind){.timed = true, .single = true, .rare = true});
	else
		try_trips(s, offer, route, anchor, any_kind(f));
}

static SPECIALISED void try_position(struct search *s, const struct offer *offer,
                                     struct position at, struct fleet_kind kind)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = &f->type[offer->type];

	if (!kind.timed && !kind.rare) { /* the screen is exact */
		s->best = at;
	} else if (kind.rare && t->type->reloads.count) {
		try_with_reloads(s, offer, at.route, at.anchor);
	} else {
		extend_head(f, kind, t, head_at(r->fleet, at.anchor), s->v, scratch_segment(r, 0));

		struct outcome o = join_route(f, kind, t, scratch_segment(r, 0),
		                              tail_at(r->fleet, r->stop[at.anchor].after));

		judge_position(s, offer, at, &o);
	}
}

/*
 * A position is screened by its detour, the clock and the bans on its legs.  That takes no branch,
 * and few pass.
 */
static SPECIALISED void scan(struct search *s, const struct offer *offer, int route, int a,
                             int count, struct fleet_kind kind)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_routes *fr = r->fleet;
	const struct fleet_facts *f = fr->facts;
	const struct type_facts *t = &f->type[offer->type];
	double time_price = s->ruin->price.time,
	       ban_price = t->type->reloads.count ? 0 : s->ruin->price.banned;
	int v = s->v;

	for (int b; count--; a = b) {
		int x = node_behind(r, t, a), y = node_ahead(r, t, b = r->stop[a].after);
		struct leg into = kind_leg_into(f, kind, t, x, v), out = kind_leg(f, kind, t, v, y);
		int64_t detour = (kind.rare ? leg_value(f, t, into) + leg_value(f, t, out)
		                            : into.weight + out.weight) -
		                 r->stop[a].leg;
		double least = offer->floor + offer->rate * (double)detour;

		if (kind.timed)
			least += time_price *
			         (double)least_time_warp(fr, t, a, into.time, v, out.time, b);
		if (kind.rare)
			least += ban_price *
			         (is_banned(f, kind, into, x, v) + is_banned(f, kind, out, v, y));
		if (least < s->best.cost && (a & BLINK_MASK) != s->blink)
			try_position(s, offer,
			             (struct position){route, offer->type, a, v, NOWHERE, NOWHERE,
			                               least},
			             kind);
	}
}

void try_anchors(struct search *s, const struct offer *offer, int route, int first, int count)
{
	FOR_KIND(s->ruin->routes.fleet->facts, scan, s, offer, route, first, count);
}
