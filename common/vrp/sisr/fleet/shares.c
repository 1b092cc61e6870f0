/*
 * A split order goes whole into one route, or else fills the room that is left in several.  Each
 * near route offers its room at the price of a visit, and the cheapest offers that cover the order
 * are a small knapsack problem (Boudia, Prins and Reghioui 2007).
 */
#include "vrp/sisr/fleet/tasks.h"

enum { MOST_PIECES = 10, NEAR_VISITS = 10 };

struct piece {
	struct search at;
	int64_t units;
};

struct sharing {
	struct ruin *ruin;
	struct int_list nodes; /* those still spare */
	int kind, days;
	int64_t unit, left;
	double cost; /* so far */
	bool sound;

	struct piece piece[MOST_PIECES];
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

/* The room on each trip of a vehicle that reloads is not at hand, so there it is tried by lot. */
static void offer_piece(struct sharing *x, int route, int64_t wanted)
{
	const struct linked_routes *r = &x->ruin->routes;
	const struct vehicle_type *type = type_of(r, route)->type;
	int64_t holds = type->capacity[x->kind];
	int64_t room = (holds - r->fleet->route[route].arrays->load[x->kind].peak) / x->unit;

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
		x->piece[x->pieces++] = (struct piece){s, room};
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

static int64_t largest_share(const struct sharing *x)
{
	const struct linked_routes *r = &x->ruin->routes;
	struct int_list types = types_for(r->fleet->facts, *x->nodes.at);
	int64_t most = 1;

	for (int i = 0; i < types.count && most < x->left; i++)
		if (can_serve(r->fleet->facts, types.at[i], *x->nodes.at))
			most = MAX(most, r->in->type[types.at[i]].capacity[x->kind] / x->unit);
	return MIN(most, x->left);
}

static bool covers(const struct sharing *x, int64_t wanted)
{
	for (int i = 0; i < x->pieces; i++)
		wanted -= x->cover >> i & 1 ? x->piece[i].units : 0;
	return wanted <= 0;
}

/* Where only an overload takes the rest, a sound piece that costs less for a unit goes first. */
static int best_buy(const struct sharing *x, int64_t wanted)
{
	double least = x->least / (double)wanted;
	int best = -1;

	for (int i = 0; i < x->pieces; i++) {
		const struct piece *p = &x->piece[i];

		if (!p->at.best.faulty && p->at.best.cost / (double)p->units < least)
			least = p->at.best.cost / (double)p->units, best = i;
	}
	return best;
}

bool insert_shares(struct ruin *r, struct int_list nodes, struct care care, double limit,
                   bool *sound)
{
	const struct instance *in = r->routes.in;
	struct sharing x;

	x.ruin = r, x.nodes = nodes, x.kind = split_kind(in, *nodes.at), x.days = 0;
	x.unit = unit_of_load(in), x.left = in->stop[*nodes.at].units, x.cost = 0, x.sound = true;
	while (x.left) {
		int64_t wanted = x.nodes.count > 1 ? largest_share(&x) : x.left;
		int usable = x.nodes.count - (wanted < x.left), buy = -1;
		struct search whole = begin_share(&x, wanted, limit - x.cost);

		find_position(&whole, care);
		care.manner = care.manner == NEW_ROUTE ? ANY_PRICE : care.manner;

		whole.best.faulty |= whole.best.route >= 0 && overloads(&x, whole.best, wanted);

		bool fits = whole.best.route >= 0 && !whole.best.faulty;

		x.least = whole.best.cost, x.pieces = 0, x.cover = 0;
		if (x.nodes.count > 1 && (!fits || r->routes.fleet->facts->shares_freely))
			list_pieces(&x, wanted,
			            !fits && (whole.best.route < 0 || care.manner >= THOROUGH ||
			                      in->types > 1));
		try_covers(&x, 0, 0, usable, wanted, 0);
		if (x.cover ? !covers(&x, wanted) : !fits)
			buy = best_buy(&x, wanted);
		if (buy >= 0)
			take_share(&x, x.piece[buy].at, x.piece[buy].units);
		else if (x.cover)
			take_cover(&x, wanted);
		else if (whole.best.route >= 0)
			take_share(&x, whole, wanted);
		else
			return false;
	}
	*sound = x.sound;
	return true;
}
