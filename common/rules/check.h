/* All that a solution violates, and the check that it passes whether it is read or written. */
#ifndef RULES_CHECK_H
#define RULES_CHECK_H

#include "rules/route.h"

/* The visits first, then route by route, and the limit on routes last.  Stops must be nodes. */
violation_vec solution_violations(const struct instance *in, const struct solution *s);

/*
 * Whether it has none, apart from the limit on routes, for which there is fits_fleet().  The fault
 * tells the first, in words that follow "the solution".
 */
bool solution_check(const struct instance *in, const struct solution *s, struct fault *fault);

#endif
