/* Completing a request with the matrices that it lacks, from routing servers. */
#ifndef IMPORT_REQUEST_COMPLETE_H
#define IMPORT_REQUEST_COMPLETE_H

#include "import/roads/service.h"

struct lacking_roads {
	VEC(const char *) profiles;
	bool needs_distances; /* for a price or a limit */
	int nodes;
	struct point *point; /* by node */
	int *index;          /* likewise: its row in the matrices */
	struct label *name;
};

/*
 * Checks the request, and that each profile that lacks something has a server.  A request that has
 * only coordinates is given indexes.  It asks nothing yet, so any error is the input's.
 */
struct lacking_roads find_lacking_roads(struct json_document *request, struct road_service *s);

/* Puts them into the request, and frees the list.  Any error is the server's. */
void add_lacking_roads(struct json_document *request, struct road_service *s,
                       struct lacking_roads *lack);

/* Vehicle k's, in a request that has been checked. */
const char *profile_in_request(const struct json_document *request, int k);

#endif
