#include "export/picture/map.h"

#include "model/shapes.h"

#include <stdio.h>

#define EARTH_KILOMETRES 6378.388

enum {
	MOST_HEIGHT = 900,
	SMALL_WIDTH = 480,
	SMALL_HEIGHT = 260,
	RIM = 30,           /* round the nodes, for their labels */
	CELL = 2,           /* pixels: the grain at which marks keep apart */
	PATH_POINTS = 2000, /* in one element; XML readers limit an attribute's length */
};

/* In pixels: a bend that is nearer than this to the last one is not drawn. */
#define LEAST_STEP 0.7

typedef VEC(struct point) point_vec;

static struct point on_circle(int i, int count, double radius)
{
	return (struct point){radius * sin(2 * PI * i / count), radius * cos(2 * PI * i / count),
	                      0};
}

/* Without coordinates the stops stand on a circle, in the solution's order, round the depots. */
static void place_on_circle(struct map *m, const struct solution *s)
{
	const struct instance *in = m->in;
	bool *placed = allocate(in->n, sizeof *placed);
	int_vec order = {0}, depots = {0};

	for (int i = 0; s && i < s->length; i++) {
		PUSH(order, s->stop[i]);
		placed[s->stop[i]] = true;
	}
	for (int v = 0; v < in->n; v++) {
		if (!placed[v])
			PUSH(order, v);
		if (is_depot(in, v))
			PUSH(depots, v);
	}
	for (int i = 0; i < order.count; i++)
		m->at[order.at[i]] = on_circle(i, order.count, 1);
	for (int i = 0; i < depots.count; i++)
		m->at[depots.at[i]] = on_circle(i, depots.count, depots.count > 1 ? 0.3 : 0);
	free(placed);
	free(order.at);
	free(depots.at);
}

/* A node near the middle, so that the map's scale is right there and no edge wraps round. */
static int middle_node(const struct instance *in, const int_vec *nodes)
{
	struct point sum = {0};
	double most = -HUGE_VAL;
	int middle = 0;

	for (const int *v = nodes->at; v != END(*nodes); v++) {
		struct point p = space_point(in, *v);

		sum = (struct point){sum.x + p.x, sum.y + p.y, sum.z + p.z};
	}
	for (const int *v = nodes->at; v != END(*nodes); v++) {
		struct point p = space_point(in, *v);

		if (p.x * sum.x + p.y * sum.y + p.z * sum.z > most)
			most = p.x * sum.x + p.y * sum.y + p.z * sum.z, middle = *v;
	}
	return middle;
}

/* Where map_point() would put a node at this position. */
static struct point flattened(const struct map *m, struct map_position p)
{
	struct map_position middle = position_of(m->in, m->middle);
	struct point both[] = {{p.latitude, p.longitude, 0},
	                       {middle.latitude, middle.longitude, 0}};

	return map_point(&(struct instance){.metric = GEOM, .point = both}, 0, 1);
}

static void widen(struct point *low, struct point *high, struct point p)
{
	*low = (struct point){fmin(low->x, p.x), fmin(low->y, p.y), 0};
	*high = (struct point){fmax(high->x, p.x), fmax(high->y, p.y), 0};
}

/* The roads between the nodes may swing wide of them. */
static void widen_for_roads(const struct map *m, const int_vec *nodes, struct point *low,
                            struct point *high)
{
	const struct instance *in = m->in;
	bool *shown = allocate(in->n, sizeof *shown);

	for (const int *v = nodes->at; v != END(*nodes); v++)
		shown[*v] = true;
	for (const struct shape *s = in->shape; s < in->shape + in->shapes; s++)
		for (int i = 0; i < s->line.count && shown[s->from] && shown[s->to]; i++)
			widen(low, high, flattened(m, s->line.at[i]));
	free(shown);
}

/* Moves the nodes into the page, and returns the size of a pixel; 0 if they are all in one spot. */
static double fit_to_page(struct map *m, const int_vec *nodes, int most_height)
{
	struct point low = m->at[nodes->at[0]], high = low;

	for (const int *v = nodes->at; v != END(*nodes); v++)
		widen(&low, &high, m->at[*v]);
	if (m->in->shapes)
		widen_for_roads(m, nodes, &low, &high);

	double pixel = fmax((high.x - low.x) / (m->width - 2 * (MARGIN + RIM)),
	                    (high.y - low.y) / most_height);
	double scale = isnormal(pixel) ? 1 / pixel : 0;
	double across = scale ? (high.x - low.x) * scale : 0;

	m->height = (scale ? (high.y - low.y) * scale : 0) + 2 * RIM;
	for (const int *v = nodes->at; v != END(*nodes); v++) {
		struct point p = m->at[*v];

		m->at[*v] = (struct point){(m->width - across) / 2, m->top + RIM, 0};
		if (scale) {
			m->at[*v].x += (p.x - low.x) * scale;
			m->at[*v].y += (high.y - p.y) * scale;
		}
	}
	return scale ? pixel : 0;
}

/* Each node is listed once. */
static void lay_out(struct map *m, const int_vec *nodes, int most_height)
{
	const struct instance *in = m->in;

	m->middle = has_degrees(in) ? middle_node(in, nodes) : 0;
	for (int i = 0; i < nodes->count && in->point; i++)
		m->at[nodes->at[i]] = map_point(in, nodes->at[i], m->middle);
	m->pen = CLAMP(45 / sqrt(nodes->count), 0.55, 2.2);
	m->pixel = fit_to_page(m, nodes, most_height);
	m->pixel *= has_degrees(in) ? EARTH_KILOMETRES : in->point ? 1 : 0;
	NEW(m->cover, (size_t)(m->width / CELL) * (size_t)((m->top + m->height) / CELL + 1));
}

