/* TSPLIB and VRPLIB documents. */
#ifndef IO_TSPLIB_TSPLIB_H
#define IO_TSPLIB_TSPLIB_H

#include "io/tsplib/draft.h"

/*
 * Reads an instance or a tour file, from the current line to the first that is not its own.  If
 * `passing`, a sealed matrix stays text.
 */
struct draft read_tsplib(struct source *src, bool passing);

/* The TYPE that an instance is written with. */
const char *type_name(const struct instance *in);

/* Writes in canonical spelling. */
void write_instance(const struct instance *in);

#endif
