/* What a step does for a fleet between ruin and recreate: moves of vehicles, reloads and tails. */
#ifndef VRP_SISR_FLEET_MOVES_H
#define VRP_SISR_FLEET_MOVES_H

#include "vrp/sisr/fleet/routes.h"
#include "vrp/sisr/ruin.h"

/*
 * Completes a ruin round the seed.  A shipment leaves as a whole, and near stops that are left out
 * get another chance, as does `waiting` unless that is -1.  The routes are then priced.
 */
void complete_ruin(struct ruin *r, int seed, int waiting);

/* Gives a ruined route another vehicle. */
void change_vehicle(struct ruin *r);

/* Prices the ruined routes, and gives each the cheapest vehicle of its next_similar that it can
 * get. */
void refit_ruined(struct ruin *r);

/* Whether the route up to one gap can well go on with what follows another. */
bool may_take_tail(struct linked_routes *r, int gap, int other);

/* Whether the two heads can well form one route, and the two tails another. */
bool may_join_heads(struct linked_routes *r, int gap, int other);

#endif
