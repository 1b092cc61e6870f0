/* Where the costs of a matrix would lie in a grid, among its titles, labels and other columns. */
#ifndef IMPORT_MATRIX_OUTLINE_H
#define IMPORT_MATRIX_OUTLINE_H

#include "import/syntax/grid.h"

struct matrix_frame {
	int heading; /* the row of labels, or -1 */
	int shift;   /* 1 if that row lacks the corner, as R writes it */
	int top;
	int left, right; /* the first column of costs, and the one past the last */
	int width;
	int label; /* the column of labels, or -1 */
	bool sure; /* that it is a matrix, as when most rows bear the label of a column */
};

/* Goes by the rows that are held.  False if they cannot be the start of a matrix. */
bool find_frame(const struct grid *g, struct matrix_frame *f);

static inline const char *heading_over(const struct grid *g, const struct matrix_frame *f,
                                       int column)
{
	return cell(g, f->heading, column - f->shift);
}

/* Whether a column beside the costs has a heading such as "demand" or "latitude". */
bool describes_stops(const char *heading);

/* Whether a row holds only units or dashes, such as stand under headings. */
bool is_subheading(const struct grid *g, int row);

#endif
