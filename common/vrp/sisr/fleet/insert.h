/* Recreate for a fleet: each absent stop goes where it costs least, or is left out. */
#ifndef VRP_SISR_FLEET_INSERT_H
#define VRP_SISR_FLEET_INSERT_H

#include "vrp/sisr/ruin.h"

struct care; /* see find.h */

/* The fleet's part of recreate().  A shipment is listed by its pickup alone. */
bool insert_absent(struct ruin *r, double limit);

/* Tries a stop that is left out, and keeps the change. */
void insert_left_out(struct ruin *r, int v, struct care care);

#endif
