/* What the search works out once about a fleet's instance, and all its chains share. */
#ifndef VRP_SISR_FLEET_FACTS_H
#define VRP_SISR_FLEET_FACTS_H

#include "model/cover.h"
#include "model/roster.h"
#include "rules/route.h"
#include "rules/traffic.h"

/*
 * The search for a position is compiled for each kind of instance, so none pays for another.
 * Under a sanitizer that would take minutes, so such a build defines UNSPECIALISED.
 */
#if defined __GNUC__ && !defined UNSPECIALISED
#define SPECIALISED inline __attribute__((always_inline))
#else
#define SPECIALISED inline
#endif

/* A route's overload, of all kinds of load together, counts a mean stop's load as this much. */
enum { MEAN_LOAD = 1024 };

/* The load along a part of a trip.  A shipment's delivery counts as a negative pickup. */
struct load_segment {
	int64_t delivery, pickup, peak;
};

/* The sets of rules that the search is compiled for; see FOR_KIND(). */
enum compiled_kind { PLAIN_LOADS, PLAIN_TIMES, WITH_BREAKS, RARE_LOADS, RARE_TIMES, ANY_KIND };

/* In floats.  It closes when the stop is due; but a little late, so that rounding never rules out
 * an exact fit. */
struct rough_window {
	float open, close;
};

enum call_kind { AT_DEPOT, LINEHAUL, BACKHAUL };

struct type_facts {
	const struct vehicle_type *type;
	int index;
	int origin; /* where its next leg begins: its start, or the last stop that it has begun */
	int most;   /* routes */
	struct rates work;      /* its rates, with that of the duration added to those of travel and
	                           service */
	double rate;            /* of those, for a unit of weight, if the legs are proportional */
	float pace, closes;     /* for its arrays: the latter is when it must be back */
	float tick_value;       /* a tick of driving, as leg_value() counts */
	int64_t idle_cost;      /* of what it has begun, if it does no more */
	bool stranded;          /* that route breaks a rule, which only further stops can mend */
	const int64_t *service; /* by node */
	bool times_day;         /* its duration matters */
	bool has_limits;        /* on travel, distance, duration, stops or trips */
	/* Segments only estimate its routes, and price_route() has the last word. */
	bool needs_walk, even_if_late;
	bool has_estimate; /* see estimate.h */
	bool defers;       /* that finds all its faults, so a step walks only what it would keep */

	/*
	 * Types are similar if they differ only in capacities and prices, so that a route's
	 * segments hold for them all.  This is the next in a ring of some of them.
	 */
	int next_similar;
	int_vec larger; /* those of the ring that hold more of some load */
};

/* A class of road. */
struct roads {
	struct traffic traffic;
	float slowness; /* its least time for a leg, over the time at the pace */
};

struct fleet_facts {
	const struct instance *in;
	struct type_facts *type;
	struct roster roster;
	int_vec movable; /* the stops that no vehicle has begun */
	int spare;       /* the most routes besides those that have begun */

	/* If distance and time follow from the weight, then one table serves every vehicle. */
	bool proportional;
	int64_t length; /* 1 if that weight is a distance, and else 0 */
	int32_t *table; /* NULL if too large; see weights_out() */
	int32_t *transposed;

	enum compiled_kind kind;
	bool vectors; /* see use_vectors() */
	rule_set stop_rules;
	bool timed, has_setups, has_releases, has_reloads, has_similar, has_optional, has_prizes;
	bool has_backhauls, has_shipments, has_locks, has_begun;
	bool has_rides, has_curves;
	bool carries; /* shipments may pass reloads, and there are both */
	bool has_splits;
	int days;            /* on which any vehicle works */
	struct roads *roads; /* by class, and one more for all higher ones; NULL without curves in
	                        traffic */
	int road_classes;
	double late_cost;  /* the least of any stop that has one; else infinite */
	bool restricted;   /* some type may not serve some stop */
	int loads, breaks; /* the kinds of load, and the most breaks of any type */
	double load_weight[MOST_LOADS];

	/* The shares of steps that open a route, and that serve a stop at any price. */
	double opening_rate, bold_rate;
	double string_share; /* of the usual length; under skills, few routes suit a long one */
	double near_rate; /* what a unit of a neighbour's remoteness counts for: see try_near() */
	bool trims;       /* a route that gets a smaller vehicle sheds stops until they fit */
	double recalled;  /* the most stops left out that a step tries again */

