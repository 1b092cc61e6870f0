/* Orders that have both their places in one row become shipments of two rows. */
#ifndef IMPORT_TABLES_UNFOLD_H
#define IMPORT_TABLES_UNFOLD_H

#include "import/syntax/grid.h"
#include "import/tables/reading.h"

/* Whether the headings give both a place to pick up and one to deliver. */
bool heads_both_places(const struct grid *g);

/* If so, makes it a list of stops with the columns "type" and "shipment". */
void unfold_shipments(struct grid *g, struct reading *r);

#endif
