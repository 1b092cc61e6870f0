/* Solution documents: TSPLIB tours, CVRPLIB routes, and Concorde's bare lists. */
#ifndef IO_TSPLIB_SOLUTIONS_H
#define IO_TSPLIB_SOLUTIONS_H

#include "io/tsplib/draft.h"
#include "model/solution.h"

/* Each checks what it reads, appends it, and leaves the source at the first line after it. */
void take_tours(const struct draft *d, const struct instance *in, solution_vec *list);
void read_routes(struct source *src, const struct instance *in, solution_vec *list);
void read_bare_tour(struct source *src, const struct instance *in, solution_vec *list);

/* A tour for a TSP, routes for a CVRP. */
void write_solution(const struct instance *in, const struct solution *s);

#endif
