/* The check that every solution passes, whether it is read or written. */
#ifndef MODEL_CHECK_H
#define MODEL_CHECK_H

#include "model/solution.h"

/* Checks visits, roads, ends, loads, times, fixed edges; not the fleet.  Stops must be nodes. */
bool solution_check(const struct instance *in, const struct solution *s, struct fault *fault);

#endif
