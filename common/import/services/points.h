/* The points of GeoJSON (RFC 7946), with their properties. */
#ifndef IMPORT_SERVICES_POINTS_H
#define IMPORT_SERVICES_POINTS_H

#include "import/syntax/grid.h"
#include "import/syntax/json.h"

/* Of a collection, a list of features, or one feature or geometry. */
struct grid tabulate_features(const struct json_document *doc, const struct json *root);

#endif
