/* Finds what rules out every solution of an instance, and says it in the user's words. */
#ifndef EXPLAIN_DIAGNOSE_H
#define EXPLAIN_DIAGNOSE_H

#include "model/instance.h"

/* Looks also for numbers so large that sums overflow.  Passing is no promise of a solution. */
bool instance_check(const struct instance *in, struct fault *fault);

/*
 * Whether each stop that must be served can be, by itself: by road, in time, and by some vehicle.
 */
bool reach_check(const struct instance *in, struct fault *fault);

/* Whether the fleet can carry the demands, and has time for the service, in all. */
bool fleet_check(const struct instance *in, struct fault *fault);

/* That check for a fleet's instance, which also looks at each skill and each required vehicle. */
bool supply_check(const struct instance *in, struct fault *fault);

/* Adds to the fault that -P would leave out what does not fit, if it would.  Returns false. */
bool offer_partial(const struct instance *in, struct fault *fault);

/* By what share rounding changes the edges to the nearest nodes.  Estimated, in constant time. */
double rounding_error(const struct instance *in);

#endif
