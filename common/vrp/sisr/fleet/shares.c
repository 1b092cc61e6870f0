/*
 * A split order goes whole into one route, or else fills the room that is left in several.  Each
 * near route offers its room at the price of a visit, and the cheapest offers that cover the order
 * are a small knapsack problem (Boudia, Prins and Reghioui 2007).
 */
#include "vrp/sisr/fleet/tasks.h"

enum {
	MOST_PIECES = 10,
	NEAR_VISITS = 2, /* whose routes offer their room, beside those that were ruined */
	FAR_ROUTES = 8,  /* drawn by lot, */
	FAR_PARTS = 3,   /* which offer theirs if it takes a third of the order or more */
};

struct offered_room {
	struct search at;
	int64_t units;
};

struct sharing {
	struct ruin *ruin;
	struct int_list nodes; /* those still spare */
	int kind, days;
	int64_t unit, left;
	int64_t holds; /* the units that a vehicle for it can take */
	double cost;   /* so far */
	bool sound;

	struct offered_room piece[MOST_PIECES];
	int pieces;
	unsigned cover; /* the best set of them, or 0 */
	double least;   /* what it, or the whole, costs */
};

static struct search begin_share(const struct sharing *x, int64_t units, double limit)
{
	struct search s = begin_search(x->ruin, *x->nodes.at, limit);

	set_share(&x->ruin->routes, s.v, units * x->unit);
	s.days = x->days;
	return s;
}

static void take_share(struct sharing *x, struct search s, int64_t units)
{
	struct linked_routes *r = &x->ruin->routes;

	s.v = *x->nodes.at++;
	s.best.walked = false;
	x->nodes.count--;
	x->left -= units;
	x->cost += s.best.cost;
	x->sound &= !s.best.faulty;
	x->days = 1 << r->in->type[s.best.type].day;
	set_share(r, s.v, units * x->unit);
	set_absence(r, s.v, ABSENT);
	take_position(&s);
}

static int64_t room_in(const struct sharing *x, int route)
{
	const struct linked_routes *r = &x->ruin->routes;
	int64_t load = r->fleet->route[route].arrays->load[x->kind].peak;

	return (type_of(r, route)->type->capacity[x->kind] - load) / x->unit;
}

/* The room on each trip of a vehicle that reloads is not at hand, so there it is tried by lot. */
static void offer_piece(struct sharing *x, int route, int64_t wanted)
{
	const struct linked_routes *r = &x->ruin->routes;
	const struct vehicle_type *type = type_of(r, route)->type;
	int64_t holds = type->capacity[x->kind];
	int64_t room = room_in(x, route);

	if (type->reloads.count && route < r->in->n)
		room = 1 + (int64_t)(random_unit(&x->ruin->random) *
		                     (double)MIN(holds / x->unit, wanted));
	if (room <= 0 || room >= wanted || x->pieces == MOST_PIECES)
		return;
	for (int i = 0; i < x->pieces; i++)
		if (x->piece[i].at.best.route == route)
			return;

	struct search s = begin_share(x, room, x->least);

	try_route(&s, route);
	if (s.best.route >= 0)
		x->piece[x->pieces++] = (struct offered_room){s, room};
}

static void list_pieces(struct sharing *x, int64_t wanted, bool new_routes)
{
	const struct linked_routes *r = &x->ruin->routes;
	const struct neighbours *near = &r->cache->near;
	int seen[NEAR_VISITS], met = 0;

	for (const struct saved_route *old = r->old_route.at; old != END(r->old_route); old++)
		if (r->route[old->index].size)
			offer_piece(x, old->index, wanted);
	for (int k = 0; k < near->each && met < NEAR_VISITS; k++) {
		int route = r->stop[neighbours_of(near, *x->nodes.at)[k].item].route;

		if (route < 0 || r->route[route].touched)
			continue;
		if (position_in(seen, met, route) == met)
			offer_piece(x, route, wanted);
		seen[met++] = route;
	}
	for (int t = 0; t < r->in->types && new_routes; t++)
		if (may_open(r->fleet, t) && !x->ruin->no_new_route)
			offer_piece(x, empty_route(r, t), wanted);
	for (int i = 0; i < r->used && new_routes; i++)
		offer_piece(x, r->slot[i], wanted);
}

