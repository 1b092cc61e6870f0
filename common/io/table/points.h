/* The points of GeoJSON (RFC 7946), with their properties. */
#ifndef IO_TABLE_POINTS_H
#define IO_TABLE_POINTS_H

#include "io/table/grid.h"
#include "io/table/json.h"

/* Of a collection, a list of features, or one feature or geometry. */
struct grid tabulate_features(const struct json_document *doc, const struct json *root);

#endif
