#include "vrp/sisr/fleet/insert.h"

#include "vrp/sisr/fleet/moves.h"
#include "vrp/sisr/fleet/position.h"

enum {
	SCANNED_STOPS = 30, /* a longer ruined route is tried only at its gaps and near stops */
	PAIR_NEAR = 4,      /* a shipment is tried in the routes of so many stops near each end */
	WIDER_ROUTES = 3,   /* a stop that has found no good position scans so many more */
	HASTY_TYPES = 24,   /* in haste a stop is offered to so many types, */
	SOUGHT_TYPES = 512, /* which are sought among so many */
};

/* How a stop is placed.  A route or a stop that pays only with company needs a bold first step. */
enum manner {
	GREEDY,
	ANY_PRICE, /* it is not left out */
	NEW_ROUTE, /* it opens one, if it can */
	THOROUGH,  /* it is tried in all the routes before it is left out */
	GENEROUS   /* and it is left out only if it does not fit */
};

struct offers {
	int64_t search;
	struct offer of[]; /* by route */
};

/* The least overload once the stop is in the route, wherever it stands. */
static int64_t least_overload(const struct search *s, const struct type_facts *t,
                              const struct fleet_segment *whole)
{
	const struct fleet_facts *f = s->ruin->routes.fleet->facts;
	int64_t sum = 0;

	for (int k = 0; k < f->loads; k++) {
		struct load_segment old = loads_of(whole)[k], own = load_of(f, s->v, k);
		int64_t picked = s->partner < 0 ? old.pickup + own.pickup : own.pickup;

		sum += overload_of(f, t, k,
		                   MAX(MAX(old.peak, picked), old.delivery + own.delivery));
	}
	return sum;
}

/* A route that would be overloaded offers the similar vehicle that then costs least. */
static void make_offer(const struct search *s, int route, struct offer *offer)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_routes *fr = r->fleet;
	const struct fleet_facts *f = fr->facts;
	const struct fleet_route *state = &fr->route[route];
	const struct prices *price = &s->ruin->price;
	const struct type_facts *own = type_of(r, route), *t = own;
	const struct fleet_segment *whole = head_at(fr, r->stop[depot_stop(r, route)].before);
	bool is_new = route >= r->in->n;
	const struct route_totals *sum = &state->is.sum;
	int64_t waiting = sum->duration - sum->travel - sum->service; /* which a detour may fill */
	int64_t overload;

	offer->was = penalised_share(price, state->share);
	offer->floor = HUGE_VAL;
	do {
		if (t != own && !has_free_vehicle(fr, t->index))
			continue;

		const struct rates *rates = &t->type->rates;
		int64_t cost = t == own && !is_new ? state->share.cost
		                                   : cost_at(rates, sum) - t->idle_cost;

		overload = t->type->reloads.count ? 0 : least_overload(s, t, whole);

		double floor = (double)cost - rates->duration * (double)waiting +
		               t->work.service * (double)t->service[s->v] +
		               price->load * (double)overload;

		if (floor < offer->floor)
			offer->floor = floor, offer->type = t->index;
		if (t == own && (!overload || is_new))
			break;
	} while ((t = &f->type[t->next_similar]) != own);
	offer->rate = f->proportional ? f->type[offer->type].rate : 1;

	/* Only under the rare rules can an insertion mend a fault; but the screen counts time warp
	 * anew. */
	offer->floor -= has_rare_rules(f) ? offer->was
	                                  : (double)state->share.cost +
	                                            price->load * (double)state->share.overload +
	                                            price->time * (double)state->is.time_warp;
}

/* NULL if the route cannot beat the best position, or has been scanned. */
static struct offer *offer_of(struct search *s, int route)
{
	struct linked_routes *r = &s->ruin->routes;
	struct offers *offers = s->ruin->offers;
	struct offer *offer = &offers->of[route];
	const struct fleet_facts *f = r->fleet->facts;

	if (offer->search != offers->search) {
		int type = r->fleet->route[route].type;

		offer->search = offers->search;
		offer->scanned =
		        f->restricted && (!can_serve(f, type, s->v) ||
		                          (s->partner >= 0 && !can_serve(f, type, s->partner)));
		if (offer->scanned)
			return NULL;
		freshen(r, route);
		make_offer(s, route, offer);
	}
	return offer->scanned || offer->floor >= s->best.cost ? NULL : offer;
}

static void try_route(struct search *s, int route)
{
	const struct linked_routes *r = &s->ruin->routes;
	struct offer *offer = offer_of(s, route);

	if (!offer)
		return;
	offer->scanned = true;
	(s->partner < 0 ? try_anchors : try_pairs)(s, offer, route, depot_stop(r, route),
	                                           r->route[route].size + 1);
}

static void try_beside(struct search *s, int stop)
{
	const struct link *link = &s->ruin->routes.stop[stop];
	const struct offer *offer = link->route >= 0 ? offer_of(s, link->route) : NULL;

	if (offer)
		try_anchors(s, offer, link->route, link->before, 2);
}

