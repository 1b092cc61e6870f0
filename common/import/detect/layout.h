/* Where the data of a list of stops lie among its titles, headings, remarks and totals. */
#ifndef IMPORT_DETECT_LAYOUT_H
#define IMPORT_DETECT_LAYOUT_H

#include "import/detect/roles.h"

/* Whether one of the rows that are held heads columns of positions. */
bool heads_positions(const struct grid *g, const struct reading *r);

/* About how many stops a list has, before it is laid out: the rows after its heading. */
int count_placed_rows(const struct grid *g);

/* Holds all rows, and drops those below the heading that are no stops. */
struct columns lay_out_stops(struct grid *g, struct reading *r);

/* A step of that which suits any table: drops remarks, totals and repeated headings. */
void drop_other_rows(struct grid *g, const struct columns *c, const char *what);

/* Whether a row is a remark, a rule drawn with dashes, or only units. */
bool is_remark(const struct grid *g, int row);

#endif
