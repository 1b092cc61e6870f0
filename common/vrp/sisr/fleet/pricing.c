/* Works out the segments of linked routes, and what each route adds to the totals. */
#include "model/checksum.h"
#include "vrp/sisr/fleet/estimate.h"

static SPECIALISED void extend_heads(const struct linked_routes *r, int last,
                                     struct fleet_kind kind)
{
	const struct fleet_routes *fr = r->fleet;
	const struct type_facts *t = type_of(r, r->stop[last].route);
	int a = last;

	while (!(fr->known[a] & KNOWN_HEAD))
		a = r->stop[a].before;
	for (int b; a != last; fr->known[a = b] |= KNOWN_HEAD) {
		const struct fleet_segment *head = head_at(fr, a);

		b = r->stop[a].after;
		for (int v = kind.rare && fr->reload[a] != NOWHERE ? fr->reload[a] : b;; v = b) {
			struct fleet_segment *next =
			        v == b ? head_at(fr, b) : scratch_segment(r, SCRATCH_SEGMENTS - 1);

			extend_head(fr->facts, kind, t, head, v, next);
			if (kind.timed && fr->facts->has_curves)
				extend_head_curve(fr->facts, t, curve_of(fr->facts, head),
				                  head->node, v, curve_of(fr->facts, next));
			head = next;
			if (v == b)
				break;
		}
	}
}

void renew_heads(const struct linked_routes *r, int stop)
{
	FOR_KIND(r->fleet->facts, extend_heads, r, stop);
}

static SPECIALISED void extend_tails(const struct linked_routes *r, int first,
                                     struct fleet_kind kind)
{
	const struct fleet_routes *fr = r->fleet;
	const struct type_facts *t = type_of(r, r->stop[first].route);
	int b = first;

	while (!(fr->known[b] & KNOWN_TAIL))
		b = r->stop[b].after;
	for (; b != first; fr->known[b] |= KNOWN_TAIL) {
		const struct fleet_segment *tail = tail_at(fr, b);
		int a = r->stop[b = r->stop[b].before].before, before = NOWHERE;

		if (kind.rare)
			before = fr->reload[a] != NOWHERE ? fr->reload[a] : node_behind(r, t, a);
		for (int v = kind.rare && fr->reload[b] != NOWHERE ? fr->reload[b] : b;; v = b) {
			struct fleet_segment *next =
			        v == b ? tail_at(fr, b) : scratch_segment(r, SCRATCH_SEGMENTS - 1);

			extend_tail(fr->facts, kind, t, v == b ? before : b, v, tail, next);
			if (kind.timed && fr->facts->has_curves)
				extend_tail_curve(fr->facts, t, v, tail->node,
				                  curve_of(fr->facts, tail),
				                  curve_of(fr->facts, next));
			tail = next;
			if (v == b)
				break;
		}
	}
}

void renew_tails(const struct linked_routes *r, int stop)
{
	FOR_KIND(r->fleet->facts, extend_tails, r, stop);
}

const struct fleet_segment *head_with_reload(const struct linked_routes *r, int stop)
{
	const struct fleet_facts *f = r->fleet->facts;

	if (r->fleet->reload[stop] == NOWHERE)
		return head_of(r, stop);
	extend_head(f, any_kind(f), type_of(r, r->stop[stop].route), head_of(r, stop),
	            r->fleet->reload[stop], scratch_segment(r, 0));
	return scratch_segment(r, 0);
}

/* Joins the route at its seam, and notes its loads. */
static SPECIALISED struct outcome join_at_seam(const struct linked_routes *r, int route,
                                               struct fleet_kind kind)
{
	const struct fleet_facts *f = r->fleet->facts;
	const struct fleet_route *state = &r->fleet->route[route];
	const struct fleet_segment *tail = tail_of(r, r->stop[state->seam].after);
	const struct fleet_segment *head =
	        kind.rare ? head_with_reload(r, state->seam) : head_of(r, state->seam);

	assert(r->stop[state->seam].route == route);
	for (int k = 0; k < kinds_of_load(f, kind); k++)
		state->arrays->load[k] = load_join(loads_of(head)[k], loads_of(tail)[k]);
	return join_route(f, kind, type_of(r, route), head, tail);
}

