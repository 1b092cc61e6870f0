/* Latitudes and longitudes as people write them, and both coordinates in one cell. */
#ifndef IMPORT_CELLS_ANGLE_H
#define IMPORT_CELLS_ANGLE_H

#include "import/cells/measure.h"

enum axis { EITHER_AXIS, NORTH_SOUTH, EAST_WEST };

struct angle {
	double degrees;
	int decimals;
	enum axis axis; /* by its compass letter */
	bool marked;    /* no bare number */
};

/* -5.136, "5.136 W", "W5.136", "5°8.16'W", "5°8′9.6″W", "5 8 9.6 W" or "-5:08:09.6". */
bool parse_angle(const char *text, struct angle *out);

struct coordinates {
	struct angle part[2]; /* as written */
	enum { BARE_PAIR, BRACKETS, WELL_KNOWN_TEXT } form;
};

/* "52.1, 5.1", "(52.1 5.1)", "[5.1, 52.1]", "52°6'N 5°6'E" or "POINT (5.1 52.1)". */
bool parse_position(const char *text, struct coordinates *out);

#endif
