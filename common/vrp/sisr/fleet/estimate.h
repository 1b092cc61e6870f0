/*
 * What the rules of the clock add to a route, in a small part of a walk's time.  Curves give
 * traffic, lateness and overtime, and a few passes over the route give rides.  Both ignore breaks,
 * rests, setups, releases and the gaps between windows, which can only add more.
 */
#ifndef VRP_SISR_FLEET_ESTIMATE_H
#define VRP_SISR_FLEET_ESTIMATE_H

#include "vrp/sisr/fleet/routes.h"

/* Only where the facts have curves.  A head goes on from node a to v, and may do so in place; a
 * tail from v to b. */
void start_curves(const struct fleet_facts *f, const struct type_facts *t, struct curve *head,
                  struct curve *tail);
void extend_head_curve(const struct fleet_facts *f, const struct type_facts *t,
                       const struct curve *from, int a, int v, struct curve *to);
void extend_tail_curve(const struct fleet_facts *f, const struct type_facts *t, int v, int b,
                       const struct curve *from, struct curve *to);

/*
 * Each adds to the outcome of a route's segments.  Here the route is a head, so many nodes, of
 * which any may be NOWHERE and is then passed over, and a tail.
 */
void estimate_times(const struct fleet_facts *f, const struct type_facts *t,
                    const struct fleet_segment *head, const int *node, int count,
                    const struct fleet_segment *tail, struct outcome *o);

/* For the route in fr->list. */
void estimate_rides(struct fleet_routes *fr, const struct type_facts *t, struct outcome *o);

#endif
