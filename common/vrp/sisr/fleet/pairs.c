/*
 * Positions for a shipment.  The pickup and the delivery are screened each by itself.  For each
 * position of the pickup, the clock is then driven on through the route, and the delivery tried
 * after each stop.  That is quadratic at worst; but the drive ends as soon as the least detour
 * still to come passes the best so far.
 */
#include "vrp/sisr/fleet/position.h"

/* The most stops between pickup and delivery.  It bounds the time on a very long route. */
enum { LONGEST_RIDE = 150 };

struct pair_scan {
	struct search *search;
	const struct offer *offer;
	int route;
	const struct route_arrays *arrays;
	struct stop_probe pickup, delivery;
	struct rough_leg between;
	bool pickup_first, delivery_last;

	/* The head with the pickup at one position, up to another. */
	int from, to;
	struct fleet_segment *head, *spare;
};

static inline struct rough_leg leg_into(const struct stop_probe *p, int node)
{
	struct fleet_kind kind = {.rare = true};

	return roughly(p->facts, p->type, kind_leg_into(p->facts, kind, p->type, node, p->v), node,
	               p->v);
}

static inline struct rough_leg leg_out(const struct stop_probe *p, int node)
{
	return rough_leg_of(p, p->v, node);
}

static inline void begin_scan(struct pair_scan *p, struct search *s, const struct offer *offer,
                              int route)
{
	p->search = s;
	p->offer = offer;
	p->route = route;
	p->arrays = arrays_of(&s->ruin->routes, route);
	p->pickup = probe_of(s, offer, s->v);
	p->delivery = probe_of(s, offer, s->partner);
	p->pickup.ban_price = p->delivery.ban_price = 0; /* the other may bridge a missing road */
	p->between = leg_out(&p->pickup, s->partner);
	p->from = -1;
	p->pickup_first = p->pickup.facts->carries && random_bits(&s->ruin->random) & 1;
	p->delivery_last = p->pickup.facts->carries && random_bits(&s->ruin->random) & 1;
}

static inline int reload_at(const struct pair_scan *p, int position)
{
	return p->pickup.facts->has_reloads
	               ? p->search->ruin->routes.fleet->reload[anchor_at(p->arrays, position)]
	               : NOWHERE;
}

static SPECIALISED void drive_head(struct pair_scan *p, int node, struct fleet_kind kind)
{
	extend_head(p->pickup.facts, kind, p->pickup.type, p->head, node, p->spare);
	SWAP(struct fleet_segment *, p->head, p->spare);
}

/* What the head's own overload and time warp add to the route's, at the least. */
static SPECIALISED double excess_price(const struct pair_scan *p, struct fleet_kind kind)
{
	const struct ruin *ruin = p->search->ruin;
	const struct fleet_facts *f = p->pickup.facts;
	const struct outcome *is = &ruin->routes.fleet->route[p->route].is;
	int64_t overload = -is->overload;
	int64_t time_warp =
	        kind.timed ? timings_of(f, kind, p->head)->time_warp - is->time_warp : 0;

	for (int k = 0; k < kinds_of_load(f, kind); k++)
		overload += overload_of(f, p->pickup.type, k, loads_of(p->head)[k].peak);
	return ruin->price.load * (double)MAX(overload, 0) +
	       ruin->price.time * (double)MAX(time_warp, 0);
}

/*
 * The pickup follows any reload at its position, and the delivery precedes any at its own; but
 * where shipments may pass reloads, each scan draws the sides by lot.  Returns the price of the
 * excess up to the delivery, which no later position escapes.
 */
static SPECIALISED double join_pair(struct pair_scan *p, int i, int j, double least,
                                    struct fleet_kind kind)
{
	struct search *s = p->search;
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = p->pickup.facts;
	const struct type_facts *t = p->pickup.type;
	const struct route_arrays *a = p->arrays;
	struct position at = {.route = p->route,
	                      .type = t->index,
	                      .anchor = anchor_at(a, i),
	                      .second = i == j ? s->v : a->node[j],
	                      .before = reload_at(p, i),
	                      .after = i == j ? NOWHERE : reload_at(p, j),
	                      .index = i,
	                      .pickup_first = p->pickup_first,
	                      .delivery_last = p->delivery_last};

	if (p->from != i || p->to > j) {
		p->head = scratch_segment(r, 1), p->spare = scratch_segment(r, 0);
		extend_head(f, kind, t,
		            kind.rare && !at.pickup_first ? head_with_reload(r, at.anchor)
		                                          : head_of(r, at.anchor),
		            s->v, p->head);
		if (kind.rare && at.pickup_first && at.before != NOWHERE)
			drive_head(p, at.before, kind);
		p->from = p->to = i;
	}
	while (p->to < j) {
		if (kind.rare && p->to > i && reload_at(p, p->to) != NOWHERE)
			drive_head(p, reload_at(p, p->to), kind);
		drive_head(p, a->node[++p->to], kind);
	}

	double excess = excess_price(p, kind);
	const struct fleet_segment *last = p->spare;