static struct outcome find_outcome(const struct linked_routes *r, int route)
{
	return FOR_KIND(r->fleet->facts, join_at_seam, r, route);
}

static void add_share(struct totals *sum, struct route_share share, int sign)
{
	sum->cost += sign * share.cost;
	sum->overload += sign * share.overload;
	sum->excess_time += sign * share.excess_time;
	sum->unbalance += sign * share.unbalance;
	sum->banned_legs += sign * share.banned;
}

void list_route(const struct linked_routes *r, int route)
{
	struct fleet_routes *fr = r->fleet;
	struct int_list begun = type_of(r, route)->type->begun;
	int stop = depot_stop(r, route);

	fr->list.count = 0;
	for (int i = 0; i < begun.count; i++)
		PUSH(fr->list, begun.at[i]);
	do {
		if (is_customer(r, stop))
			PUSH(fr->list, stop);
		if (fr->reload[stop] != NOWHERE)
			PUSH(fr->list, fr->reload[stop]);
	} while (is_customer(r, stop = r->stop[stop].after));
}

void walk_listed(const struct fleet_routes *fr, const struct type_facts *t, struct outcome *o)
{
	struct route_totals exact = price_route(
	        fr->facts->in, (struct route){t->index, -1, fr->list.at, fr->list.count}, NULL);

	if (t->times_day)
		o->sum.duration = exact.duration;
	o->sum.surcharge = exact.surcharge;
	if (t->even_if_late)
		o->time_warp = MAX(o->time_warp, exact.late);
	if (!o->banned)
		o->sum.travel = exact.travel;
	o->banned += !exact.feasible && !is_faulty(share_of(fr, t, o));
}

static void estimate_route(const struct linked_routes *r, int route, struct outcome *o)
{
	struct fleet_routes *fr = r->fleet;
	const struct type_facts *t = type_of(r, route);
	int seam = fr->route[route].seam;

	estimate_times(fr->facts, t, head_of(r, seam), &fr->reload[seam], 1,
	               tail_of(r, r->stop[seam].after), o);
	if (fr->facts->has_rides && !o->time_warp) {
		list_route(r, route);
		estimate_rides(fr, t, o);
	}
}

/* A route that the change under way has restored need not be walked again. */
static void walk_changed(const struct linked_routes *r, int route, struct outcome *o)
{
	struct fleet_routes *fr = r->fleet;
	struct fleet_route *state = &fr->route[route];
	const struct fleet_route *old = &fr->old_route.at[r->route[route].touched - 1];

	list_route(r, route);
	state->print = state->type;
	for (int i = 0; i < fr->list.count; i++)
		state->print = checksum_add(state->print, fr->list.at[i]);
	if (fr->facts->has_splits)
		state->print = checksum_add(state->print, o->overload);
	if (state->print == old->print)
		*o = old->is;
	else
		walk_listed(fr, type_of(r, route), o);
}

/* Adds what segments do not know. */
static void complete_outcome(const struct linked_routes *r, int route, const struct outcome *judged,
                             struct outcome *o)
{
	struct fleet_route *state = &r->fleet->route[route];
	const struct type_facts *t = type_of(r, route);

	if ((state->deferred = is_deferred(r->fleet, t)) && judged) {
		*o = *judged;
		return;
	}
	if (t->has_estimate)
		estimate_route(r, route, o);
	if (state->deferred)
		o->sum.surcharge += state->unseen;
	else
		state->unseen = 0;
	if (spares_walk(r->fleet, t, o))
		return;
	state->unseen = -cost_at(&t->type->rates, &o->sum);
	if (judged && !o->time_warp)
		*o = *judged;
	else
		walk_changed(r, route, o);
	state->unseen += cost_at(&t->type->rates, &o->sum);
}

/* Where segments only estimate, they may do so differently at each seam.  So a verdict is always
 * given at the end. */
