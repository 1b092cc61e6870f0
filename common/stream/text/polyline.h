/* Google's encoded polylines: each position as its difference from the last, five bits a letter. */
#ifndef STREAM_TEXT_POLYLINE_H
#define STREAM_TEXT_POLYLINE_H

#include "model/shapes.h"

enum { POLYLINE_DECIMALS = 5 };

/* Appends its positions.  False if the text is none, is empty, or leaves the globe. */
bool decode_polyline(const char *text, int decimals, position_vec *line);

/* With the usual decimals.  The caller frees it. */
char *encode_polyline(const position_vec *line);

#endif
