/* Columns of a list of stops that got no role, though they may change the answer. */
#ifndef IMPORT_DETECT_REVIEW_H
#define IMPORT_DETECT_REVIEW_H

#include "import/detect/roles.h"

/* Refuses those that state a constraint, and warns of those that may.  -c note= silences both. */
void review_notes(const struct grid *g, const struct columns *c, struct reading *r);

#endif
