/* The times and distances between the places of some stops, as an OSRM server gives them. */
#ifndef IMPORT_ROADS_TABLE_H
#define IMPORT_ROADS_TABLE_H

#include "import/matrix/matrix.h"
#include "import/tables/stops.h"

struct road_table {
	struct matrix
	        m; /* seconds and metres, with a row for each place, however many stops it has */
	int known; /* the roads between the first so many places are filled in */
	int stops, *row; /* each stop's place */
};

/* Takes what it can from the last table, if its n is not 0.  Each stop needs a position. */
struct road_table start_road_table(const struct stops *s, const struct matrix *last);

/* As one reply of OSRM's, with a row for each stop. */
void write_road_table(const struct road_table *t);

void road_table_free(struct road_table *t);

#endif
