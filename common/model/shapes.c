#include "model/shapes.h"

/* The shapes are sorted by leg.  This is the index of that leg's, or of the next. */
static int index_of_leg(const struct instance *in, int from, int to)
{
	int low = 0;

	for (int high = in->shapes; low < high;) {
		int middle = low + (high - low) / 2;
		const struct shape *s = &in->shape[middle];

		if (s->from != from ? s->from < from : s->to < to)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

const struct shape *shape_between(const struct instance *in, int from, int to)
{
	int i = index_of_leg(in, from, to);

	return i < in->shapes && in->shape[i].from == from && in->shape[i].to == to ? &in->shape[i]
	                                                                            : NULL;
}

void add_shape(struct instance *in, struct shape shape)
{
	int i = index_of_leg(in, shape.from, shape.to);

	assert(has_degrees(in) && shape.line.count);
	if (shape_between(in, shape.from, shape.to)) {
		free(in->shape[i].line.at);
	} else {
		in->shape = reallocate(in->shape, in->shapes + 1, sizeof shape);
		memmove(in->shape + i + 1, in->shape + i, (in->shapes++ - i) * sizeof shape);
	}
	in->shape[i] = shape;
}

void drop_shapes(struct instance *in)
{
	while (in->shapes)
		free(in->shape[--in->shapes].line.at);
	free(in->shape);
	in->shape = NULL;
}

bool follows_roads(const struct instance *in, const int_vec *path)
{
	for (int i = 1; i < path->count; i++)
		if (!shape_between(in, path->at[i - 1], path->at[i]))
			return false;
	return path->count > 1;
}

static bool ends_at(const position_vec *line, struct map_position p)
{
	const struct map_position *last = &line->at[line->count - 1];

	return last->latitude == p.latitude && last->longitude == p.longitude;
}

position_vec line_through(const struct instance *in, const int_vec *path)
{
	position_vec line = {0};

	for (int i = 1; i < path->count; i++) {
		const struct shape *road = shape_between(in, path->at[i - 1], path->at[i]);
		struct map_position ends[] = {position_of(in, path->at[i - 1]),
		                              position_of(in, path->at[i])};
		position_vec leg = road ? road->line : (position_vec){ends, COUNT(ends)};

		for (int k = line.count && ends_at(&line, leg.at[0]); k < leg.count; k++)
			PUSH(line, leg.at[k]);
	}
	if (line.count == 1) { /* a line has two ends */
		struct map_position only = line.at[0];

		PUSH(line, only);
	}
	return line;
}
