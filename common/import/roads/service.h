/* The routing servers that the user names, and what is asked of them: tables and shapes. */
#ifndef IMPORT_ROADS_SERVICE_H
#define IMPORT_ROADS_SERVICE_H

#include "import/roads/http.h"
#include "import/roads/table.h"
#include "model/solution.h"

enum { OSRM, VALHALLA, ORS };

/* Their names, in that order. */
#define ROUTER_NAMES "osrm|valhalla|ors"

/* With more, a URL might not fit in a command's argument. */
enum { LARGEST_TILE = 2000, USUAL_TRIES = 6 };

struct road_service {
	int router;
	struct client client;

	/* A URL is a server's root, or for OSRM may go up to the profile.  It may have a query. */
	const char **servers; /* each "profile=URL", up to a NULL */
	const char *usual;    /* the URL for other profiles, or NULL */

	/*
	 * The most sources, and destinations, in a request; and the most legs.  Each is halved if
	 * the server refuses so many, and 0 stands for the router's usual limit.
	 */
	int tile, legs;

	/* Set by choose_server(). */
	const char *url, *profile, *usual_profile;
};

bool is_url(const char *text);

/* For the questions that follow.  NULL is the router's usual profile.  Ends the tool if none has
 * it. */
void choose_server(struct road_service *s, const char *profile);

/* These end the tool if the server does not give what they ask for. */

/* All the roads that are not known. */
void fetch_roads(struct road_service *s, struct road_table *t);

/* The shapes of the legs between these nodes, for the instance.  It must have degrees. */
void fetch_path(struct road_service *s, struct instance *in, const int_vec *path);

/* Those of a whole plan, in place of any others.  It chooses the servers itself. */
void fetch_shapes(struct road_service *s, struct instance *in, const struct solution *plan);

#endif
