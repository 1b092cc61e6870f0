/* Some routes of a CVRP solution, as a CVRP of their own whose node 0 is the depot. */
#ifndef SPATIAL_DISTRICT_H
#define SPATIAL_DISTRICT_H

#include "model/solution.h"

/* All zero is empty.  index[] gives each node of the whole its number in its district. */
struct district {
	int_vec node, stop;
	struct instance in;
	struct solution solution;
};

/* Adds the route whose depot stands at `start` in s. */
void district_add(struct district *d, const struct instance *in, const struct solution *s,
                  int start, int *index);

/* Makes the instance and the solution.  Under a fleet limit it gets its own trucks and `spare`. */
void district_close(struct district *d, const struct instance *in, int spare);

/* Writes a solution of the district into the successors of the whole. */
void district_export(const struct district *d, const struct solution *s, int *next);

/* Exports its own solution, and empties it. */
void district_return(struct district *d, int *next);
void district_free(struct district *d);

#endif
