/* The lines "Shape #from to: metres polyline", which hold the course of legs along the roads. */
#ifndef STREAM_SHAPES_H
#define STREAM_SHAPES_H

#include "model/instance.h"
#include "stream/text/source.h"

/* From the current line on. */
void read_shapes(struct source *src, struct instance *in);
void write_shapes(const struct instance *in);

#endif