int_vec all_nodes(const struct instance *in)
{
	int_vec all = {0};

	for (int v = 0; v < in->n; v++)
		PUSH(all, v);
	return all;
}

struct map map_new(const struct instance *in, const struct solution *s)
{
	struct map m = {in, allocate(in->n, sizeof *m.at), PAGE_WIDTH, TITLE_HEIGHT};
	int_vec all = all_nodes(in);

	if (!in->point)
		place_on_circle(&m, s);
	lay_out(&m, &all, MOST_HEIGHT);
	free(all.at);
	return m;
}

struct map small_map(const struct instance *in, const int_vec *nodes)
{
	struct map m = {in, reallocate(NULL, in->n, sizeof *m.at), SMALL_WIDTH, 0};

	lay_out(&m, nodes, SMALL_HEIGHT);
	return m;
}

void map_free(struct map *m)
{
	free(m->at);
	free(m->cover);
}

static double apart(struct point a, struct point b)
{
	return hypot(b.x - a.x, b.y - a.y);
}

static struct point between(struct point a, struct point b, double share)
{
	return (struct point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), 0};
}

/* The edge's two ends, and between them the bends of its road. */
static point_vec course_of(const struct map *m, struct edge e)
{
	const struct shape *road = m->pixel ? shape_between(m->in, e.u, e.v) : NULL;
	point_vec course = {0};

	PUSH(course, m->at[e.u]);
	for (int i = 0; road && i < road->line.count; i++) {
		double scale = EARTH_KILOMETRES / m->pixel;
		struct point from = map_point(m->in, e.u, m->middle),
		             to = flattened(m, road->line.at[i]);
		struct point p = {m->at[e.u].x + (to.x - from.x) * scale,
		                  m->at[e.u].y - (to.y - from.y) * scale, 0};

		if (apart(p, END(course)[-1]) >= LEAST_STEP)
			PUSH(course, p);
	}
	PUSH(course, m->at[e.v]);
	return course;
}

double pixels_of(const struct map *m, struct edge e)
{
	point_vec course = course_of(m, e);
	double length = 0;

	for (int i = 1; i < course.count; i++)
		length += apart(course.at[i - 1], course.at[i]);
	free(course.at);
	return length;
}

struct point along(const struct map *m, struct edge e, double share)
{
	point_vec course = course_of(m, e);
	const struct point *p = course.at;
	double left = share * pixels_of(m, e);

	for (; p + 2 < END(course) && left > apart(p[0], p[1]); p++)
		left -= apart(p[0], p[1]);

	double stretch = apart(p[0], p[1]);
	struct point there = between(p[0], p[1],
	                             course.count == 2 ? share
	                             : stretch         ? left / stretch
	                                               : 0);

	free(course.at);
	return there;
}

/* An edge that goes on from the last is drawn without lifting the pen. */
void draw_edges(const struct map *m, edge_vec *edges, struct stroke how)
{
	for (int i = 0, points = 0; i < edges->count; i++) {
		point_vec course = course_of(m, edges->at[i]);

		if (!points)
			printf("<path class=\"%s\" fill=\"none\" stroke=\"%s\" "
			       "stroke-width=\"%.2f\" stroke-opacity=\"%.3g\" d=\"",
			       how.class, how.colour, how.width, how.opacity);
		for (int k = points && edges->at[i].u == edges->at[i - 1].v; k < course.count; k++)
			printf("%c%.2f %.2f", k ? 'L' : 'M', course.at[k].x, course.at[k].y);
		points += course.count - 1;
		if (points >= PATH_POINTS || i + 1 == edges->count) {
			puts("\"/>");
			points = 0;
		}
		free(course.at);
	}
	free(edges->at);
	*edges = (edge_vec){0};
}

/* Raises the cells under the box to at least this cover, and returns the most that they had. */
static enum cover raise_cover(struct map *m, struct box b, enum cover least)
{
	int left = (int)(b.x - b.width / 2) / CELL, right = (int)(b.x + b.width / 2) / CELL;
	int top = (int)(b.y - b.height / 2) / CELL, bottom = (int)(b.y + b.height / 2) / CELL;
	enum cover most = BLANK;

	for (int row = top; row <= bottom; row++)
		for (int column = left; column <= right; column++) {
			unsigned char *cell = &m->cover[row * (m->width / CELL) + column];

			most = MAX(most, *cell);
			*cell = MAX(least, *cell);
		}
	return most;
}

static bool is_inside(const struct map *m, struct box b)
{
	return b.x - b.width / 2 >= 0 && b.x + b.width / 2 < m->width &&
	       b.y - b.height / 2 >= m->top && b.y + b.height / 2 < m->top + m->height;
}

void occupy(struct map *m, struct box b)
{
	assert(is_inside(m, b));
	raise_cover(m, b, MARK);
}

bool claim(struct map *m, struct box b, enum cover over)
{
	if (!is_inside(m, b) || raise_cover(m, b, BLANK) > over)
		return false;
	occupy(m, b);
	return true;
}

void trace(struct map *m, struct edge e)
{
	point_vec course = course_of(m, e);

	for (const struct point *p = course.at; p + 1 < END(course); p++)
		for (int i = 0, steps = (int)apart(p[0], p[1]) / CELL + 1; i < steps; i++)
			raise_cover(m, square_at(between(p[0], p[1], (double)i / steps), 0), LINE);
	free(course.at);
}
