/* The last stage: stops, perhaps vehicles and a matrix, and the options become an instance. */
#ifndef IMPORT_BUILD_BUILD_H
#define IMPORT_BUILD_BUILD_H

#include "import/matrix/matrix.h"
#include "import/tables/vehicles.h"

/* The matrix, if there is one, has a row for each stop.  Takes its cells, and the notes. */
struct instance build_instance(struct stops *s, vehicle_vec *vehicles, struct matrix *m,
                               struct reading *r, struct file_line at);

#endif
