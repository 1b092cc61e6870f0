/* A matrix that is still a list of roads, and takes room only for those. */
#ifndef IMPORT_MATRIX_SPARSE_H
#define IMPORT_MATRIX_SPARSE_H

#include "import/matrix/matrix.h"

_Static_assert(MOST_MATRIX_NODES <= UINT16_MAX, "a road's ends have 16 bits");

struct listed_road {
	uint16_t from, to;
	uint32_t line;
	double cost;
};

struct road_list {
	VEC(struct listed_road) list;
	VEC(double) other;  /* for each road, or none */
	int_vec road_class; /* likewise */
	enum {
		LISTED_ONCE, /* no pair is listed in both directions, so each road goes both ways */
		LISTED_TWICE, /* every pair is */
		MIXED_DIRECTIONS
	} directions;
};

/* Once all roads and labels are in. */
void find_directions(struct matrix *m);

/* Replaces the list by the cells between these stops: a triangle, if allowed and enough. */
void lay_out_roads(struct matrix *m, const int *row, int count, bool triangle);

/* Likewise for all stops, unless it has cells already. */
void make_square(struct matrix *m);

void road_list_free(struct road_list *roads);

#endif