static int day_of(const struct sharing *x, int piece)
{
	return 1 << x->ruin->routes.in->type[x->piece[piece].at.best.type].day;
}

/* What a set falls short by is an overload, at its price. */
static void try_covers(struct sharing *x, unsigned set, int next, int more, int64_t wanted,
                       double cost)
{
	const struct fleet_facts *f = x->ruin->routes.fleet->facts;
	double all = cost + x->ruin->price.load * f->load_weight[x->kind] *
	                            (double)(MAX(wanted, 0) * x->unit);

	if (set && all < x->least)
		x->least = all, x->cover = set;
	for (int i = next; i < x->pieces && more && wanted > 0; i++)
		if (cost + x->piece[i].at.best.cost < x->least &&
		    (!set || day_of(x, i) == day_of(x, next - 1)))
			try_covers(x, set | 1U << i, i + 1, more - 1, wanted - x->piece[i].units,
			           cost + x->piece[i].at.best.cost);
}

/* The pieces are filled in turn from a random one on, and the last gets what is left. */
static void take_cover(struct sharing *x, int64_t wanted)
{
	int first = random_below(&x->ruin->random, x->pieces);

	for (int k = 0; k < x->pieces && wanted; k++) {
		int i = (first + k) % x->pieces;

		if (!(x->cover >> i & 1))
			continue;
		x->cover ^= 1U << i;

		int64_t units = x->cover ? MIN(x->piece[i].units, wanted) : wanted;

		x->piece[i].at.best.faulty |= units > x->piece[i].units;
		take_share(x, x->piece[i].at, units);
		wanted -= units;
	}
}

/* Under plain loads, a position does not say so itself. */
static bool overloads(const struct sharing *x, struct position at, int64_t units)
{
	const struct fleet_routes *fr = x->ruin->routes.fleet;

	return fr->facts->kind == PLAIN_LOADS &&
	       fr->route[at.route].arrays->load->peak + units * x->unit >
	               *fr->facts->in->type[at.type].capacity;
}

static int64_t largest_room(const struct sharing *x, int v)
{
	const struct linked_routes *r = &x->ruin->routes;
	struct int_list types = types_for(r->fleet->facts, v);
	int64_t most = 1;

	for (int i = 0; i < types.count && most < x->left; i++)
		if (can_serve(r->fleet->facts, types.at[i], v))
			most = MAX(most, r->in->type[types.at[i]].capacity[x->kind] / x->unit);
	return most;
}

static bool covers(const struct sharing *x, int64_t wanted)
{
	for (int i = 0; i < x->pieces; i++)
		wanted -= x->cover >> i & 1 ? x->piece[i].units : 0;
	return wanted <= 0;
}

/* The sound piece that costs least for a unit, if that is less than `least`; or -1. */
static int best_buy(const struct sharing *x, double least)
{
	int best = -1;

	for (int i = 0; i < x->pieces; i++) {
		const struct offered_room *p = &x->piece[i];

		if (!p->at.best.faulty && p->at.best.cost / (double)p->units < least)
			least = p->at.best.cost / (double)p->units, best = i;
	}
	return best;
}

/*
 * A visit stays if its route is full.  Any other is taken out, so that its share can grow.  At
 * least one node ends up spare, since the order has an absent one.
 */
static void keep_full_visits(struct sharing *x, struct int_list all)
{
	struct linked_routes *r = &x->ruin->routes;
	int_vec *spare = &x->ruin->scratch;
	bool taken = false;

	spare->count = 0;
	for (const int *v = all.at; v < all.at + all.count; v++) {
		int route = r->stop[*v].route, unused;

		if (route >= 0 && room_in(x, route) == 0) {
			x->left -= load_of(r->fleet->facts, *v, x->kind).delivery / x->unit;
			x->days = 1 << type_of(r, route)->type->day;
			continue;
		}
		if (route >= 0)
			take_run(r, *v, 1, &unused);
		taken |= route >= 0;
		if (route != SPARE)
			set_absence(r, *v, SPARE);
		PUSH(*spare, *v);
	}
	if (taken)
		reprice(r);
	assert(spare->count);
	x->nodes = (struct int_list){spare->at, spare->count};
}

