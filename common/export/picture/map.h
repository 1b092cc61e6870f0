/* The nodes' places on the page, and the room that is left there for marks and names. */
#ifndef EXPORT_PICTURE_MAP_H
#define EXPORT_PICTURE_MAP_H

#include "export/picture/svg.h"
#include "model/graph.h"
#include "model/solution.h"

#define PI 3.14159265358979323846

#define TOUR_COLOUR "#1f4e8c"
#define REJECTED_COLOUR "#e8112d"
#define CHOSEN_COLOUR "#ffd84d"

/* What lies on a spot. */
enum cover { BLANK, LINE, MARK };

struct map {
	const struct instance *in;
	struct point *at; /* in pixels */
	int width, top;   /* of the page, and of the map on it */
	double height, pen;
	double pixel; /* in kilometres, or in the unit of x and y; 0 if it is not to scale */
	int middle;   /* on the globe, the node at which the scale is right */
	unsigned char *cover; /* of each cell of the page */
};

struct map map_new(const struct instance *in, const struct solution *s);

/* Of only these nodes, which must have coordinates; it is small enough for a phone. */
struct map small_map(const struct instance *in, const int_vec *nodes);
int_vec all_nodes(const struct instance *in);

void map_free(struct map *m);

/* An edge follows the roads, if the instance has their shape. */
struct point along(const struct map *m, struct edge e, double share);
double pixels_of(const struct map *m, struct edge e);

struct stroke {
	const char *class, *colour;
	double width, opacity;
};

/* Leaves the list empty. */
void draw_edges(const struct map *m, edge_vec *edges, struct stroke how);

/* Round its middle. */
struct box {
	double x, y, width, height;
};

static inline struct box square_at(struct point p, double side)
{
	return (struct box){p.x, p.y, side, side};
}

void occupy(struct map *m, struct box b);

/* The same, but only if the box is on the map, and would lie over nothing more than `over`. */
bool claim(struct map *m, struct box b, enum cover over);

/* Notes a line, which names keep clear of if they can. */
void trace(struct map *m, struct edge e);

#endif
