/* TSPLIB and VRPLIB documents. */
#ifndef STREAM_TSPLIB_TSPLIB_H
#define STREAM_TSPLIB_TSPLIB_H

#include "stream/tsplib/draft.h"

/*
 * Reads an instance or a tour file, from the current line to the first that is not its own.  If
 * `passing`, a sealed matrix stays text.
 */
struct draft read_tsplib(struct source *src, bool passing);

/* Whether a source that is still to be rewound opens as Li and Lim's or Cordeau's files do. */
bool holds_bare_layout(struct source *src);

/* Reads such a file, from the current line on. */
struct draft read_bare_layout(struct source *src);

/* Writes in canonical spelling. */
void write_instance(const struct instance *in);

#endif
