/* What linked routes keep besides for a fleet: their vehicle types, reloads and segments. */
#ifndef VRP_SISR_FLEET_ROUTES_H
#define VRP_SISR_FLEET_ROUTES_H

#include "vrp/sisr/fleet/arrays.h"

/* For the functions that try out changes.  The last is for head_of() and tail_of() alone. */
enum { SCRATCH_SEGMENTS = 6 };

/* A route's known heads are its first ones, and its known tails its last. */
enum { KNOWN_HEAD = 1, KNOWN_TAIL = 2 };

/* In haste, a stop is tried only before so many last stops of a route, or after them. */
enum { HASTY_REACH = 16 };

/* What a route adds to the totals. */
struct route_share {
	int64_t cost, overload, excess_time, unbalance;
	int banned;
};

struct fleet_route {
	int type;
	int seam;      /* the stop after which it last changed */
	bool unpriced; /* the rest is not that of its stops */
	bool rescues;  /* its vehicle would be stranded without it, which counts as a banned leg */
	struct outcome is;
	int64_t waiting; /* by its segments */
	int64_t unseen;  /* what its walk added to the estimated cost */
	bool deferred;   /* it has only that estimate */
	uint64_t print;  /* of its stops, if it was walked here; else 0 */
	struct route_share share;
	struct route_arrays *arrays; /* a change works on new ones, so to undo it takes no time */
};

/* For estimate_rides(). */
struct ride_call {
	struct time_window window;
	int64_t onward; /* from the start of its service to the next call */
	int from;       /* a call whose service starts at most `span` before its own; or -1 */
	int64_t span;
};

/*
 * Most steps are rejected, or restore their routes.  So a step may leave the walks until it is
 * about to be kept: of the routes whose estimates find all faults, or hopefully of all.  A route
 * then keeps what its last walk added.
 */
enum deferral { DEFER_NONE, DEFER_SAFELY, DEFER_ALL };

struct saved_share {
	int stop;
	int64_t was;
};

struct saved_reload {
	int stop, was;
};

/*
 * Stop n + r is both the start and the end of route r.  Routes n and up are empty, one of each
 * type, and are only looked at.  A reload is no stop, but a mark on the stop before it.
 */
struct fleet_routes {
	const struct fleet_facts *facts;
	struct fleet_route *route;
	int routes;      /* with the empty ones */
	int *reload;     /* by stop: the depot that follows it, or NOWHERE */
	int *in_use;     /* by type */
	int served;      /* the stops in routes */
	int opened;      /* the routes that count against facts->spare */
	int spare;       /* the limit on them */
	int64_t target;  /* for the balance: more stops, or a longer day, count as unbalance */
	double *urgency; /* by stop: what leaving it out adds to the totals' `missed` */
	bool hasty; /* only the positions within reach are listed, and longer routes not walked */

	enum deferral deferral;

	int *index;            /* by stop: the position after it, in arrays that are indexed */
	unsigned char *known;  /* by stop: which of its segments hold */
	char *heads, *tails;   /* by stop; the tails have the scratch segments after them */
	size_t size;           /* of one */
	struct outcome judged; /* of the best position so far */
	int_vec list;          /* a route's stops, for price_route() */

	VEC(struct ride_call) calls;
	int *call_of; /* by stop, among those */

	VEC(struct fleet_route) old_route; /* beside the linked routes' own */
	VEC(struct saved_reload) old_reload;
	VEC(struct saved_share) old_share;
	VEC(struct route_arrays *) unused;
};

static inline struct fleet_segment *head_at(const struct fleet_routes *fr, int stop)
{
	return (struct fleet_segment *)(fr->heads + stop * fr->size);
}

static inline struct fleet_segment *tail_at(const struct fleet_routes *fr, int stop)
{
	return (struct fleet_segment *)(fr->tails + stop * fr->size);
}

void renew_heads(const struct linked_routes *r, int stop);
void renew_tails(const struct linked_routes *r, int stop);

/*
 * Segments are worked out only when they are asked for.  A step's changes lie close together, so it
 * asks for few that it has outdated.
 */
static inline const struct fleet_segment *head_of(const struct linked_routes *r, int stop)
{
	if (!(r->fleet->known[stop] & KNOWN_HEAD))
		renew_heads(r, stop);
	return head_at(r->fleet, stop);
}

static inline const struct fleet_segment *tail_of(const struct linked_routes *r, int stop)
{
	if (!(r->fleet->known[stop] & KNOWN_TAIL))
		renew_tails(r, stop);
	return tail_at(r->fleet, stop);
}

/* The head through a stop, and through any reload after it.  It may be scratch segment 0. */
const struct fleet_segment *head_with_reload(const struct linked_routes *r, int stop);

static inline struct route_arrays *arrays_of(const struct linked_routes *r, int route)
{
	if (r->fleet->route[route].arrays->stale)
		list_arrays(r, route);
	return r->fleet->route[route].arrays;
}

static inline struct fleet_segment *scratch_segment(const struct linked_routes *r, int i)
{
	return tail_at(r->fleet, 2 * r->in->n + r->in->types + i);
}

