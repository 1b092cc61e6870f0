/* Finds the stops and the costs in JSON, as routing services, maps and libraries write them. */
#ifndef IMPORT_SERVICES_UNPACK_H
#define IMPORT_SERVICES_UNPACK_H

#include "import/syntax/grid.h"
#include "import/syntax/json.h"

/*
 * Gives a matrix, perhaps with a grid that describes its stops; or only a grid, which may hold
 * whatever delimited text can.  Ends the tool if there is neither.
 */
void unpack_json(struct json_document *doc, struct reading *r, struct matrix *m, struct grid *g);

/*
 * Tabulates the root's list of objects whose key is one of `keys`, and takes it out of `rest`, a
 * shallow copy of the document whose members the caller owns.  Without one, the grid has no rows.
 * Unless `role` is NULL, each row gets it in a column of that name.
 */
struct grid unpack_part(struct json_document *rest, const char *keys, const char *role);

#endif
