/* The times and distances between the places of some stops, as a routing server gives them. */
#ifndef IMPORT_ROADS_TABLE_H
#define IMPORT_ROADS_TABLE_H

#include "import/matrix/matrix.h"

struct stops;

struct road_table {
	struct matrix
	        m; /* seconds and metres, with a row for each place, however many stops it has */
	int known; /* the roads between the first so many places are filled in */
	int stops, *row; /* each stop's place */
	bool *guessed;   /* by cell: the server knew no road, and went straight; NULL for none */
	int guesses;
};

/* Takes what it can from the last table, if its n is not 0.  Each stop needs a position. */
struct road_table start_road_table(const struct stops *s, const struct matrix *last);

/* With nothing known.  The points have the latitude as x. */
struct road_table road_table_between(const struct point *stop, int stops);

void mark_guessed(struct road_table *t, int from, int to);

/* As one reply of OSRM's, with a row for each stop. */
void write_road_table(const struct road_table *t);

void road_table_free(struct road_table *t);

#endif
