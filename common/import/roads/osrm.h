/* Filling a table from OSRM's table service, a tile at a time. */
#ifndef IMPORT_ROADS_OSRM_H
#define IMPORT_ROADS_OSRM_H

#include "import/roads/http.h"
#include "import/roads/table.h"

/* With more, a URL might not fit in a command's argument. */
enum { LARGEST_TILE = 2000 };

struct osrm_server {
	const char *url; /* its root, or else up to the profile; perhaps with a query */
	struct client client;
	/* The most sources, and destinations, in a request; halved if it refuses so many. */
	int tile;
};

/* Asks for all the roads that are not known.  Ends the tool if it cannot get them. */
void fetch_roads(struct osrm_server *server, struct road_table *t);

#endif
