/* What differs between kinds of routing server: how a question is put, and its answer read. */
#ifndef IMPORT_ROADS_ROUTER_H
#define IMPORT_ROADS_ROUTER_H

#include "import/roads/service.h"
#include "model/shapes.h"

/* Places that follow each other in a table. */
struct span {
	int first, count;
};

struct tile {
	struct road_table *table;
	struct span from, to;
};

/* Some legs in a row.  The arrays have a place for each stop. */
struct driven_legs {
	int legs;
	struct point *stop; /* as asked about, until the answer says where the road passes them */

	position_vec line;
	int *reached;   /* the stop's index in the line, or -1 if the answer does not say */
	double *metres; /* of the leg that starts there, or NAN */
};

struct question {
	phrase url, body; /* without a body it is a GET */
};

struct router_kind {
	const char *name, *usual_profile;
	int usual_tile, usual_legs; /* as a server is set up at first */
	const char *too_big; /* the codes with which it refuses so many places, as is_listed() */

	struct question (*table_question)(const struct road_service *s, struct tile t);
	struct question (*drive_question)(const struct road_service *s,
	                                  const struct driven_legs *d);

	/* Each returns false if the answer is of another kind, such as a refusal. */
	bool (*read_table)(const struct json_document *answer, struct tile t);
	bool (*read_drive)(const struct json_document *answer, struct driven_legs *d);
};

extern const struct router_kind osrm_router, valhalla_router, ors_router;

const struct router_kind *router_of(const struct road_service *s);

/* Frees the question. */
struct answer ask(struct road_service *s, struct question q);

/* After an answer that could not be read: lowers the limit if it was too much, or ends the tool. */
void ask_for_less(const struct road_service *s, const struct answer *refusal, int asked,
                  int *limit);

/* The server's URL without its query and its last slashes; and that query, at the end of another.
 */
phrase root_of(const struct road_service *s);
void add_query(phrase *url, const struct road_service *s);

/* With all but letters, digits and a few signs as %XX. */
void add_encoded(phrase *url, const char *text);

/*
 * OSRM and openrouteservice take one list of places, and indexes into it.  A tile on the diagonal
 * lists its places once and needs no indexes, unless it has only one: they want two.
 */
static inline bool lists_once(struct tile t)
{
	return t.from.first == t.to.first && t.from.count == t.to.count && t.from.count > 1;
}

static inline int listed_places(struct tile t)
{
	return t.from.count + (lists_once(t) ? 0 : t.to.count);
}

/* The sources come first. */
static inline struct point listed_place(struct tile t, int i)
{
	return t.table->m.snap[i < t.from.count ? t.from.first + i : t.to.first + i - t.from.count]
	        .asked;
}

void add_indexes(phrase *text, const char *separator, int first, int count);

/*
 * Reads the rows under "durations" and "distances", in seconds and in units of so many metres.
 * Ends the tool unless they have the tile's shape.
 */
void take_tables(const struct json_document *answer, const struct json *object, double metres,
                 struct tile t);

/* NAN is a missing road. */
void take_road(struct tile t, int from, int to, double seconds, double metres);

/* The first of an answer's "routes", whose "geometry" becomes the line; or NULL. */
const struct json *take_route(const struct json_document *answer, struct driven_legs *d);

/* The "distance" of each item, if there is one for each leg. */
void take_lengths(const struct json *legs, struct driven_legs *d);

#endif
