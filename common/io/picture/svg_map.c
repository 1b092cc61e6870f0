#include "io/picture/picture.h"
#include "io/picture/svg.h"
#include "spatial/neighbours.h"

#include <stdio.h>

#define PI 3.14159265358979323846
#define TOUR_COLOUR "#1f4e8c"
#define REJECTED_COLOUR "#e8112d"
#define CHOSEN_COLOUR "#ffd84d"

enum {
	MOST_HEIGHT = 940,
	MOST_DOTS = 20000,   /* more would hide the tour */
	MOST_NUMBERED = 100, /* nodes without names get their numbers up to here */
	LABEL_SIZE = 12,
	CELL = 4,           /* pixels: the grain at which labels keep apart */
	PATH_POINTS = 2000, /* in one element; XML readers limit an attribute's length */
	RIVALS = 6,         /* neighbours whose routes should have another colour */
};

/* None is red or yellow, which mark the contested edges. */
static const char *const palette[] = {"#0072b2", "#e08a00", "#009e73", "#8e44ad", "#6b4226",
                                      "#3bb7e8", "#e377c2", "#7f9a0e", "#1b1b5e", "#707070"};

struct map {
	const struct instance *in;
	struct point *at; /* in pixels */
	double height, pen;
};

/* Without coordinates the nodes stand on a circle, in the solution's order. */
static void place_on_circle(struct map *m, const struct solution *s)
{
	const struct instance *in = m->in;
	int count = s ? s->length : in->n;

	for (int i = 0; i < count; i++) {
		int v = s ? s->stop[i] : i;

		if (v != in->depot)
			m->at[v] =
			        (struct point){sin(2 * PI * i / count), cos(2 * PI * i / count), 0};
	}
}

/* A node near the middle, so that the map's scale is right there and no edge wraps round. */
static int middle_node(const struct instance *in)
{
	struct point sum = {0};
	double most = -HUGE_VAL;
	int middle = 0;

	for (int v = 0; v < in->n; v++) {
		struct point p = space_point(in, v);

		sum = (struct point){sum.x + p.x, sum.y + p.y, sum.z + p.z};
	}
	for (int v = 0; v < in->n; v++) {
		struct point p = space_point(in, v);

		if (p.x * sum.x + p.y * sum.y + p.z * sum.z > most)
			most = p.x * sum.x + p.y * sum.y + p.z * sum.z, middle = v;
	}
	return middle;
}

static struct map map_new(const struct instance *in, const struct solution *s)
{
	struct map m = {in, allocate(in->n, sizeof(struct point))};
	struct point low = {HUGE_VAL, HUGE_VAL, 0}, high = {-HUGE_VAL, -HUGE_VAL, 0};
	int middle = is_geographic(in) ? middle_node(in) : 0;

	if (!in->point)
		place_on_circle(&m, s);
	for (int v = 0; v < in->n; v++) {
		struct point p = m.at[v] = in->point ? map_point(in, v, middle) : m.at[v];

		low = (struct point){fmin(low.x, p.x), fmin(low.y, p.y), 0};
		high = (struct point){fmax(high.x, p.x), fmax(high.y, p.y), 0};
	}

	double extent =
	        fmax((high.x - low.x) / (PAGE_WIDTH - 2 * MARGIN), (high.y - low.y) / MOST_HEIGHT);
	double scale = extent > 1e-300 ? 1 / extent : 1;

	m.height = (high.y - low.y) * scale + MARGIN;
	m.pen = CLAMP(45 / sqrt(in->n), 0.3, 2.2);
	for (struct point *p = m.at; p < m.at + in->n; p++)
		*p = (struct point){PAGE_WIDTH / 2.0 + (p->x - (low.x + high.x) / 2) * scale,
		                    TITLE_HEIGHT + MARGIN / 2.0 + (high.y - p->y) * scale, 0};
	return m;
}

/* Lines in one style.  An edge that goes on from the last is drawn without lifting the pen. */
static void draw_edges(const struct map *m, edge_vec *edges, const char *class, const char *colour,
                       double width, double opacity)
{
	for (int i = 0; i < edges->count; i++) {
		struct point a = m->at[edges->at[i].u], b = m->at[edges->at[i].v];

		if (i % PATH_POINTS == 0)
			printf("<path class=\"%s\" fill=\"none\" stroke=\"%s\" "
			       "stroke-width=\"%.2f\" stroke-opacity=\"%g\" d=\"",
			       class, colour, width, opacity);
		if (i % PATH_POINTS == 0 || edges->at[i].u != edges->at[i - 1].v)
			printf("M%.2f %.2f", a.x, a.y);
		printf("L%.2f %.2f", b.x, b.y);
		if ((i + 1) % PATH_POINTS == 0 || i + 1 == edges->count)
			puts("\"/>");
	}
	edges->count = 0;
}

