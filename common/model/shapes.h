/* The course of some legs along the roads, for maps.  No solver reads it. */
#ifndef MODEL_SHAPES_H
#define MODEL_SHAPES_H

#include "model/figures.h"

typedef VEC(struct map_position) position_vec;

struct shape {
	int from, to;
	int64_t metres;
	position_vec line; /* never empty; its ends are on the road, perhaps beside the stops */
};

/* Takes it over, in place of any other for that leg.  The instance must have degrees. */
void add_shape(struct instance *in, struct shape shape);
void drop_shapes(struct instance *in);

/* Or NULL. */
const struct shape *shape_between(const struct instance *in, int from, int to);

/* Whether the path has legs, and each has a shape. */
bool follows_roads(const struct instance *in, const int_vec *path);

/* Through these nodes: along the shapes, and straight where there is none. */
position_vec line_through(const struct instance *in, const int_vec *path);

#endif
