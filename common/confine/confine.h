/* First solutions on a graph that has none given, and is too wide for a beam to find one. */
#ifndef CONFINE_CONFINE_H
#define CONFINE_CONFINE_H

#include "base/clock.h"
#include "model/graph.h"

/* Runs the heuristics with all other edges dear, and returns the results that lie in the graph. */
solution_vec solutions_on_graph(const struct instance *in, const struct graph *g, uint64_t seed,
                                int threads, const struct watch *watch);

#endif