static inline const struct type_facts *type_of(const struct linked_routes *r, int route)
{
	return &r->fleet->facts->type[r->fleet->route[route].type];
}

static inline bool is_walked(const struct linked_routes *r, int route)
{
	return type_of(r, route)->needs_walk &&
	       !(r->fleet->hasty && r->route[route].size > HASTY_REACH);
}

static inline bool is_deferred(const struct fleet_routes *fr, const struct type_facts *t)
{
	return fr->deferral == DEFER_ALL || (fr->deferral && t->defers);
}

/* Whether the walk may wait, or has nothing to add, given this outcome with its estimate. */
static inline bool spares_walk(const struct fleet_routes *fr, const struct type_facts *t,
                               const struct outcome *o)
{
	return is_deferred(fr, t) || (o->time_warp && (t->defers || !t->even_if_late));
}

static inline int empty_route(const struct linked_routes *r, int type)
{
	return r->in->n + type;
}

static inline bool has_free_vehicle(const struct fleet_routes *fr, int type)
{
	return fr->in_use[type] < fr->facts->type[type].most;
}

static inline bool may_open(const struct fleet_routes *fr, int type)
{
	return has_free_vehicle(fr, type) &&
	       (fr->opened < fr->spare || fr->facts->type[type].type->begun.count);
}

/* What this outcome would add to the totals, on a vehicle of this type. */
static inline struct route_share share_of(const struct fleet_routes *fr, const struct type_facts *t,
                                          const struct outcome *o)
{
	const struct vehicle_type *type = t->type;
	const struct route_totals *sum = &o->sum;
	struct route_share share = {cost_at(&type->rates, sum) - t->idle_cost, o->overload,
	                            o->time_warp, 0, o->banned};

	if (t->has_limits) {
		share.banned += (int)(MAX(sum->stops - type->max_stops, 0) +
		                      MAX(sum->trips - type->max_trips, 0));
		share.excess_time +=
		        MAX(sum->travel + sum->service + (sum->trips - 1) * type->reload_time -
		                    type->max_length,
		            0) +
		        MAX(sum->duration - type->max_duration, 0) +
		        MAX(sum->travel - type->max_travel, 0) +
		        MAX(sum->distance - type->max_distance, 0) * type->pace;
	}
	share.unbalance = MAX(imbalance_of(fr->facts->in, sum) - fr->target, 0);
	return share;
}

static inline bool is_faulty(struct route_share share)
{
	return share.overload || share.excess_time || share.banned;
}

/* Where the leg after a stop begins, and where the leg before one ends. */
static inline int node_behind(const struct linked_routes *r, const struct type_facts *t, int stop)
{
	return is_customer(r, stop) ? stop : t->origin;
}

static inline int node_ahead(const struct linked_routes *r, const struct type_facts *t, int stop)
{
	return is_customer(r, stop) ? stop : t->type->end;
}

/* Lists the route in fr->list as the model has it: with what it has begun, and its reloads. */
void list_route(const struct linked_routes *r, int route);

/* Gives an outcome the exact cost and verdict of price_route(), for the route in fr->list. */
void walk_listed(const struct fleet_routes *fr, const struct type_facts *t, struct outcome *o);

/* Links no stop yet: all that can move are absent. */
void fleet_routes_new(struct linked_routes *r, const struct fleet_facts *facts);
void fleet_routes_free(struct fleet_routes *fr);

/* These leave the route unpriced.  The stops keep their reloads. */
void fleet_take_run(struct linked_routes *r, int v, int count, int *taken);
void fleet_put_run(struct linked_routes *r, int anchor, const int *stop, int count);
void set_reload(struct linked_routes *r, int stop, int depot);
void set_type(struct linked_routes *r, int route, int type);

/* Only changes its vehicle, for a caller that knows its segments to hold. */
void assign_type(struct linked_routes *r, int route, int type);

/* The segments of the type's empty route. */
void make_ends(struct linked_routes *r, const struct type_facts *t);

/* Marks it as touched and unpriced. */
void unprice(struct linked_routes *r, int route);

/* Prices it.  If it has just been judged as it stands, that outcome spares it another walk. */
void reprice_route(struct linked_routes *r, int route, const struct outcome *judged);

/* Prices all the routes that the change under way has left unpriced. */
void reprice(struct linked_routes *r);

/* Ends the deferral, and makes those walks.  It must come before the change is kept. */
void confirm_estimates(struct linked_routes *r);

/* Changes to a similar type, and prices the route. */
void change_to_similar(struct linked_routes *r, int route, int type);

/* Makes a stop that is in no route absent, left out or spare; and its partner if it has one. */
void set_absence(struct linked_routes *r, int v, int state);

/* The demand of an absent node of a split order. */
void set_share(struct linked_routes *r, int v, int64_t load);

/* Between changes.  It takes a time linear in the routes. */
void set_balance_target(struct linked_routes *r, int64_t target);
int64_t present_imbalance(const struct linked_routes *r);

/* The fleet's part of linked_keep() and linked_undo(), which call them first. */
void fleet_keep(struct linked_routes *r);
void fleet_undo(struct linked_routes *r);

#endif
