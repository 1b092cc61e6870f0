/* Branch and cut (Padberg and Rinaldi), looking only for tours cheaper than the best known. */
#ifndef BOUND_TOURS_BRANCH_H
#define BOUND_TOURS_BRANCH_H

#include "bound/bound.h"
#include "bound/tours/relaxation.h"

/*
 * Raises the bound, and may find a better solution than the known one.  Once the live links are
 * listed, it leaves excluded just those that are in no tour cheaper than the best.
 */
void branch_and_cut(struct tour_relaxation *r, int64_t known, const struct bound_options *opt,
                    struct bound *result);

#endif
