/* The nodes of tasks: making them, dealing them out to a plan's visits, and taking one out. */
#ifndef MODEL_VISITS_H
#define MODEL_VISITS_H

#include "model/cover.h"

/* Appends a copy of each listed node, and of its partner.  group_vehicles() must follow. */
void repeat_nodes(struct instance *in, struct int_list nodes);

/*
 * Makes a task of each stop that has several visits or is split, unless it is in one, and repeats
 * nodes until each place has enough.  It takes a grouped fleet, and groups it again.
 */
void make_visits(struct instance *in);

/* The routes name each place by its original, at every visit.  This gives each visit a node. */
void deal_visits(const struct instance *in, struct route *route, int count);

/* A copy of s whose visits have the nodes that `like` has for them, to compare the two. */
struct solution align_visits(const struct instance *in, const struct solution *s,
                             const struct solution *like);

/*
 * Makes v an ordinary stop that must be served on that type's day, with this share if it is
 * split.  group_vehicles() must follow.
 */
void fix_visit(struct instance *in, int v, const struct vehicle_type *type, int64_t share);

/*
 * Likewise, and leaves its task what is then still to do.  If no pattern has that day, each loses
 * its nearest one instead, and the result is false.
 */
bool pin_visit(struct instance *in, int v, const struct vehicle_type *type, int64_t share);

#endif
