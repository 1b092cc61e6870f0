/* The tables between their files and the instance. */
#ifndef IMPORT_TABLES_HELD_H
#define IMPORT_TABLES_HELD_H

#include "import/detect/fleet.h"
#include "import/matrix/matrix.h"
#include "import/tables/vehicles.h"

/* A file's rows wait until all files are in, since the vehicles say which columns are loads. */
struct held_file {
	enum {
		MATRIX_ALONE,
		LIST_OF_ROADS,
		BESIDE_MATRIX,
		LIST_OF_STOPS,
		LIST_OF_VEHICLES,
		LIST_OF_TRAFFIC
	} kind;
	const char *file;
	const char *part;       /* the member of a JSON object that it is, or NULL */
	struct grid grid;       /* of roads, only the first rows */
	struct columns columns; /* a matrix has none */
	enum verdict verdict;
	int heading; /* of vehicles */
	int rows;
	bool made_up; /* to hold what -A says of vehicles */
	char_vec told;

	/* Of orders: the table that has their places, and its column that names them. */
	struct held_file *places;
	int key;
};

typedef VEC(struct held_file) held_vec;

struct tables {
	struct reading reading;
	struct file_line at;
	held_vec files;
	int rows;     /* of all lists of stops */
	int bad_rows; /* of the complaints so far, those about the vehicles' cells */
	struct stops listed;
	vehicle_vec vehicles;
	struct matrix matrix;
	struct stops beside; /* what the matrix's own file says of its stops */
};

/* Begins the next file's entry; and gives the last one its grid, which it takes over. */
void begin_table(struct tables *t, const char *file);
void hold_table(struct tables *t, struct grid *g, int kind);

static inline bool holds_stops(const struct held_file *t)
{
	return t->kind == LIST_OF_STOPS || t->kind == BESIDE_MATRIX;
}

/* Appends blank columns, with blank headings.  Returns the first. */
int add_columns(struct held_file *t, int count);

#endif
