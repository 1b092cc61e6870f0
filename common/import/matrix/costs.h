/* Reads the cells that hold costs, in a matrix or a list of roads, and brings them to one unit. */
#ifndef IMPORT_MATRIX_COSTS_H
#define IMPORT_MATRIX_COSTS_H

#include "import/cells/digits.h"
#include "import/cells/marks.h"
#include "import/matrix/matrix.h"

struct cost_reader {
	const struct grid *g;
	struct matrix *m; /* gets the unit and the decimals */
	struct marks marks;
	char grouping, decimal;
};

/* Settles the decimal mark by the rows that are held, in the columns from left to before right. */
struct cost_reader start_costs(const struct grid *g, struct matrix *m, int top, int left,
                               int right);

/* Ends the tool if later rows have shown that mark to be wrong. */
void end_costs(const struct cost_reader *r);

/* Whether a cell is blank, or has a cost or a word for a missing road. */
bool is_cost(const char *text);

bool read_unusual_cost(struct cost_reader *r, int row, const char *text, double *cost);

/* A blank gives NAN, and so does a word that may mean only that; "Inf" gives HUGE_VAL. */
static inline bool read_cost(struct cost_reader *r, int row, const char *text, double *cost)
{
	int decimals = r->m->decimals;
	const char *end = scan_plain(text, r->decimal, cost, &decimals);

	if (!end || *end)
		return read_unusual_cost(r, row, text, cost);
	r->m->decimals = decimals;
	return true;
}

#endif
