/* One route: what it costs, and which rules it breaks. */
#ifndef RULES_ROUTE_H
#define RULES_ROUTE_H

#include "model/leg.h"
#include "rules/rule.h"

struct route_totals {
	int64_t cost;
	int64_t surcharge; /* the part of it that rules add to what the rates make */
	int64_t late_cost; /* the part of that for lateness */
	int64_t weight, distance, travel;
	int64_t service;  /* and setup, at its stops */
	int64_t duration; /* the least that it can be; only if duration_matters() */
	int64_t late;     /* past hard windows, in all */
	int stops, trips;
	bool feasible;
};

/*
 * Appends what it violates to `found`, unless that is NULL; the caller fills in the route's number.
 * A route without stops costs nothing.  Linear, but for the square of a trip's shipments.
 */
struct route_totals price_route(const struct instance *in, struct route route,
                                violation_vec *found);

/*
 * Copies and prices these routes, whatever rules they break; empty ones are dropped.  A fleet's
 * come in the order of their vehicles, and those without one get their type's first free one.
 */
struct solution solution_of_routes(const struct instance *in, const struct route *route, int count);

/* Likewise the routes of a solution, for an instance with the same nodes and types. */
struct solution same_routes(const struct instance *from, const struct solution *s,
                            const struct instance *to);

/* The cost of those totals.  It is never less than the sum that it rounds. */
static inline int64_t cost_at(const struct rates *rates, const struct route_totals *t)
{
	double sum = rates->weight * (double)t->weight + rates->distance * (double)t->distance +
	             rates->travel * (double)t->travel + rates->service * (double)t->service +
	             rates->duration * (double)t->duration;
	int64_t whole = (int64_t)sum;

	return rates->fixed + t->surcharge + whole + ((double)whole < sum);
}

/* Whether a limit, a price or the balance depends on when the vehicle leaves. */
static inline bool duration_matters(const struct instance *in, const struct vehicle_type *type)
{
	return type->max_duration < FOREVER || type->rates.duration || type->regular < FOREVER ||
	       in->balance == BALANCE_TIME;
}

/* When the type may leave its start, and when it must be back: its shift, and its depots' hours. */
struct time_window leaving_window(const struct instance *in, const struct vehicle_type *type);
int64_t latest_return(const struct instance *in, const struct vehicle_type *type);

/* The time that it works at v: to reload, or to serve; and to set up, coming from `before`. */
int64_t service_time(const struct instance *in, const struct vehicle_type *type, int v);
int64_t setup_time(const struct instance *in, const struct vehicle_type *type, int before, int v);

/* The trip that serves v leaves no earlier. */
static inline int64_t release_of(const struct instance *in, const struct vehicle_type *type, int v)
{
	return MAX(in->stop[v].release, in->stop[v].at_depot ? type->resumes : 0);
}

/* Whether the stop at index i is the pickup of a shipment that is still on board at index j. */
bool is_carried_past(const struct instance *in, struct route route, int i, int j);

/* At the reload of index i: the pickup of some labelled goods that stay on board, or -1. */
int goods_on_board(const struct instance *in, struct route route, int i);

/* What is on board as the trip begins that has stop i as its first. */
void trip_load(const struct instance *in, struct route route, int i, int64_t *load);

/* Writes the route's count + 2 calls, for plan_timetable(). */
void list_calls(const struct instance *in, struct route route, struct call *call);

#endif