/*
 * An absent stop still points to the one that it followed.  That position rules out the most
 * others.
 */
static void try_gap(struct search *s)
{
	const struct linked_routes *r = &s->ruin->routes;
	int anchor = r->stop[s->v].before;

	for (int k = 0; k < NEAR_TRIED && r->stop[anchor].route == ABSENT; k++)
		anchor = r->stop[anchor].before;

	int route = r->stop[anchor].route;
	const struct offer *offer =
	        route >= 0 && r->route[route].size && s->partner < 0 ? offer_of(s, route) : NULL;

	if (offer)
		try_anchors(s, offer, route, anchor, 1);
}

static void try_ruined(struct search *s)
{
	const struct ruin *ruin = s->ruin;
	const struct linked_routes *r = &ruin->routes;
	bool any_long = false;

	for (const struct saved_route *old = r->old_route.at; old != END(r->old_route); old++) {
		int size = r->route[old->index].size;

		if (size > SCANNED_STOPS && s->partner < 0) {
			try_beside(s, depot_stop(r, old->index));
			any_long = true;
		} else if (size) {
			try_route(s, old->index);
		}
	}
	for (const int *gap = ruin->gap.at; gap != END(ruin->gap) && any_long; gap++)
		if (r->stop[*gap].route >= 0 && r->route[r->stop[*gap].route].size)
			try_beside(s, *gap);
}

static void try_near(struct search *s)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct neighbours *near = &r->cache->near;

	for (int k = 0; k < MIN(near->each, NEAR_TRIED) && s->partner < 0; k++)
		try_beside(s, neighbours_of(near, s->v)[k].item);
	for (int k = 0; k < 2 * MIN(near->each, PAIR_NEAR) && s->partner >= 0; k++) {
		int route =
		        r->stop[neighbours_of(near, k % 2 ? s->partner : s->v)[k / 2].item].route;

		if (route >= 0)
			try_route(s, route);
	}
}

static void try_new_routes(struct search *s)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;

	if (s->ruin->no_new_route || (double)f->lone[s->v] >= s->best.cost)
		return;

	struct int_list types = types_for(f, s->v);

	for (int i = 0; i < types.count; i++)
		if (may_open(r->fleet, types.at[i]))
			try_route(s, empty_route(r, types.at[i]));
}

/* A few routes that are near and a few that are not, or all of them. */
static void try_wider(struct search *s, bool all)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct neighbours *near = &r->cache->near;
	int first = r->used ? random_below(&s->ruin->random, r->used) : 0;

	for (int k = 0; k < MIN(near->each, WIDER_ROUTES); k++)
		if (r->stop[neighbours_of(near, s->v)[k].item].route >= 0)
			try_route(s, r->stop[neighbours_of(near, s->v)[k].item].route);
	for (int i = 0; i < (all ? r->used : MIN(r->used, WIDER_ROUTES)); i++)
		try_route(s, r->slot[(first + i) % r->used]);
}

static void take_position(struct search *s)
{
	struct linked_routes *r = &s->ruin->routes;
	struct position at = s->best;
	int last = s->v;

	if (at.route >= r->in->n) {
		at.route = r->slot[r->used];
		at.anchor = depot_stop(r, at.route);
		set_type(r, at.route, at.type);
	} else if (at.type != r->fleet->route[at.route].type) {
		change_to_similar(r, at.route, at.type);
	}
	set_reload(r, at.anchor, at.before);
	put_run(r, at.anchor, &s->v, 1);
	if (s->partner >= 0) {
		set_reload(r, at.second, NOWHERE);
		set_reload(r, s->v, NOWHERE);
		put_run(r, at.second, &s->partner, 1);
		last = s->partner;
	}
	set_reload(r, last, at.after);
	reprice_between(r, at.route, at.anchor, r->stop[last].after);
}

static double absence_price(const struct ruin *r, int v)
{
	return v < 0 ? 0
	             : (double)penalty_of(r->routes.in, v) +
	                       r->price.absence * r->routes.fleet->urgency[v];
}

static struct search begin_search(struct ruin *ruin, int v, enum manner manner)
{
	const struct linked_routes *r = &ruin->routes;
	struct search s = {ruin, v, r->fleet->facts->partner[v], -1, {.route = -1}};

	if (!ruin->offers)
		ruin->offers = allocate(1, sizeof *ruin->offers + (r->in->n + r->in->types) *
		                                                          sizeof(struct offer));
	ruin->offers->search++;
	s.best.cost = manner == ANY_PRICE || manner == NEW_ROUTE
	                      ? HUGE_VAL
	                      : absence_price(ruin, v) + absence_price(ruin, s.partner) +
	                                (manner == GENEROUS ? ruin->price.absence : 0);
	return s;
}

