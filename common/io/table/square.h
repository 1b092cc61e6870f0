/* Reads a matrix from a grid, a row at a time. */
#ifndef IO_TABLE_SQUARE_H
#define IO_TABLE_SQUARE_H

#include "io/table/matrix.h"
#include "io/table/outline.h"

/*
 * False if the grid turns out to be no matrix; it is then as it was.  Columns beside the costs
 * that describe the stops go to a grid of their own.
 */
bool read_square(struct grid *g, const struct matrix_frame *f, struct matrix *m,
                 struct grid *beside);

#endif