static bool has_choice(const struct map *m, const struct graph *g, int v)
{
	return v == m->in->depot || degree(g, v) > 2;
}

/* An edge is contested if the graph offers both its ends another.  Returns how many lost. */
static int draw_contest(const struct map *m, const struct solution *s, const struct graph *g)
{
	struct pair *next = s ? solution_pairs(s, g->n) : empty_pairs(g->n);
	edge_vec all = {0}, chosen = {0}, rejected = {0}, rest = {0};

	add_graph_edges(&all, g);
	for (const struct edge *e = all.at; e != END(all); e++) {
		bool used = e->u == m->in->depot ? in_pair(next[e->v], e->u)
		                                 : in_pair(next[e->u], e->v);

		if (used && has_choice(m, g, e->u) && has_choice(m, g, e->v))
			PUSH(chosen, *e);
		else if (!used && s)
			PUSH(rejected, *e);
		else if (!used)
			PUSH(rest, *e);
	}

	int lost = rejected.count;

	draw_edges(m, &chosen, "chosen", CHOSEN_COLOUR, 4 * m->pen, 0.8);
	draw_edges(m, &rejected, "rejected", REJECTED_COLOUR, 0.55 * m->pen + 0.1,
	           has_depot(m->in) ? 0.5 : 0.9);
	draw_edges(m, &rest, "graph", TOUR_COLOUR, 0.6 * m->pen, 1);
	free(all.at);
	free(chosen.at);
	free(rejected.at);
	free(rest.at);
	free(next);
	return lost;
}

/* The colour that the route's neighbours have least, and of those the one used longest ago. */
static int choose_colour(const struct neighbours *near, const int *stop, int count, int *colour,
                         int route)
{
	int clashes[COUNT(palette)] = {0}, best = route % COUNT(palette);

	for (int i = 0; i < count; i++)
		for (int k = 0; k < near->each; k++)
			if (colour[neighbours_of(near, stop[i])[k].item] >= 0)
				clashes[colour[neighbours_of(near, stop[i])[k].item]]++;
	for (int i = 1; i < COUNT(palette) && route >= COUNT(palette); i++)
		if (clashes[(route + i) % COUNT(palette)] < clashes[best])
			best = (route + i) % COUNT(palette);
	for (int i = 0; i < count; i++)
		colour[stop[i]] = best;
	return best;
}

/* Legs to the depot are paler when there are many, or they would cover all else. */
static void draw_solution(const struct map *m, const struct solution *s)
{
	const struct instance *in = m->in;
	edge_vec edges = {0}, legs = {0};

	if (!has_depot(in)) {
		add_solution_edges(&edges, in, s);
		draw_edges(m, &edges, "tour", TOUR_COLOUR, m->pen, 1);
		free(edges.at);
		return;
	}

	struct neighbours near = neighbours_new(in, RIVALS, 1);
	int *colour = filled(in->n, -1);
	bool many = route_count(in, s) > COUNT(palette);

	for (int start = 0, end, route = 0; start < s->length; start = end, route++) {
		end = route_end(in, s, start);

		const char *ink = palette[choose_colour(&near, s->stop + start + 1, end - start - 1,
		                                        colour, route)];

		for (int i = start; i < end; i++)
			if (many && (i == start || i == end - 1))
				PUSH(legs, (struct edge){s->stop[i], stop_after(s, i)});
			else
				PUSH(edges, (struct edge){s->stop[i], stop_after(s, i)});
		draw_edges(m, &legs, "leg", ink, 0.5 * m->pen, 0.4);
		draw_edges(m, &edges, "route", ink, m->pen * 1.2, 1);
	}
	free(near.row);
	free(colour);
	free(edges.at);
	free(legs.at);
}

static void draw_nodes(const struct map *m, bool dots)
{
	puts("<g fill=\"#222\">");
	for (int v = 0; v < m->in->n && dots; v++)
		printf("<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\"/>\n", m->at[v].x, m->at[v].y,
		       fmax(1.3 * m->pen, 0.5));
	if (has_depot(m->in))
		printf("<rect class=\"depot\" x=\"%.2f\" y=\"%.2f\" width=\"12\" height=\"12\" "
		       "stroke=\"white\"/>\n",
		       m->at[m->in->depot].x - 6, m->at[m->in->depot].y - 6);
	puts("</g>");
}

