/* Recreate for a fleet: each absent stop goes where it costs least, or is left out. */
#ifndef VRP_SISR_FLEET_INSERT_H
#define VRP_SISR_FLEET_INSERT_H

#include "base/deadline.h"
#include "vrp/sisr/ruin.h"

/* The fleet's part of recreate().  A shipment is listed by its pickup alone. */
bool insert_absent(struct ruin *r, double limit);

/*
 * Tries every stop that is left out, near ones after one another, and keeps each change.  If
 * `all`, it serves even those that do not pay their way: they may as a group.
 */
void insert_left_out(struct ruin *r, bool all, const struct deadline *deadline);

#endif
