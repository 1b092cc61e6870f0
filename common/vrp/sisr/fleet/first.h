/* A fleet's first plan.  Whenever the deadline comes, the rest takes about linear time. */
#ifndef VRP_SISR_FLEET_FIRST_H
#define VRP_SISR_FLEET_FIRST_H

#include "base/deadline.h"
#include "model/solution.h"
#include "vrp/sisr/distance_cache.h"

/*
 * The known plan, or none, with as many more stops as fit and pay.  It keeps the known faults.
 * A cache without neighbours needs coordinates, and gives the hasty plan.
 */
struct solution first_plan(const struct distance_cache *t, const struct solution *known,
                           const struct deadline *deadline);

#endif
