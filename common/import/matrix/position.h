/* Finds stops among the places of a service's reply, by their positions. */
#ifndef IMPORT_MATRIX_POSITION_H
#define IMPORT_MATRIX_POSITION_H

#include "import/matrix/matrix.h"
#include "import/tables/stops.h"

/*
 * Gives each stop its row, or ends the tool and names one that has none.  False if the stops or
 * the matrix have no latitudes and longitudes.
 */
bool match_positions(const struct stops *s, const struct matrix *m, int *row);

void warn_of_far_snaps(const struct stops *s, const struct matrix *m, const int *row);

#endif