static void end_search(struct search *s)
{
	if (s->best.route >= 0)
		take_position(s);
	else
		leave_out_both(&s->ruin->routes, s->v);
}

static struct position insert_stop(struct ruin *ruin, int v, enum manner manner)
{
	const struct linked_routes *r = &ruin->routes;
	struct search s = begin_search(ruin, v, manner);

	if (manner == NEW_ROUTE) {
		int type = random_below(&ruin->random, r->in->types);

		if (may_open(r->fleet, type) && random_bits(&ruin->random) & 1)
			try_route(&s, empty_route(r, type));
		else
			try_new_routes(&s);
	}
	if (s.best.route < 0) {
		s.blink = manner >= THOROUGH ? -1 : (int)(random_bits(&ruin->random) & BLINK_MASK);
		try_gap(&s);
		try_ruined(&s);
		try_near(&s);
		s.blink = -1;
		try_new_routes(&s);
		if (s.best.route < 0 ? r->fleet->urgency[v] > 0 : s.best.faulty)
			try_wider(&s, manner >= THOROUGH || r->in->stop[v].vehicle >= 0);
	}
	end_search(&s);
	return s.best;
}

/* Costs seldom fall as stops return, unless one mends a leg that is banned. */
bool insert_absent(struct ruin *r, double limit)
{
	enum manner first = r->opens_route ? NEW_ROUTE
	                    : random_unit(&r->random) < r->routes.fleet->facts->bold_rate
	                            ? ANY_PRICE
	                            : GREEDY;

	for (int i = 0; i < r->absent.count; i++) {
		insert_stop(r, r->absent.at[i], i ? GREEDY : first);
		if (penalised_cost(r) - r->price.banned * r->routes.sum.banned_legs > limit ||
		    out_of_time(r, insertion_work(r)))
			return false;
	}
	refit_ruined(r);
	return true;
}

/* A tail only estimates a stop whose setup changes, so a fault may show once the route is priced.
 */
static void keep_if_sound(struct linked_routes *r, int v, struct position at)
{
	if (at.route >= 0 && !at.faulty && is_faulty(r->fleet->route[r->stop[v].route].share))
		linked_undo(r);
	else
		linked_keep(r);
}

void insert_left_out(struct ruin *r, int v, bool all)
{
	call_up_both(&r->routes, v);
	keep_if_sound(&r->routes, v, insert_stop(r, v, all ? GENEROUS : THOROUGH));
}

static void try_end(struct search *s, const struct open_routes *open, int route)
{
	const struct linked_routes *r = &s->ruin->routes;
	struct offer *offer = route >= 0 && r->route[route].size && !open->is_closed[route]
	                              ? offer_of(s, route)
	                              : NULL;

	if (!offer)
		return;

	int count = MIN(r->route[route].size, HASTY_REACH) + 1, first = depot_stop(r, route);

	for (int i = 0; i < count; i++)
		first = r->stop[first].before;
	offer->scanned = true;
	(s->partner < 0 ? try_anchors : try_pairs)(s, offer, route, first, count);
}

/* Goes outward from the stop's place in the line. */
static void try_near_types(struct search *s, const struct open_routes *open)
{
	const struct linked_routes *r = &s->ruin->routes;

	for (int i = 0, tried = 0; i < SOUGHT_TYPES && tried < HASTY_TYPES / 2; i++) {
		int at = open->place[s->v] + (i % 2 ? -(i + 1) / 2 : i / 2);

		if (at >= 0 && at < r->in->types && may_open(r->fleet, open->lined_up[at])) {
			try_route(s, empty_route(r, open->lined_up[at]));
			tried++;
		}
	}
}

static void try_some_types(struct search *s, const struct open_routes *open)
{
	const struct linked_routes *r = &s->ruin->routes;
	struct int_list types = types_for(r->fleet->facts, s->v);
	bool few = types.count <= HASTY_TYPES;
	int at = few ? 0 : random_below(&s->ruin->random, types.count);

	if (!few && open->lined_up)
		try_near_types(s, open);
	for (int i = 0, tried = 0; i < MIN(types.count, SOUGHT_TYPES) && tried < HASTY_TYPES; i++) {
		int t = types.at[at];

		if (few)
			try_end(s, open, open->of_type[t]);
		if (may_open(r->fleet, t)) {
			try_route(s, empty_route(r, t));
			tried++;
		}
		at = at + 1 < types.count ? at + 1 : 0;
	}
}

void insert_hastily(struct ruin *r, int v, bool all, const struct open_routes *open)
{
	call_up_both(&r->routes, v);

	struct search s = begin_search(r, v, all ? GENEROUS : THOROUGH);

	for (int i = 0; i < open->recent.count; i++)
		try_end(&s, open, open->recent.at[i]);
	if ((double)r->routes.fleet->facts->lone[v] < s.best.cost)
		try_some_types(&s, open);
	end_search(&s);
	keep_if_sound(&r->routes, v, s.best);
}