	if (least + excess >= s->best.cost || (at.anchor & BLINK_MASK) == s->blink)
		return excess;
	if (kind.rare && at.after != NOWHERE) {
		extend_head(f, any_kind(f), t, p->head, at.delivery_last ? at.after : s->partner,
		            p->spare);
		extend_head(f, any_kind(f), t, p->spare, at.delivery_last ? s->partner : at.after,
		            scratch_segment(r, 2));
		last = scratch_segment(r, 2);
	} else {
		extend_head(f, kind, t, p->head, s->partner, p->spare);
	}

	struct outcome o = join_route(f, kind, t, last, tail_of(r, r->stop[anchor_at(a, j)].after));

	judge_position(s, p->offer, at, &o);
	return excess;
}

static double judge_pair(struct pair_scan *p, int i, int j, double least)
{
	const struct fleet_facts *f = p->pickup.facts;

	if (f->kind == PLAIN_TIMES)
		return join_pair(p, i, j, least,
		                 (struct fleet_kind){.timed = true, .single = true});
	if (f->kind == WITH_BREAKS)
		return join_pair(p, i, j, least,
		                 (struct fleet_kind){.timed = true, .breaks = true});
	return join_pair(p, i, j, least, any_kind(f));
}

/*
 * Goes through the pairs with the pickup at i that may cost less than *bound.  If `best` is given,
 * it only notes the least there, and lowers the bound; else it judges them.
 */
static SPECIALISED void scan_from(struct pair_scan *p, int i, const double *bound,
                                  struct offer *best)
{
	const struct route_arrays *a = p->arrays;
	const struct stop_probe *pickup = &p->pickup, *delivery = &p->delivery;
	const struct fleet_facts *f = pickup->facts;
	bool reloads = pickup->type->type->reloads.count;
	struct rough_leg into = leg_into(pickup, a->node[i]);
	float ready = rough_ready(pickup->window, pickup->service, a->ready[i] + into.time);
	double floor = p->offer->floor + a->least[i], excess = 0;

	for (int j = i; j < MIN(a->count, i + LONGEST_RIDE); j++) {
		if (j > i && floor + a->onward[j] + excess >= *bound)
			return;
		if (j > i && f->timed) {
			int v = a->node[j];

			ready += j > i + 1 ? a->drive[j - 1] : leg_out(pickup, v).time;
			ready = rough_ready(f->rough[v], (float)pickup->type->service[v], ready);
		}

		double least = j > i ? floor + a->later[j]
		                     : p->offer->floor + MAX(a->least[i], a->later[j]);

		if (least + excess < *bound && !reloads) {
			struct rough_leg to = j > i ? leg_into(delivery, a->node[j]) : p->between;
			struct rough_leg on = leg_out(delivery, a->node[j + 1]);
			double own = delivery->rate * (to.value + on.value - a->leg[j]);

			if (f->timed)
				own += delivery->time_price *
				       added_warp(delivery, a, j, ready, to.time, on.time);
			least = MAX(least,
			            own + (j > i ? floor
			                         : p->offer->floor + pickup->rate * into.value));
		}
		if (least + excess < *bound && best) {
			best->least = least, best->first = i, best->second = j;
		} else if (least + excess < *bound) {
			if (reloads && j == i)
				try_with_reloads(p->search, p->offer, p->route, i);
			if (i != p->offer->first || j != p->offer->second)
				excess = judge_pair(p, i, j, least);
		}
		if (j > i && reload_at(p, j) != NOWHERE && !f->carries)
			return;
	}
}

/* It begins with the position that suits the pickup best, which soon gives a tight bound. */
static SPECIALISED void scan_pairs(struct pair_scan *p, int first, const double *bound,
                                   struct offer *best)
{
	const struct route_arrays *a = p->arrays;
	double floor = p->offer->floor;

	for (int k = -1, i = first; k < a->count; i = ++k)
		if (k != first && (floor + MAX(a->least[i], a->onward[i]) < *bound) &&
		    (a->count < LONGEST_RIDE || !out_of_time(p->search->ruin, LONGEST_RIDE)))
			scan_from(p, i, bound, best);
}

void screen_pairs(struct search *s, struct offer *offer, int route, double bound)
{
	struct pair_scan p;

	begin_scan(&p, s, offer, route);

	const struct route_arrays *a = p.arrays;
	int first = screen_positions(&p.pickup, a, a->least);
	float onward = HUGE_VALF;

	offer->first = -1;
	offer->least = offer->floor + a->least[first];
	if (offer->least >= s->best.cost && !p.pickup.facts->has_reloads)
		return;
	screen_positions(&p.delivery, a, a->later);
	for (int i = a->count - 1; i >= 0; i--) {
		if (reload_at(&p, i) != NOWHERE) /* it stays, so the screen saved too much */
			a->least[i] = a->later[i] = 0;
		a->onward[i] = onward = MIN(onward, a->later[i]);
	}
	offer->least = bound;
	scan_pairs(&p, first, &offer->least, offer);
}

void try_pairs(struct search *s, const struct offer *offer, int route)
{
	struct pair_scan p;

	begin_scan(&p, s, offer, route);
	if (offer->first >= 0)
		judge_pair(&p, offer->first, offer->second, offer->least);
	if (!is_promise_kept(s, offer->least))
		scan_pairs(&p, 0, &s->best.cost, NULL);
}
