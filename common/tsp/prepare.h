/* What LKH and EAX do first: get a locally optimal tour at once, and then good candidate edges. */
#ifndef TSP_PREPARE_H
#define TSP_PREPARE_H

#include "tsp/candidates/problem.h"

/* The start is no worse than any known solution.  Candidates are by alpha only if time allows. */
struct problem prepare_problem(const struct instance *real, const struct solution *known,
                               const struct problem_options *opt);

#endif
