/* Which stops are depots, and at which of them each vehicle starts and ends. */
#ifndef IMPORT_TABLES_HOMES_H
#define IMPORT_TABLES_HOMES_H

#include "import/matrix/matrix.h"
#include "import/tables/vehicles.h"

/*
 * Before a matrix is joined: lists the starts and ends that only the vehicles or its labels have.
 */
void add_homes(struct stops *s, vehicle_vec *vehicles, const struct matrix *m);

/* Marks the rows that are depots by their names, or by a list of their own without loads. */
void mark_depots(struct stops *s, const vehicle_vec *vehicles, struct reading *r);

/*
 * Gives each start and end that is stated its depot.  A stop with nothing to do becomes one; any
 * other gets a twin, in the matrix too.
 */
void find_homes(struct stops *s, vehicle_vec *vehicles, struct matrix *m, struct reading *r);

/* After that: finds the depots that stops ask to be served from. */
void find_stops_depots(struct stops *s, struct reading *r);

/* The stop with this name or id, or else this number; negative for none. */
int find_named(const struct stops *s, const char *name);

#endif