void reprice_route(struct linked_routes *r, int route, const struct outcome *judged)
{
	struct fleet_route *state = &r->fleet->route[route];
	const struct type_facts *t = type_of(r, route);
	bool used = r->route[route].size;

	if (is_walked(r, route) && !is_deferred(r->fleet, t))
		state->seam = r->stop[depot_stop(r, route)].before;

	struct outcome outcome = find_outcome(r, route);

	state->waiting = outcome.sum.duration - outcome.sum.travel - outcome.sum.service;
	state->unseen = used ? state->unseen : 0;
	state->print = 0;
	state->deferred = false;
	if (used && is_walked(r, route))
		complete_outcome(r, route, judged, &outcome);
	add_share(&r->sum, state->share, -1);
	r->sum.banned_legs += state->rescues - (used && t->stranded);
	state->rescues = used && t->stranded;
	r->sum.squares -= (double)state->is.sum.stops * state->is.sum.stops;
	state->is = used ? outcome : (struct outcome){0};
	state->share = used ? share_of(r->fleet, t, &outcome) : (struct route_share){0};
	state->unpriced = false;
	r->sum.squares += (double)state->is.sum.stops * state->is.sum.stops;
	add_share(&r->sum, state->share, 1);
}

void reprice(struct linked_routes *r)
{
	for (const struct saved_route *s = r->old_route.at; s != END(r->old_route); s++)
		if (r->fleet->route[s->index].unpriced)
			reprice_route(r, s->index, NULL);
}

void confirm_estimates(struct linked_routes *r)
{
	r->fleet->deferral = DEFER_NONE;
	for (const struct saved_route *s = r->old_route.at; s != END(r->old_route); s++)
		if (r->fleet->route[s->index].deferred)
			reprice_route(r, s->index, NULL);
}

void change_to_similar(struct linked_routes *r, int route, int type)
{
	assign_type(r, route, type);
	reprice_route(r, route, NULL);
}

void set_balance_target(struct linked_routes *r, int64_t target)
{
	r->fleet->target = target;
	r->sum.unbalance = 0;
	for (int i = 0; i < r->used; i++) {
		struct fleet_route *state = &r->fleet->route[r->slot[i]];

		state->share.unbalance =
		        share_of(r->fleet, type_of(r, r->slot[i]), &state->is).unbalance;
		r->sum.unbalance += state->share.unbalance;
	}
	r->old_sum = r->sum;
}

int64_t present_imbalance(const struct linked_routes *r)
{
	int64_t most = r->fleet->facts->least_imbalance;

	for (int i = 0; i < r->used && r->in->balance; i++)
		most = MAX(most, imbalance_of(r->in, &r->fleet->route[r->slot[i]].is.sum));
	return most;
}

/* The head is that of the start and of all that the vehicle has begun. */
void make_ends(struct linked_routes *r, const struct type_facts *t)
{
	const struct fleet_facts *f = r->fleet->facts;
	const struct vehicle_type *type = t->type;
	struct fleet_kind kind = any_kind(f);
	int end = depot_stop(r, empty_route(r, t->index));
	struct fleet_segment *head = head_at(r->fleet, end), *tail = tail_at(r->fleet, end);
	struct time_window leaving = leaving_window(r->in, type);
	int64_t late = MAX(leaving.earliest - leaving.latest, 0);

	*head = (struct fleet_segment){.node = type->start, .latest = leaving.latest, .timings = 1};
	*tail = (struct fleet_segment){.node = type->end, .timings = 1};
	if (f->timed) {
		*timings_of(f, kind, head) =
		        (struct timing){0, late, leaving.earliest, leaving.latest + late};
		timings_of(f, kind, tail)[type->break_count] =
		        (struct timing){.latest = latest_return(r->in, type)};
	}
	for (int i = 0; i < type->begun.count; i++) {
		extend_head(f, kind, t, head, type->begun.at[i], scratch_segment(r, 0));
		memcpy(head, scratch_segment(r, 0), r->fleet->size);
	}
	for (int b = 0; f->timed && b < head->timings; b++)
		timings_of(f, kind, head)[b] =
		        timing_join(timings_of(f, kind, head)[b], 0,
		                    (struct timing){0, 0, type->resumes, FOREVER});
	if (f->has_curves)
		start_curves(f, t, curve_of(f, head), curve_of(f, tail));

	struct fleet_route *state = &r->fleet->route[empty_route(r, t->index)];

	*state = (struct fleet_route){.type = t->index, .seam = end, .arrays = arrays_new(f)};
	state->arrays->stale = true;
	state->is = find_outcome(r, empty_route(r, t->index));
	state->waiting = state->is.sum.duration - state->is.sum.travel - state->is.sum.service;
	r->sum.cost += t->idle_cost;
	r->sum.banned_legs += state->share.banned = t->stranded;
}
