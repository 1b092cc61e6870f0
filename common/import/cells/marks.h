/* Whether "1,200" and "1.200" have decimals or thousands, judging by the numbers around them. */
#ifndef IMPORT_CELLS_MARKS_H
#define IMPORT_CELLS_MARKS_H

#include "import/syntax/grid.h"
#include "stream/text/words.h"

/* What some numbers show.  Index 0 is the point and 1 the comma. */
struct marks {
	struct notation seen;
	bool padded[2]; /* a number in doubt ends in 0, as only a fixed count of decimals would */
	bool whole;     /* a number above 0 has no mark, so there is no such fixed count */
};

/* Adds the number that the text opens with, if any. */
void weigh_marks(struct marks *m, const char *text, struct file_line at);
void weigh_column(struct marks *m, const struct grid *g, int top, int column);

/*
 * The mark that groups thousands in numbers that showed `own`, or 0.  They decide, and else the
 * rest of their file, with a warning.  Ends the tool if neither does.
 */
char grouping_mark(const struct marks *own, const struct marks *file, char separator);

#endif
