/* Knows a table of vehicles by its headings, and gives its columns their roles. */
#ifndef IMPORT_DETECT_FLEET_H
#define IMPORT_DETECT_FLEET_H

#include "import/detect/roles.h"

enum verdict { NO_VEHICLES, PERHAPS_VEHICLES, VEHICLES };

/* Judges by the rows that are held, and finds the row of headings. */
enum verdict lists_vehicles(const struct grid *g, const struct reading *r, int *heading);

/* Holds all rows, drops those that are no vehicles, and warns of columns that go unused. */
struct columns lay_out_vehicles(struct grid *g, int heading, struct reading *r);

/* The role that a heading has among vehicles, or ROLE_NOTE.  The cells settle doubts. */
enum role vehicle_role(const struct grid *g, const struct columns *c, int column);

#endif
