/* Makes a faulty plan of a plain instance fit to start a search from. */
#ifndef IMPORT_PLAN_PATCH_H
#define IMPORT_PLAN_PATCH_H

#include "model/solution.h"

/*
 * Takes out the stops that repeat or break a rule, and puts each that is missing where it costs
 * least.  Check the result: it may still break a rule, or lack stops if very many were missing.
 */
struct solution patch_solution(const struct instance *in, const struct solution *faulty);

#endif
