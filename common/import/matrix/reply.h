/* Makes sure that a service's reply goes from all of its places to the same places. */
#ifndef IMPORT_MATRIX_REPLY_H
#define IMPORT_MATRIX_REPLY_H

#include "import/matrix/matrix.h"

/* Ends the tool unless there are as many of both. */
void need_all_to_all(struct file_line at, int sources, int destinations);

/*
 * Puts the columns in the order of the rows, given the destinations' snaps or labels, or neither.
 * Ends the tool if they are other places than the sources.
 */
void align_destinations(struct matrix *m, const struct snap *snap, const struct names *labels);

/* Where a reply does not name its places, only its diagonal shows that they differ. */
void check_diagonal(const struct matrix *m);

#endif
