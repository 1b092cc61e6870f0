/* Gives a list of stops its costs from a matrix. */
#ifndef IMPORT_MATRIX_MATCH_H
#define IMPORT_MATRIX_MATCH_H

#include "import/matrix/matrix.h"
#include "import/tables/stops.h"

/*
 * Leaves the matrix with a row for each stop, in their order: matched by position, else by name,
 * else by a column of the user's own, else by order.  Without a list, its labels become the stops.
 * Stops that stood `beside` its rows go by order.
 */
void join_matrix(struct stops *s, struct matrix *m, bool beside, struct reading *r);

#endif
