/* The CVRP's windows: a few neighbouring routes, solved while the others stay as they are. */
#ifndef RECOMBINE_SURVEY_H
#define RECOMBINE_SURVEY_H

#include "partition/relax.h"
#include "recombine/pieces.h"

/*
 * Solves districts of about `size` customers, once over the graph.  They use the pool's routes,
 * and with `priced` any route of the graph.
 */
void solve_districts(struct parts *p, const struct columns *pooled, int size, bool priced,
                     struct budget *budget);

#endif
