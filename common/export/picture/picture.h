/* Standalone SVG pictures of a stream, on standard output. */
#ifndef EXPORT_PICTURE_PICTURE_H
#define EXPORT_PICTURE_PICTURE_H

#include "model/decomposition.h"

/* The nodes, with the solution and the graph unless they are NULL. */
void draw_map(const struct instance *in, const struct solution *s, const struct graph *g);

void draw_decomposition(const char *name, const struct decomposition *d);

#endif
