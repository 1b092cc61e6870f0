/* What the first cells of a column are like, to see whether they bear out its heading. */
#ifndef IMPORT_DETECT_SAMPLE_H
#define IMPORT_DETECT_SAMPLE_H

#include "import/detect/heading.h"
#include "import/syntax/grid.h"

enum { SAMPLED_CELLS = 100 };

/* Only cells that say anything count. */
struct sample {
	int cells, fitting;
	int clocks;    /* times with a unit, and windows between such */
	int vague;     /* words for a time, such as "AM" */
	int fractions; /* of a day, as a spreadsheet writes 9:00 once it has lost its format */
	int dates, numbers, flags;
	bool constant, binary, zero;
};

struct sample take_sample(const struct grid *g, int top, int column, enum role role);

static inline bool mostly_fits(struct sample s)
{
	return 2 * s.fitting > s.cells;
}

/* Whether some rows say that they are pickups.  A mere "P" does so only beside "D". */
bool tells_pickups(const struct grid *g, int top, int column);

/* Whether no two of the first rows have the same text there, and none is blank. */
bool tells_rows_apart(const struct grid *g, int top, int column);

#endif
