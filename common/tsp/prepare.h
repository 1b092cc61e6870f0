/* What both searches do first: get a locally optimal tour at once, and then good candidates. */
#ifndef TSP_PREPARE_H
#define TSP_PREPARE_H

#include "tsp/candidates/problem.h"

/* The start is no worse than any known solution.  It is refined only if that pays in time. */
struct problem prepare_problem(const struct form *f, const struct solution *known,
                               const struct problem_options *opt);

#endif
