/* Warnings about positions that are valid, but hardly what the user meant. */
#ifndef IMPORT_BUILD_WARNINGS_H
#define IMPORT_BUILD_WARNINGS_H

#include "import/tables/stops.h"

/* Degrees taken as x and y, a stop at 0,0, and one far from all others.  All must be placed. */
void doubt_positions(const struct stops *s, const struct instance *in);

#endif
