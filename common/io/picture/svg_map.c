/* A map: the dispatcher's with the routes alone, or the merged graph with its contested edges. */
#include "io/export/escape.h"
#include "io/export/figures.h"
#include "io/picture/layers.h"
#include "io/picture/picture.h"

#include <stdio.h>

enum {
	MOST_DOTS = 20000,   /* more would hide the tour */
	MOST_NUMBERED = 100, /* nodes without names get their numbers up to here */
	MOST_NAMED = 400,    /* more names would hide the routes */
	MOST_SPARED = 2000,  /* among more dots, a mark would find no room that hides none */
	LABEL_SIZE = 12,
	DEPOT_SIZE = 14,
};

#define DEPOT_SIGN \
	"<rect x=\"-7\" y=\"-7\" width=\"14\" height=\"14\" fill=\"#222\" stroke=\"white\"/>"
#define START_SIGN "<circle r=\"12\" fill=\"none\" stroke=\"#00916a\" stroke-width=\"2.5\"/>"
#define END_SIGN \
	"<rect x=\"-11\" y=\"-11\" width=\"22\" height=\"22\" fill=\"none\" stroke=\"#222\" " \
	"stroke-width=\"2\"/>"
#define ORDER_SIGN \
	"<circle r=\"8\" fill=\"white\" stroke=\"" TOUR_COLOUR "\" stroke-width=\"1.5\"/>" \
	"<text y=\"4\" font-size=\"11\" text-anchor=\"middle\">1</text>"
#define STROKE(colour, width) \
	"<path d=\"M-11 0H11\" stroke=\"" colour "\" stroke-width=\"" #width "\"/>"

struct scene {
	struct map map;
	const struct solution *solution;
	const struct graph *graph;
	const char **colour;
	bool *numbered; /* the stops that show their order */
	int lost;       /* edges of the graph that the solution left out */
};

static void draw_sign(const struct map *m, int v, const char *class, const char *sign)
{
	printf("<g class=\"%s\" transform=\"translate(%.2f %.2f)\">%s</g>\n", class, m->at[v].x,
	       m->at[v].y, sign);
}

static bool has_dots(const struct scene *c)
{
	return c->map.in->n <= MOST_DOTS || !(c->solution || c->graph);
}

/* It takes the first side or corner of its node that is free. */
static bool place_label(struct map *m, int v, const char *prefix, double gap, enum cover over)
{
	static const struct point ways[] = {{1, -1}, {-1, -1}, {1, 1},  {-1, 1},
	                                    {1, 0},  {-1, 0},  {0, -1}, {0, 1}};
	struct label buffer;
	const char *name = stop_name(m->in, v, &buffer);
	struct box b = {.width = LABEL_SIZE * (text_width(prefix) + text_width(name)),
	                .height = LABEL_SIZE - 2};

	for (const struct point *way = ways; way < ways + COUNT(ways); way++) {
		const char *anchor = way->x > 0 ? "start" : way->x < 0 ? "end" : "middle";

		b.x = m->at[v].x + way->x * (gap + b.width / 2);
		b.y = m->at[v].y + way->y * ((way->x ? gap / 2 : gap) + b.height / 2);
		if (!claim(m, b, over))
			continue;
		printf("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s",
		       b.x - way->x * b.width / 2, b.y + b.height / 2 - 1, anchor, prefix);
		put_xml(name);
		puts("</text>");
		return true;
	}
	return false;
}

/* Beside the order of the stops, a node's own number needs a sign to tell it apart. */
static void draw_labels(struct scene *c, bool ordered)
{
	const struct instance *in = c->map.in;
	int count = in->n;

	if (in->n > (in->node_name ? MOST_NAMED : MOST_NUMBERED))
		count = in->node_name && has_depot(in);
	printf("<g font-size=\"%d\" fill=\"%s\" stroke=\"white\" stroke-width=\"3\" "
	       "paint-order=\"stroke\">\n",
	       LABEL_SIZE, ordered && !in->node_name ? "#777" : "#111");
	for (int i = 0; i < count; i++) {
		int v = (i + MAX(in->depot, 0)) % in->n;
		const char *prefix = ordered && !(in->node_name && in->node_name[v]) ? "#" : "";
		double gap = v == in->depot || c->numbered[v] ? 12 : 6;

		if (!place_label(&c->map, v, prefix, gap, BLANK))
			place_label(&c->map, v, prefix, gap, LINE);
	}
	puts("</g>");
}

