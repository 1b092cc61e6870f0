/*
 * When a part of a route ends, and what its lateness and jams cost, as piecewise linear functions
 * of when it begins.  To begin later is never to end sooner, so curves compose in linear time
 * (Visser and Spliet 2020).  Times are ticks.
 */
#ifndef VRP_SISR_FLEET_CURVE_H
#define VRP_SISR_FLEET_CURVE_H

#include "model/fleet.h"

/* Past this, knots that lie close together are dropped, and the curve only estimates. */
enum { MOST_KNOTS = 24 };

struct knot {
	double at, time, price;
};

/* It may begin from the first knot to the last.  If even the first is late, the rest is warp. */
struct curve {
	double warp;
	int count;
	struct knot knot[MOST_KNOTS];
};

/* Takes no time, and may begin within the window. */
void idle_curve(struct time_window window, struct curve *out);

/* Of arriving at a stop, from time 0 on. */
void stop_curve(struct time_window window, const struct stop *stop, int64_t service,
                struct curve *out);

/* Of a leg that is begun when `before` ends.  Each tick that traffic adds has the price. */
void leg_curve(const struct curve *before, struct traffic traffic, int64_t length, double price,
               struct curve *out);

/* The one and then the other, which must be able to begin whenever the first can end or sooner. */
void compose(const struct curve *a, const struct curve *b, struct curve *out);

/* A vehicle that would only wait may as well leave later. */
void drop_waiting(struct curve *head);

#endif
