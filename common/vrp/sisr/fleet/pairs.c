/*
 * Positions for a shipment.  For each anchor of the pickup, a head is driven on through the route,
 * and the delivery tried after each stop.  That is quadratic at worst; but the drive ends as soon
 * as its own excess, and the least detour still to come, pass the best position so far.
 */
#include "vrp/sisr/fleet/position.h"

/* Bounds the time on a very long route. */
enum { MOST_ANCHORS = 200 };

/* The anchors in a row, with the least that the delivery adds at each, and from each on. */
struct anchors {
	int stop[MOST_ANCHORS], count;
	double here[MOST_ANCHORS], onward[MOST_ANCHORS + 1];
};

static SPECIALISED int64_t value_between(const struct fleet_facts *f, struct fleet_kind kind,
                                         const struct type_facts *t, int a, int b)
{
	struct leg leg = kind_leg(f, kind, t, a, b);

	return kind.rare ? leg_value(f, t, leg) : leg.weight;
}

/* The least that v alone adds after the anchor, beyond the floor.  A reload there stays. */
static SPECIALISED double least_added(const struct search *s, const struct offer *offer, int route,
                                      int anchor, int v, struct fleet_kind kind)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = &f->type[offer->type];
	int next = r->stop[anchor].after, x = node_behind(r, t, anchor), y = node_ahead(r, t, next);

	if (kind.rare && r->fleet->reload[anchor] != NOWHERE)
		return 0;

	struct leg into = kind_leg_into(f, kind, t, x, v), out = kind_leg(f, kind, t, v, y);
	double least = offer->rate *
	               (double)(leg_value(f, t, into) + leg_value(f, t, out) - r->stop[anchor].leg);

	if (kind.timed && !r->fleet->route[route].is.time_warp)
		least += s->ruin->price.time *
		         (double)least_time_warp(r->fleet, t, anchor, into.time, v, out.time, next);
	return least;
}

/* What a head's own overload and time warp add to the route's, at the least. */
static SPECIALISED double excess_price(const struct search *s, const struct type_facts *t,
                                       int route, const struct fleet_segment *head,
                                       struct fleet_kind kind)
{
	const struct fleet_routes *fr = s->ruin->routes.fleet;
	const struct outcome *is = &fr->route[route].is;
	int64_t overload = -is->overload;
	int64_t time_warp =
	        kind.timed ? timings_of(fr->facts, kind, head)->time_warp - is->time_warp : 0;

	for (int k = 0; k < kinds_of_load(fr->facts, kind); k++)
		overload += overload_of(fr->facts, t, k, loads_of(head)[k].peak);
	return s->ruin->price.load * (double)MAX(overload, 0) +
	       s->ruin->price.time * (double)MAX(time_warp, 0);
}

static SPECIALISED void try_deliveries(struct search *s, const struct offer *offer, int route,
                                       const struct anchors *list, int i, double least,
                                       struct fleet_kind kind)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_routes *fr = r->fleet;
	const struct fleet_facts *f = fr->facts;
	const struct type_facts *t = &f->type[offer->type];
	struct position at = {route,  offer->type, list->stop[i], s->v, fr->reload[list->stop[i]],
	                      NOWHERE};
	const struct fleet_segment *head = head_at(fr, at.anchor);
	struct fleet_segment *driven = scratch_segment(r, 0), *spare = scratch_segment(r, 1);
	int next = node_ahead(r, t, r->stop[at.anchor].after);
	double adjacent =
	        offer->floor + offer->rate * (double)(value_between(f, kind, t, head->node, s->v) +
	                                              value_between(f, kind, t, s->v, s->partner) +
	                                              value_between(f, kind, t, s->partner, next) -
	                                              r->stop[at.anchor].leg);

	adjacent = MAX(adjacent, offer->floor + list->here[i]);
	if (kind.rare && t->type->reloads.count && adjacent < s->best.cost)
		try_with_reloads(s, offer, route, at.anchor);
	if (MIN(adjacent, least + list->onward[i + 1]) >= s->best.cost)
		return;
	if (kind.rare && at.before != NOWHERE) {
		extend_head(f, kind, t, head, at.before, spare);
		head = spare;
	}
	extend_head(f, kind, t, head, s->v, driven);
	for (int j = i;;) {
		double excess = excess_price(s, t, route, driven, kind);

		if ((j == i ? adjacent : least + list->here[j]) + excess < s->best.cost) {
			const struct fleet_segment *last = spare;

			extend_head(f, kind, t, driven, s->partner, spare);
			if (kind.rare && at.after != NOWHERE) {
				extend_head(f, any_kind(f), t, spare, at.after,
				            scratch_segment(r, 2));
				last = scratch_segment(r, 2);
			}

			struct outcome o = join_route(f, kind, t, last,
			                              tail_at(fr, r->stop[list->stop[j]].after));

			judge_position(s, offer, at, &o);
		}
		if (++j == list->count || at.after != NOWHERE ||
		    least + list->onward[j] + excess >= s->best.cost)
			return;
		extend_head(f, kind, t, driven, at.second = list->stop[j], spare);
		SWAP(struct fleet_segment *, driven, spare);
		at.after = fr->reload[at.second];
	}
}

static SPECIALISED void scan_pairs(struct search *s, const struct offer *offer, int route, int a,
                                   int count, struct fleet_kind kind)
{
	const struct link *stop = s->ruin->routes.stop;
	struct anchors list;

	assert(count > 0);
	list.count = MIN(count, MOST_ANCHORS);
	for (int i = 0; i < list.count; a = stop[a].after, i++)
		list.here[i] = least_added(s, offer, route, list.stop[i] = a, s->partner, kind);
	list.onward[list.count] = HUGE_VAL;
	for (int i = list.count - 1; i >= 0; i--)
		list.onward[i] = MIN(list.onward[i + 1], list.here[i]);
	for (int i = 0; i < list.count && offer->floor + list.onward[i] < s->best.cost; i++) {
		double least =
		        offer->floor + least_added(s, offer, route, list.stop[i], s->v, kind);

		if (least < s->best.cost && (list.stop[i] & BLINK_MASK) != s->blink)
			try_deliveries(s, offer, route, &list, i, least, kind);
	}
}

/* A long route is tried in parts, which overlap by half. */
void try_pairs(struct search *s, const struct offer *offer, int route, int first, int count)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;

	for (;; count -= MOST_ANCHORS / 2) {
		if (f->kind == PLAIN_TIMES)
			scan_pairs(s, offer, route, first, count,
			           (struct fleet_kind){.timed = true, .single = true});
		else if (f->kind == WITH_BREAKS)
			scan_pairs(s, offer, route, first, count,
			           (struct fleet_kind){.timed = true, .breaks = true});
		else
			scan_pairs(s, offer, route, first, count, any_kind(f));
		if (count <= MOST_ANCHORS ||
		    out_of_time(s->ruin, (int64_t)MOST_ANCHORS * MOST_ANCHORS))
			return;
		for (int i = 0; i < MOST_ANCHORS / 2; i++)
			first = r->stop[first].after;
	}
}
