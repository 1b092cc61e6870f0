/* The sources and destinations of a service's reply. */
#ifndef IMPORT_SERVICES_ENDS_H
#define IMPORT_SERVICES_ENDS_H

#include "import/syntax/json.h"

/* One of OSRM's, Mapbox's or openrouteservice's waypoints, or of Valhalla's locations. */
struct snap read_snap(const struct json_document *doc, const struct json *waypoint);

/* The n sources' and destinations' snaps or addresses, as far as a reply has them. */
struct reply_ends {
	int n;
	struct snap *snap[2];
	struct names addresses[2];
};

struct reply_ends read_ends(const struct json_document *doc, const struct json *reply, int n);

/* Gives the matrix the sources', puts its columns in the order of its rows, and frees the rest. */
void apply_ends(struct reply_ends *ends, struct matrix *m);

#endif
