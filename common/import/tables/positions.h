/* The coordinates of a list of stops, in two or three columns or in one. */
#ifndef IMPORT_TABLES_POSITIONS_H
#define IMPORT_TABLES_POSITIONS_H

#include "import/tables/stops.h"

struct positions {
	struct stops *all;
	const struct table_row *w;
	enum frame frame;
	enum role paired;     /* the role of a column with both coordinates; else ROLE_NOTE */
	bool longitude_first; /* in that column */
};

/* Settles the frame, which must be that of the lists before. */
struct positions start_positions(struct stops *all, const struct table_row *w);

/* The role itself; or for a pair, the one that says in which order it is read. */
enum role role_as_read(const struct positions *l, enum role role);

void read_position(struct positions *l, struct listed_stop *stop);

#endif
