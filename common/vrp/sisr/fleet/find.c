#include "vrp/sisr/fleet/find.h"

#include "vrp/sisr/fleet/company.h"

enum {
	PAIR_NEAR = 4,      /* a shipment is tried in the routes of so many stops near each end */
	WIDER_ROUTES = 3,   /* a stop that has found no good position scans so many more */
	HASTY_TYPES = 24,   /* in haste a stop is offered to so many types, */
	SOUGHT_TYPES = 512, /* which are sought among so many */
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

static inline bool is_sought(const struct search *s, const struct vehicle_type *type)
{
	return (!s->days || s->days >> type->day & 1) && (!s->crew || s->crew == type->crew);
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
	if (f->restricted && (!is_sought(s, t->type) || !can_serve(f, t->index, s->v) ||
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

void try_route(struct search *s, int route)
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

/* Many neighbours may be spare, or on other days, so it goes on until it has met enough others. */
static void try_near_visits(struct search *s)
{
	const struct linked_routes *r = &s->ruin->routes;
	const struct neighbours *near = &r->cache->near;
	const struct fleet_facts *f = r->fleet->facts;
	int days = s->days ? s->days : days_of(&r->in->stop[s->v]);

	for (int k = 0, met = 0; k < near->each && met < (s->partner < 0 ? NEAR_TRIED : PAIR_NEAR);
	     k++) {
		struct keyed next = neighbours_of(near, s->v)[k];
		int route = r->stop[next.item].route;
		const struct offer *offer;

		if (f->near_rate * (double)next.key > s->best.cost)
			return;
		if (route < 0 || !(days >> type_of(r, route)->type->day & 1))
			continue;
		met++;
		if (s->partner >= 0)
			try_route(s, route);
		else if (!r->route[route].touched && (offer = offer_of(s, route)))
			try_beside(s, offer, next.item);
	}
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
			tried += is_sought(s, &r->in->type[t]);
		}
		at = at + 1 < types.count ? at + 1 : 0;
	}
}

void take_position(const struct search *s)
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
	set_reload(r, at.anchor, at.pickup_first ? NOWHERE : at.before);
	put_run(r, at.anchor, &s->v, 1);
	if (s->partner >= 0) {
		if (at.second != s->v)
			set_reload(r, at.second, at.delivery_last ? at.after : NOWHERE);
		set_reload(r, s->v, at.pickup_first ? at.before : NOWHERE);
		put_run(r, at.second, &s->partner, 1);
		last = s->partner;
	}
	set_reload(r, last, at.delivery_last ? NOWHERE : at.after);
	if (listed)
		insert_in_arrays(r, at.route, at.index, s->v);
	reprice_route(r, at.route, at.walked ? &r->fleet->judged : NULL);
}

static void try_carefully(struct search *s, enum manner manner)
{
	struct ruin *ruin = s->ruin;
	const struct linked_routes *r = &ruin->routes;
	int v = s->v;

	if (manner == NEW_ROUTE) {
		int type = random_below(&ruin->random, r->in->types);

		if (may_open(r->fleet, type) && random_bits(&ruin->random) & 1)
			try_route(s, empty_route(r, type));
		else
			try_new_routes(s);
	}
	if (s->best.route >= 0)
		return;
	s->blink = manner >= THOROUGH ? -1 : (int)(random_bits(&ruin->random) & BLINK_MASK);
	try_ruined(s);
	if (has_company(r->fleet->facts, v) && route_of_company(r, v) >= 0)
		try_route(s, route_of_company(r, v));
	if (r->in->tasks || r->fleet->facts->day_rate)
		try_near_visits(s);
	else
		try_near(s);
	s->blink = -1;
	try_new_routes(s);
	if (s->crew || (s->best.route < 0 ? r->fleet->urgency[v] > 0 : s->best.faulty))
		try_wider(s, manner >= THOROUGH || s->crew || r->in->stop[v].crew ||
		                     r->in->stop[v].vehicle >= 0);
}

void find_position(struct search *s, struct care care)
{
	if (!care.open) {
		try_carefully(s, care.manner);
		return;
	}
	for (int i = 0; i < care.open->recent.count; i++)
		try_end(s, care.open, care.open->recent.at[i]);
	if ((double)s->ruin->routes.fleet->facts->lone[s->v] < s->best.cost)
		try_some_types(s, care.open);
}

static double absence_price(const struct ruin *r, int v)
{
	return v < 0 ? 0
	             : (double)penalty_of(r->routes.in, v) +
	                       r->price.absence * r->routes.fleet->urgency[v];
}

double price_limit(const struct ruin *r, int v, enum manner manner)
{
	if (manner == ANY_PRICE || manner == NEW_ROUTE)
		return HUGE_VAL;
	return absence_price(r, v) + absence_price(r, r->routes.fleet->facts->partner[v]) +
	       (manner == GENEROUS ? r->price.absence : 0);
}

struct search begin_search(struct ruin *ruin, int v, double limit)
{
	const struct linked_routes *r = &ruin->routes;

	if (!ruin->offers)
		ruin->offers = allocate(1, sizeof *ruin->offers + (r->in->n + r->in->types) *
		                                                          sizeof(struct offer));
	ruin->offers->search++;
	return (struct search){
	        ruin, v, r->fleet->facts->partner[v], -1, {.route = -1, .cost = limit}};
}
