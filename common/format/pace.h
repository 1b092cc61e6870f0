/* Graphs and tree decompositions in the formats of the PACE challenge, .gr and .td. */
#ifndef FORMAT_PACE_H
#define FORMAT_PACE_H

#include "format/source.h"
#include "model/decomposition.h"

/* Each starts at the document's header, and leaves the source at the first line after it. */
struct graph read_graph(struct source *src);
struct decomposition read_decomposition(struct source *src);

void write_graph(const struct graph *g);
void write_decomposition(const struct decomposition *d);

#endif
