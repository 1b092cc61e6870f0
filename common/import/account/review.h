/* Columns of a list of stops that got no role, and deserve more than a doubt. */
#ifndef IMPORT_ACCOUNT_REVIEW_H
#define IMPORT_ACCOUNT_REVIEW_H

#include "import/detect/roles.h"

/*
 * Refuses one that states a constraint, and warns of one whose cells show that it matters.  Returns
 * whether it did.  Nothing rests on this: what it lets pass still draws a doubt.
 */
bool review_note(const struct grid *g, const struct columns *c, struct reading *r, int column);

/* Complains of a column of stops or vehicles that names a rule which is not solved. */
bool refuse_unsolved(const struct grid *g, const struct columns *c, struct reading *r, int column);

#endif
