/* What a given plan commits the day to.  Each function changes the instance, and may the plan. */
#ifndef IMPORT_PLAN_COMMIT_H
#define IMPORT_PLAN_COMMIT_H

#include "import/plan/plan.h"

bool has_locks(const struct given_plan *plan);
bool has_move_costs(const struct instance *in);

/*
 * Makes it a fleet's instance in which each route has a vehicle of its own.  `why` asks for that.
 */
void give_vehicles(struct instance *in, struct given_plan *plan, const char *why);

/*
 * The rest need that done first.  If the plan is only being `checked`, the rules that it breaks
 * stay as they are; else they must not keep the search from a plan.
 */

/* A stop that costs something to move gets the vehicle that the plan has for it. */
void note_planned(struct instance *in, const struct given_plan *plan);

/* A locked stop keeps its vehicle, and its order among the locked. */
void lock_stops(struct instance *in, const struct given_plan *plan, bool checked);

/* What has begun by now stands, and nothing else happens before now. */
void advance_day(struct instance *in, struct given_plan *plan, int today, int64_t now,
                 bool checked);

/*
 * For advance_day(): relaxes what this vehicle can no longer help breaking, and warns of each.
 * `loaded` marks the stops that are begun or on board.
 */
void excuse_route(struct instance *in, const struct given_route *given, const bool *loaded);

#endif