/*
 * In a tight cluster all neighbours are on full routes, and those with room pass by on their way
 * elsewhere.  This tries some routes for the whole, and lists those that have room for a good part.
 */
static int try_far_routes(const struct sharing *x, struct search *whole, int64_t wanted, int *roomy)
{
	const struct linked_routes *r = &x->ruin->routes;
	int tried = r->fleet->facts->far_shares ? MIN(r->used, FAR_ROUTES) : 0, count = 0;
	int first = tried ? random_below(&x->ruin->random, r->used) : 0;

	for (int i = first; i < first + tried; i++) {
		int route = r->slot[i < r->used ? i : i - r->used];
		int64_t room = r->route[route].touched ? 0 : room_in(x, route);

		if (room >= wanted)
			try_route(whole, route);
		else if (FAR_PARTS * room >= wanted)
			roomy[count++] = route;
	}
	return count;
}

/*
 * Room that is left empty needs another route in the end, which no single insertion sees.  So now
 * and then a piece is bought if a unit of it costs less than in a full vehicle of its own.
 */
static double bargain_price(const struct sharing *x)
{
	const struct fleet_facts *f = x->ruin->routes.fleet->facts;

	if (random_unit(&x->ruin->random) >= f->bargain_rate)
		return -HUGE_VAL;
	return random_unit(&x->ruin->random) * (double)f->lone[*x->nodes.at] / (double)x->holds;
}

/* Places the next share, or several.  False if there is no position within the limit. */
static bool place_share(struct sharing *x, struct care care, double limit)
{
	const struct linked_routes *r = &x->ruin->routes;
	bool may_part = x->nodes.count > 1;
	int64_t wanted = may_part ? MIN(x->holds, x->left) : x->left;
	int usable = x->nodes.count - (wanted < x->left), buy = -1, roomy[FAR_ROUTES];
	struct search whole = begin_share(x, wanted, limit - x->cost);

	find_position(&whole, care);

	int far = try_far_routes(x, &whole, wanted, roomy);

	whole.best.faulty |= whole.best.route >= 0 && overloads(x, whole.best, wanted);

	bool fits = whole.best.route >= 0 && !whole.best.faulty;

	x->least = whole.best.cost, x->pieces = 0, x->cover = 0;
	if (may_part && (!fits || r->fleet->facts->shares_freely)) {
		list_pieces(x, wanted,
		            !fits && (whole.best.route < 0 || care.manner >= THOROUGH ||
		                      r->in->types > 1));
		while (far)
			offer_piece(x, roomy[--far], wanted);
	}
	try_covers(x, 0, 0, usable, wanted, 0);
	if (x->cover ? !covers(x, wanted) : !fits) /* the rest would be an overload */
		buy = best_buy(x, x->least / (double)wanted);
	else if (usable > 1 && x->pieces)
		buy = best_buy(x, bargain_price(x));

	if (buy >= 0)
		take_share(x, x->piece[buy].at, x->piece[buy].units);
	else if (x->cover)
		take_cover(x, wanted);
	else if (whole.best.route >= 0)
		take_share(x, whole, wanted);
	else
		return false;
	return true;
}

bool insert_shares(struct ruin *r, struct int_list nodes, struct care care, double limit,
                   bool *sound)
{
	const struct instance *in = r->routes.in;
	struct sharing x;

	x.ruin = r, x.kind = split_kind(in, *nodes.at), x.days = 0;
	x.unit = unit_of_load(in), x.left = in->stop[*nodes.at].units, x.cost = 0, x.sound = true;
	x.holds = largest_room(&x, *nodes.at);
	keep_full_visits(&x, nodes);
	while (x.left) {
		if (!place_share(&x, care, limit))
			return false;
		care.manner = care.manner == NEW_ROUTE ? ANY_PRICE : care.manner;
	}
	*sound = x.sound;
	return true;
}
