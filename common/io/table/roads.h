/* Reads a matrix from a list of roads: from, to and cost. */
#ifndef IO_TABLE_ROADS_H
#define IO_TABLE_ROADS_H

#include "io/table/matrix.h"
#include "io/table/roles.h"

/* Goes by the rows that are held.  Without headings, the two ends must be the same names. */
bool find_roads(const struct grid *g, struct reading *r, struct columns *c);

struct matrix read_roads(struct grid *g, const struct columns *c, struct reading *r);

/* Whether the options ask for distances, where a file has both those and times. */
static inline bool wants_distances(const struct amendment *amend)
{
	return is_length_unit(amend->unit) || (amend->speed && !amend->unit);
}

#endif