/* Takes the cells under a box, if it is on the page and, unless forced, they are all free. */
static bool claim(const struct map *m, bool *taken, struct point corner, struct point size,
                  bool force)
{
	int left = (int)corner.x / CELL, right = (int)(corner.x + fmin(size.x, PAGE_WIDTH)) / CELL;
	int top = (int)corner.y / CELL, bottom = (int)(corner.y + size.y) / CELL;

	if (corner.x < 0 || corner.x + size.x >= PAGE_WIDTH ||
	    corner.y + size.y > TITLE_HEIGHT + m->height + CELL)
		return false;
	for (int marking = force; marking < 2; marking++)
		for (int row = top; row <= bottom; row++)
			for (int column = left; column <= right; column++) {
				if (!marking && taken[row * (PAGE_WIDTH / CELL) + column])
					return false;
				taken[row * (PAGE_WIDTH / CELL) + column] |= marking;
			}
	return true;
}

/* Each name takes the first free corner of its node, or is left out. */
static void draw_labels(const struct map *m)
{
	const struct instance *in = m->in;
	bool *taken = allocate(
	        (size_t)PAGE_WIDTH / CELL * (TITLE_HEIGHT + MOST_HEIGHT + 2 * MARGIN) / CELL, 1);

	for (int v = 0; v < in->n; v++)
		claim(m, taken, m->at[v], (struct point){0}, true);
	printf("<g font-size=\"%d\" fill=\"#111\" stroke=\"white\" stroke-width=\"3\" "
	       "paint-order=\"stroke\">\n",
	       LABEL_SIZE);
	for (int i = 0; i < in->n; i++) {
		int v = (i + MAX(in->depot, 0)) % in->n;
		char number[16];

		snprintf(number, sizeof number, "%d", v + 1);

		const char *name = in->node_name ? in->node_name[v] : number;
		struct point size = {name ? LABEL_SIZE * text_width(name) : 0, LABEL_SIZE - 2, 0};
		double gap = v == in->depot ? 8 : 5;

		for (int k = 0; k < 4 && name; k++) {
			struct point corner = {m->at[v].x + (k & 1 ? -gap - size.x : gap),
			                       m->at[v].y + (k & 2 ? 3 : -3 - size.y), 0};

			if (!claim(m, taken, corner, size, false))
				continue;
			printf("<text x=\"%.1f\" y=\"%.1f\"%s>", corner.x + (k & 1 ? size.x : 0),
			       corner.y + size.y, k & 1 ? " text-anchor=\"end\"" : "");
			svg_text(name);
			puts("</text>");
			break;
		}
	}
	puts("</g>");
	free(taken);
}

#define STROKE(colour, width) \
	"<path d=\"M-11 0H11\" stroke=\"" colour "\" stroke-width=\"" #width "\"/>"

static void draw_legend(const struct map *m, bool solved, bool graph, int lost)
{
	struct legend l = legend_new(m->height);

	legend_add(&l, "<circle r=\"3\" fill=\"#222\"/>", "stop");
	if (has_depot(m->in))
		legend_add(&l, "<rect x=\"-6\" y=\"-6\" width=\"12\" height=\"12\" fill=\"#222\"/>",
		           "depot");
	if (solved || graph)
		legend_add(&l, STROKE(TOUR_COLOUR, 2),
		           !solved            ? "merged graph"
		           : has_depot(m->in) ? "routes, by colour"
		                              : "tour");
	if (lost) {
		legend_add(&l, STROKE(CHOSEN_COLOUR, 8) STROKE(TOUR_COLOUR, 2),
		           "contested edge, chosen");
		legend_add(&l, STROKE(REJECTED_COLOUR, 1.5), "contested edge, left out");
	}
}

void draw_map(const struct instance *in, const struct solution *s, const struct graph *g)
{
	struct map m = map_new(in, s);
	char about[256];
	int length = snprintf(about, sizeof about, "%d nodes", in->n);

	if (s && has_depot(in))
		length += snprintf(about + length, sizeof about - length, ", %d routes",
		                   route_count(in, s));
	if (s)
		length += snprintf(about + length, sizeof about - length, ", %s %.15g%s",
		                   in->scale == 1 ? "cost" : "distance",
		                   (double)s->cost / in->scale, in->metric == GEOM ? " m" : "");
	if (g)
		length += snprintf(about + length, sizeof about - length,
		                   ", merged graph of %d edges", edge_count(g));
	snprintf(about + length, sizeof about - length, "%s",
	         in->point ? "" : "; no coordinates, so not to scale");
	svg_open(m.height, in->name, about);

	int lost = g ? draw_contest(&m, s, g) : 0;

	if (s)
		draw_solution(&m, s);
	draw_nodes(&m, in->n <= MOST_DOTS || !(s || g));
	if (in->node_name || in->n <= MOST_NUMBERED)
		draw_labels(&m);
	draw_legend(&m, s, g, lost);
	svg_close();
	free(m.at);
}
