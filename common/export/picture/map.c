#include "export/picture/map.h"

#include "model/figures.h"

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

/* Moves the nodes into the page, and returns the size of a pixel; 0 if they are all in one spot. */
static double fit_to_page(struct map *m, const int_vec *nodes, int most_height)
{
	struct point low = m->at[nodes->at[0]], high = low;

	for (const int *v = nodes->at; v != END(*nodes); v++) {
		struct point p = m->at[*v];

		low = (struct point){fmin(low.x, p.x), fmin(low.y, p.y), 0};
		high = (struct point){fmax(high.x, p.x), fmax(high.y, p.y), 0};
	}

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
	int middle = has_degrees(in) ? middle_node(in, nodes) : 0;

	for (int i = 0; i < nodes->count && in->point; i++)
		m->at[nodes->at[i]] = map_point(in, nodes->at[i], middle);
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

struct point along(const struct map *m, struct edge e, double share)
{
	struct point a = m->at[e.u], b = m->at[e.v];

	return (struct point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), 0};
}

double pixels_of(const struct map *m, struct edge e)
{
	return hypot(m->at[e.v].x - m->at[e.u].x, m->at[e.v].y - m->at[e.u].y);
}

/* An edge that goes on from the last is drawn without lifting the pen. */
void draw_edges(const struct map *m, edge_vec *edges, struct stroke how)
{
	for (int i = 0; i < edges->count; i++) {
		struct point a = m->at[edges->at[i].u], b = m->at[edges->at[i].v];

		if (i % PATH_POINTS == 0)
			printf("<path class=\"%s\" fill=\"none\" stroke=\"%s\" "
			       "stroke-width=\"%.2f\" stroke-opacity=\"%.3g\" d=\"",
			       how.class, how.colour, how.width, how.opacity);
		if (i % PATH_POINTS == 0 || edges->at[i].u != edges->at[i - 1].v)
			printf("M%.2f %.2f", a.x, a.y);
		printf("L%.2f %.2f", b.x, b.y);
		if ((i + 1) % PATH_POINTS == 0 || i + 1 == edges->count)
			puts("\"/>");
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
	int steps = (int)pixels_of(m, e) / CELL + 1;

	for (int i = 0; i < steps; i++)
		raise_cover(m, square_at(along(m, e, (double)i / steps), 0), LINE);
}
