#include "vrp/sisr/fleet/insert.h"

#include "vrp/sisr/fleet/company.h"
#include "vrp/sisr/fleet/moves.h"
#include "vrp/sisr/fleet/position.h"

enum {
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
static inline int64_t least_overload(const struct search *s, const struct type_facts *t,
                                     const struct load_segment *whole)
{
	const struct fleet_facts *f = s->ruin->routes.fleet->facts;
	int64_t sum = 0;

	for (int k = 0; k < f->loads && !t->type->reloads.count; k++) {
		struct load_segment old = whole[k], own = load_of(f, s->v, k);
		int64_t picked = s->partner < 0 ? old.pickup + own.pickup : own.pickup;

		sum += overload_of(f, t, k,
		                   MAX(MAX(old.peak, picked), old.delivery + own.delivery));
	}
	return sum;
}

/* The stop's service, less the pay for the waiting that a detour may fill. */
static inline double least_pay(const struct search *s, const struct type_facts *t,
                               const struct fleet_route *state)
{
	return t->work.service * (double)t->service[s->v] -
	       t->type->rates.duration * (double)state->waiting;
}

/* A route that would be overloaded offers the larger vehicle that then costs least. */
static void offer_larger(const struct search *s, const struct fleet_route *state,
                         struct offer *offer)
{
	const struct fleet_routes *fr = s->ruin->routes.fleet;
	const struct type_facts *own = &fr->facts->type[state->type];

	for (int i = 0; i < own->larger.count; i++) {
		const struct type_facts *t = &fr->facts->type[own->larger.at[i]];
		double floor =
		        (double)(cost_at(&t->type->rates, &state->is.sum) - state->share.cost) +
		        least_pay(s, t, state);

		if (floor >= offer->floor || !has_free_vehicle(fr, t->index))
			continue;
		floor += s->ruin->price.load * (double)least_overload(s, t, state->arrays->load);
		if (floor < offer->floor)
			offer->floor = floor, offer->type = t->index;
	}
}

static void make_offer(const struct search *s, int route, struct offer *offer)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct fleet_facts *f = r->fleet->facts;
	const struct fleet_route *state = &r->fleet->route[route];
	const struct prices *price = &s->ruin->price;
	const struct type_facts *t = &f->type[state->type];

	offer->search = s->ruin->offers->search;
	offer->screened = false;
	offer->type = t->index;
	offer->floor = HUGE_VAL;
	if (f->restricted && (!can_serve(f, t->index, s->v) ||
	                      (s->partner >= 0 && !can_serve(f, t->index, s->partner))))
		return;
	if (has_company(f, s->v) && !may_join(r, s->v, route))
		return;

	int64_t overload = least_overload(s, t, state->arrays->load);

	offer->floor = least_pay(s, t, state) + price->load * (double)overload;
	if (route >= r->in->n)
		offer->floor += (double)(cost_at(&t->type->rates, &state->is.sum) - t->idle_cost);
	else if (overload && t->larger.count)
		offer_larger(s, state, offer);

	/* Only under the rare rules can an insertion mend a fault. */
	offer->floor -= has_rare_rules(f)
	                        ? penalised_share(price, state->share) - (double)state->share.cost
	                        : price->load * (double)state->share.overload;
}

/* NULL if the route cannot beat the best position, or has been tried. */
static inline struct offer *offer_of(struct search *s, int route)
{
	struct offer *offer = &s->ruin->offers->of[route];

	if (offer->search != s->ruin->offers->search)
		make_offer(s, route, offer);
	return offer->floor < s->best.cost ? offer : NULL;
}

static double least_cost(struct search *s, struct offer *offer, int route, double bound)
{
	if (!offer->screened && s->partner < 0)
		screen_route(s, offer, route);
	else if (!offer->screened)
		screen_pairs(s, offer, route, bound);
	offer->screened = true;
	return offer->least;
}

