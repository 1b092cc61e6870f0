/* Reads a matrix from a grid, a row at a time. */
#ifndef IMPORT_MATRIX_SQUARE_H
#define IMPORT_MATRIX_SQUARE_H

#include "import/matrix/matrix.h"
#include "import/matrix/outline.h"

/*
 * False if the grid turns out to be no matrix; it is then as it was.  Columns beside the costs
 * that describe the stops go to a grid of their own.
 */
bool read_square(struct grid *g, const struct matrix_frame *f, struct matrix *m,
                 struct grid *beside);

#endif
