/* Reads a matrix from a list of roads: from, to and cost. */
#ifndef IMPORT_MATRIX_ROAD_LIST_H
#define IMPORT_MATRIX_ROAD_LIST_H

#include "import/detect/roles.h"
#include "import/matrix/matrix.h"

/* Goes by the rows that are held.  Without headings, the two ends must be the same names. */
bool find_roads(const struct grid *g, struct reading *r, struct columns *c);

struct matrix read_roads(struct grid *g, struct columns *c, struct reading *r);

#endif
