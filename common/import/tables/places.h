/* Orders that name their place, beside a table of places or a matrix. */
#ifndef IMPORT_TABLES_PLACES_H
#define IMPORT_TABLES_PLACES_H

#include "import/tables/held.h"
#include "import/tables/vehicles.h"

/* Once all are laid out: finds each list's column of places, and the table that has those. */
void link_places(held_vec files, const struct names *labels);

/* Gives each order the cells of its place.  Of the places themselves, only the depots stay. */
void join_places(held_vec files, const vehicle_vec *vehicles, struct reading *r);

#endif
