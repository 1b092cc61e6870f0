/* Warnings and doubts about input that is valid, but may not be what the user meant. */
#ifndef IMPORT_BUILD_WARNINGS_H
#define IMPORT_BUILD_WARNINGS_H

#include "import/tables/vehicles.h"

/* Degrees taken as x and y, a stop at 0,0, and one far from all others.  All must be placed. */
void doubt_positions(const struct stops *s, const struct instance *in);

/* Of a depot that neither -d, a type, a vehicle nor its own name made one. */
void doubt_depot(const struct stops *s, const struct instance *in, const struct overrides *o);

/* Of each option that only fills in what the tables have in full. */
void doubt_options(const struct stops *s, const vehicle_vec *vehicles, const struct reading *r,
                   struct file_line at);

#endif
