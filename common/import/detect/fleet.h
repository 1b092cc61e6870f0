/* Knows a table of vehicles by its headings, and gives its columns their roles. */
#ifndef IMPORT_DETECT_FLEET_H
#define IMPORT_DETECT_FLEET_H

#include "import/detect/roles.h"

enum verdict { NO_VEHICLES, PERHAPS_VEHICLES, VEHICLES_BY_NAME /* of the file */, VEHICLES };

/* Judges by the rows that are held, and finds the row of headings. */
enum verdict lists_vehicles(const struct grid *g, const struct reading *r, int *heading);

/* As "drivers.csv" is. */
bool is_named_for_vehicles(const char *file);

/* Holds all rows, and drops those that are no vehicles. */
struct columns lay_out_vehicles(struct grid *g, int heading, struct reading *r);

/* Gives a column that has no role one, whatever its heading is. */
void give_vehicle_role(const struct grid *g, struct columns *c, struct reading *r, int column,
                       enum role role, enum match match);

/* As names_role(), with the words of vehicles. */
bool names_vehicle_role(const char *text, enum role role);

/* What to suggest for a column that has no role, or ROLES. */
enum role likeliest_role(const struct grid *g, const struct columns *c, int column);

/* The role that a heading has among vehicles, or ROLE_NOTE.  The cells settle doubts. */
enum role vehicle_role(const struct grid *g, const struct columns *c, int column);

#endif
