/*
 * The shares of split orders.  A solution says only who visits them.  No cost depends on the
 * shares, so any that fit will do, and a maximum flow finds such if there are any (Dror and Trudeau
 * 1990).
 */
#ifndef RULES_SHARES_H
#define RULES_SHARES_H

#include "model/cover.h"

/*
 * The instance with each visit's share as its demand: at least a unit, and the same ones for the
 * same solution.  What does not fit goes to an order's first visit.  An order that is left out has
 * its whole demand.  It borrows all else, and shared_free() ends it.
 */
struct instance shared_out(const struct instance *in, const struct solution *s);
void shared_free(struct instance *shared, const struct instance *in);

#endif