static void try_route(struct search *s, int route)
{
	struct offer *offer = offer_of(s, route);

	if (!offer)
		return;
	if (least_cost(s, offer, route, s->best.cost) < s->best.cost)
		(s->partner < 0 ? try_screened : try_pairs)(s, offer, route);
	offer->floor = HUGE_VAL;
}

/* The route that promises most comes first, and mostly rules the others out. */
static void try_ruined(struct search *s)
{
	const struct linked_routes *r = &s->ruin->routes;
	double least = s->best.cost;
	int first = -1;

	for (const struct saved_route *old = r->old_route.at; old != END(r->old_route); old++) {
		struct offer *offer = r->route[old->index].size ? offer_of(s, old->index) : NULL;

		if (offer && offer->floor < least &&
		    least_cost(s, offer, old->index, least) < least)
			least = offer->least, first = old->index;
	}
	if (first < 0)
		return;
	try_route(s, first);
	if (is_promise_kept(s, least))
		return;
	for (const struct saved_route *old = r->old_route.at; old != END(r->old_route); old++)
		if (r->route[old->index].size)
			try_route(s, old->index);
}

/* Beside a stop that is farther away than the best position costs, few positions are better. */
static void try_near(struct search *s)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct neighbours *near = &r->cache->near;
	double rate = r->fleet->facts->near_rate;
	int sifted[NEAR_TRIED + 1] = {0}, count = 0;

	for (int k = 0; k < MIN(near->each, NEAR_TRIED) && s->partner < 0; k++) {
		struct keyed next = neighbours_of(near, s->v)[k];
		int route = r->stop[next.item].route;

		if (!k && rate * (double)next.key > s->best.cost)
			return;
		sifted[count] = next.item;
		count += (route >= 0) & !r->route[MAX(route, 0)].touched &
		         (rate * (double)next.key <= s->best.cost);
	}
	for (int i = 0; i < count; i++) {
		const struct offer *offer = offer_of(s, r->stop[sifted[i]].route);

		if (offer)
			try_beside(s, offer, sifted[i]);
	}
	for (int k = 0; k < 2 * MIN(near->each, PAIR_NEAR) && s->partner >= 0; k++) {
		struct keyed next = neighbours_of(near, k % 2 ? s->partner : s->v)[k / 2];

		if (r->stop[next.item].route >= 0 && rate * (double)next.key <= s->best.cost)
			try_route(s, r->stop[next.item].route);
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
	bool listed = r->route[at.route].touched && s->partner < 0;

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
	if (listed)
		insert_in_arrays(r, at.route, at.index, s->v);
	reprice_route(r, at.route, at.walked ? &r->fleet->judged : NULL);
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
		try_ruined(&s);
		if (has_company(r->fleet->facts, v) && route_of_company(r, v) >= 0)
			try_route(&s, route_of_company(r, v));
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

static void insert_company(struct ruin *r, int v, enum manner manner)
{
	struct linked_routes *all = &r->routes;
	bool sound = true;

	r->absent.count = 0;
	all->fleet->deferral = DEFER_ALL;
	call_up_company(r, v);
	for (int i = 0; i < r->absent.count; i++)
		insert_stop(r, r->absent.at[i], manner);
	confirm_estimates(all);
	for (const struct saved_route *s = all->old_route.at; s != END(all->old_route); s++)
		sound &= !is_faulty(all->fleet->route[s->index].share);
	(sound ? linked_keep : linked_undo)(all);
}

void insert_left_out(struct ruin *r, int v, bool all)
{
	if (has_company(r->routes.fleet->facts, v)) {
		insert_company(r, v, all ? GENEROUS : THOROUGH);
		return;
	}
	call_up_both(&r->routes, v);
	keep_if_sound(&r->routes, v, insert_stop(r, v, all ? GENEROUS : THOROUGH));
}

static void try_end(struct search *s, const struct open_routes *open, int route)
{
	if (route >= 0 && s->ruin->routes.route[route].size && !open->is_closed[route])
		try_route(s, route);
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