static void draw_marks(struct scene *c)
{
	struct map *m = &c->map;
	const struct instance *in = m->in;
	const struct solution *s = c->solution;
	bool alone = s && !c->graph;

	if (has_depot(in))
		occupy(m, square_at(m->at[in->depot], DEPOT_SIZE));
	if (has_dots(c))
		draw_dots(m, s, c->colour);
	if (alone)
		draw_order(m, s, c->colour, c->numbered);
	for (int v = 0; v < in->n && in->n <= MOST_SPARED; v++)
		occupy(m, square_at(m->at[v], c->numbered[v] ? 16 : 2 * m->pen));
	if (has_depot(in))
		draw_sign(m, in->depot, "depot", DEPOT_SIGN);
	if (s && is_path(in)) {
		draw_sign(m, s->stop[0], "start", START_SIGN);
		draw_sign(m, s->stop[s->length - 1], "end", END_SIGN);
	}
	draw_labels(c, alone);
	if (alone)
		draw_route_numbers(m, s, c->colour);
	if (alone || (s && is_directed(in)))
		draw_arrows(m, s, c->colour);
}

static void draw_legend(const struct scene *c)
{
	const struct instance *in = c->map.in;
	struct legend l = legend_new(c->map.height);

	if (memchr(c->numbered, true, in->n))
		legend_add(&l, ORDER_SIGN, "stop, in order");
	else if (has_dots(c))
		legend_add(&l, "<circle r=\"3\" fill=\"#222\"/>", "stop");
	if (has_depot(in))
		legend_add(&l, DEPOT_SIGN, "depot");
	if (c->solution && is_path(in)) {
		legend_add(&l, START_SIGN, "start");
		legend_add(&l, END_SIGN, "end");
	}
	if (c->graph)
		legend_add(&l, STROKE(TOUR_COLOUR, 2),
		           !c->solution    ? "merged graph"
		           : has_depot(in) ? "routes, by colour"
		           : is_path(in)   ? "path"
		                           : "tour");
	if (c->lost) {
		legend_add(&l, STROKE(CHOSEN_COLOUR, 8) STROKE(TOUR_COLOUR, 2),
		           "contested edge, chosen");
		legend_add(&l, STROKE(REJECTED_COLOUR, 1.5), "contested edge, left out");
	}
}

static void open_page(const struct scene *c)
{
	const struct instance *in = c->map.in;
	const struct solution *s = c->solution;
	char about[400];
	int length = s ? snprintf(about, sizeof about, "%s", solution_totals(in, s).text)
	               : snprintf(about, sizeof about, "%d nodes", in->n);

	if (c->graph)
		length += snprintf(about + length, sizeof about - length,
		                   "; merged graph of %d edges", edge_count(c->graph));
	snprintf(about + length, sizeof about - length, "%s",
	         in->point ? "" : "; no coordinates, so not to scale");
	svg_open(c->map.height + (s && !c->graph ? route_list_height(in, s) : 0), in->name, about);
}

void draw_map(const struct instance *in, const struct solution *s, const struct graph *g)
{
	struct scene c = {.map = map_new(in, s),
	                  .solution = s,
	                  .graph = g,
	                  .colour = s ? route_colours(in, s) : NULL,
	                  .numbered = allocate(in->n, sizeof *c.numbered)};

	open_page(&c);
	if (g)
		c.lost = draw_contest(&c.map, s, g);
	if (s)
		draw_routes(&c.map, s, c.colour);
	draw_marks(&c);
	draw_scale_bar(&c.map);
	draw_legend(&c);
	if (s && !g)
		draw_route_list(&c.map, s, c.colour);
	svg_close();
	map_free(&c.map);
	free(c.colour);
	free(c.numbered);
}
