/* For tests on graphs too dense to try every path. */
#ifndef TESTS_DENSE_H
#define TESTS_DENSE_H

#include "support.h"

/* The best closed tour, by Bellman, Held and Karp's program over subsets.  No fixed edges. */
int64_t subset_optimum(const struct instance *in, const struct graph *g);

/* A random graph that holds the solution. */
struct graph graph_round(struct random *random, const struct instance *in, const struct solution *s,
                         double density);

#endif
