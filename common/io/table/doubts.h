/* Warnings about positions that are valid, but hardly what the user meant. */
#ifndef IO_TABLE_DOUBTS_H
#define IO_TABLE_DOUBTS_H

#include "io/table/stops.h"

/* Degrees taken as x and y, a stop at 0,0, and one far from all others.  All must be placed. */
void doubt_positions(const struct stops *s, const struct instance *in);

#endif