	double day_rate;     /* of ruins that keep to one day */
	double regroup_rate; /* of those that take whole tasks */

	/* For split orders; see shares.c. */
	bool shares_freely, far_shares;
	double bargain_rate;
	double gentleness; /* how much smaller the ruins are, and cooler the runs */

	/* By node. */
	struct load_segment *load; /* for each kind; a chain has its own, if orders are split */
	struct time_window *window;
	struct rough_window *rough;
	int64_t *bulk;       /* all its loads, weighted */
	int64_t *lone;       /* about the least that a route to it alone costs */
	double dearest_lone; /* of any stop, on any vehicle */
	uint64_t *serves;    /* which of the first 64 types may */
	int *carrier;        /* the type that has begun it, or -1 */
	int *partner;        /* the other movable stop of its shipment, or -1 */
	int *company;        /* see company.h */
	unsigned char *call; /* its call_kind; NOWHERE has one too */
	int64_t *zeros;
	int64_t least_imbalance; /* of the vehicles that do no more than they have begun */
	int priority_unit;       /* divides all priorities */
};

struct fleet_facts *fleet_facts_new(const struct instance *in, int tabled_nodes);
void fleet_facts_free(struct fleet_facts *f);

/* The weights from v, or to it, by node.  Both may be NOWHERE, which the tables keep before 0. */
static inline const int32_t *weights_out(const struct fleet_facts *f, int v)
{
	return f->table + (size_t)(v + 1) * (f->in->n + 1) + 1;
}

static inline const int32_t *weights_into(const struct fleet_facts *f, int v)
{
	return f->transposed + (size_t)(v + 1) * (f->in->n + 1) + 1;
}

/* A missing road has no weight here: the search gives it a price of its own. */
struct leg untabled_leg(const struct fleet_facts *f, const struct type_facts *t, int a, int b);

static inline struct leg fleet_leg(const struct fleet_facts *f, const struct type_facts *t, int a,
                                   int b)
{
	if (!f->table)
		return untabled_leg(f, t, a, b);

	int64_t weight = weights_out(f, a)[b];

	return (struct leg){weight, weight * f->length, weight * t->type->pace};
}

static inline const struct roads *roads_between(const struct fleet_facts *f,
                                                const struct type_facts *t, int a, int b)
{
	int road_class = road_class_of(f->in, profile_of(f->in, t->type), a, b);

	return &f->roads[MIN(road_class, f->road_classes)];
}

/* What the search for positions screens a leg by: its weight, or else its cost. */
static inline int64_t leg_value(const struct fleet_facts *f, const struct type_facts *t,
                                struct leg leg)
{
	return f->proportional ? leg.weight : (int64_t)leg_cost(&t->work, leg);
}

/* As may_serve(), but goods stay on their vehicle.  can_serve() looks the answer up. */
bool may_take(const struct fleet_facts *f, int type, int v);

static inline bool can_serve(const struct fleet_facts *f, int type, int v)
{
	return type < 64 ? f->serves[v] >> type & 1 : may_take(f, type, v);
}

/* As roster_for(), likewise. */
struct int_list types_for(const struct fleet_facts *f, int v);

static inline bool has_rare_rules(const struct fleet_facts *f)
{
	return f->kind >= RARE_LOADS;
}

/* Goods that are on board must be delivered, even in a partial plan. */
static inline bool is_optional(const struct fleet_facts *f, int v)
{
	return may_leave_out(f->in, v) && f->in->stop[v].partner == f->partner[v];
}

/* A shipment goes by its pickup. */
static inline bool leads(const struct fleet_facts *f, int v)
{
	return f->partner[v] < 0 || f->in->stop[v].kind == STOP_PICKUP;
}

/* What the balance, if any, is about. */
static inline int64_t imbalance_of(const struct instance *in, const struct route_totals *route)
{
	return in->balance == BALANCE_TIME ? route->duration : in->balance ? route->stops : 0;
}

/* The depot that is the least out of the way. */
int nearest_reload(const struct fleet_facts *f, const struct type_facts *t, int a, int b);

#endif
