/* What a stop adds at least at each position of a route: its detour, time warp and banned legs. */
#ifndef VRP_SISR_FLEET_SCREEN_H
#define VRP_SISR_FLEET_SCREEN_H

#include "vrp/sisr/fleet/arrays.h"

/* A stop, on one type of vehicle. */
struct stop_probe {
	const struct fleet_facts *facts;
	const struct type_facts *type;
	int v;
	struct rough_window window;
	float service;
	float rate, time_price, ban_price; /* the first for a unit of leg_value() */
};

static inline struct rough_leg rough_leg_of(const struct stop_probe *p, int a, int b)
{
	return roughly(p->facts, p->type, fleet_leg(p->facts, p->type, a, b), a, b);
}

/* The time warp that the stop adds at position i, for a vehicle that is ready there then. */
static inline float added_warp(const struct stop_probe *p, const struct route_arrays *a, int i,
                               float ready, float into, float out)
{
	float late = ready + into - p->window.close;
	float onward = rough_ready(p->window, p->service, ready + into) + out - a->latest[i];
	float was = a->ready[i] + a->drive[i] - a->latest[i];

	return MAX(late, 0) + MAX(onward, 0) - MAX(was, 0);
}

static inline float least_by(const struct stop_probe *p, const struct route_arrays *a, int i,
                             struct rough_leg into, struct rough_leg out)
{
	float least = p->rate * (into.value + out.value - a->leg[i]);

	return p->facts->timed ? least + p->time_price * added_warp(p, a, i, a->ready[i], into.time,
	                                                            out.time)
	                       : least;
}

float screen_position(const struct stop_probe *p, const struct route_arrays *a, int i);

/* Fills in `least` for all positions, and up to a vector more.  Returns the first of the least. */
int screen_positions(const struct stop_probe *p, const struct route_arrays *a, float *least);

#endif
