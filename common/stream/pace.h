/* Graphs and tree decompositions in the formats of the PACE challenge, .gr and .td. */
#ifndef STREAM_PACE_H
#define STREAM_PACE_H

#include "model/decomposition.h"
#include "stream/text/source.h"

/* For the text of a comment that directly follows a graph's header. */
enum { REMARK_BYTES = 160 };

/* Each starts at the document's header, and leaves the source at the first line after it. */
struct graph read_graph(struct source *src, char remark[REMARK_BYTES]);
struct decomposition read_decomposition(struct source *src);

void write_graph(const struct graph *g, const char *remark);
void write_decomposition(const struct decomposition *d);

#endif
