/* A map: the dispatcher's with the routes alone, or the merged graph with its contested edges. */
#include "export/escape.h"
#include "export/picture/layers.h"
#include "export/picture/picture.h"
#include "export/totals.h"

#include <stdio.h>

enum {
	MOST_DOTS = 20000,   /* more would hide the tour */
	MOST_NUMBERED = 100, /* nodes without names get their numbers up to here */
	MOST_NAMED = 400,    /* more names would hide the routes */
	MOST_SPARED = 2000,  /* among more dots, a mark would find no room that hides none */
	MOST_ORDERED = 300,  /* with more stops, too few discs would find room */
	MOST_BADGES = 250,   /* with more routes, their numbers would hide them */
};

#define FAULT_SIGN \
	"<circle r=\"13\" fill=\"none\" stroke=\"" REJECTED_COLOUR "\" stroke-width=\"2.5\"/>"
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
	struct report report; /* all 0 without a solution */
	const char **colour;
	double opacity; /* of the legs at the depots */
	bool *numbered; /* the stops that show their order */
	int lost;       /* edges of the graph that the solution left out */
};

static struct drawn_route drawn(const struct scene *c, const struct schedule *r)
{
	return (struct drawn_route){r, c->colour[r->route - 1], c->opacity};
}

static void draw_each(struct scene *c, void (*draw)(struct map *, struct drawn_route))
{
	for (struct schedule r = {0}; next_schedule(c->map.in, c->solution, &r);)
		draw(&c->map, drawn(c, &r));
}

static void draw_routes(struct scene *c)
{
	draw_each(c, draw_faded_legs);
	for (struct schedule r = {0}; next_schedule(c->report.in, c->solution, &r);) {
		char *title = route_title(c->map.in, &r), *summary = route_summary(&c->report, &r);

		fputs("<g><title>", stdout);
		put_xml(title);
		fputs(": ", stdout);
		put_xml(summary);
		puts("</title>");
		draw_line(&c->map, drawn(c, &r));
		puts("</g>");
		free(title);
		free(summary);
	}
}

static bool has_dots(const struct scene *c)
{
	return c->map.in->n <= MOST_DOTS || !(c->solution || c->graph);
}

static void draw_stops(struct scene *c, bool ordered)
{
	struct map *m = &c->map;
	const struct instance *in = m->in;

	if (has_dots(c) && c->solution) {
		draw_each(c, draw_dots);
	} else if (has_dots(c)) {
		puts("<g fill=\"#222\">");
		for (int v = 0; v < in->n; v++)
			draw_dot(m, v);
		puts("</g>");
	}
	if (ordered && in->n <= MOST_ORDERED)
		for (struct schedule r = {0}; next_schedule(in, c->solution, &r);)
			draw_order(m, drawn(c, &r), in->n <= 60 ? 11 : 9, false, c->numbered);
	for (int v = 0; v < in->n && in->n <= MOST_SPARED; v++)
		occupy(m, square_at(m->at[v], c->numbered[v] ? 16 : 2 * m->pen));
}

static void draw_signs(const struct scene *c)
{
	const struct map *m = &c->map;
	const struct report *report = &c->report;
	const struct solution *s = c->solution;

	for (int v = 0; v < m->in->n; v++)
		if (is_depot(m->in, v))
			draw_sign(m, v, "depot", DEPOT_SIGN, NULL);
	if (s && is_path(m->in)) {
		draw_sign(m, s->stop[0], "start", START_SIGN, NULL);
		draw_sign(m, s->stop[s->length - 1], "end", END_SIGN, NULL);
	}
	for (const struct reason *r = report->left.at; r != END(report->left); r++)
		draw_sign(m, r->node, "left", LEFT_SIGN, r->why.text);
	for (const struct violation *v = report->faults.at; v != END(report->faults); v++)
		if (v->node != NOWHERE)
			draw_sign(m, v->node, "fault", FAULT_SIGN, violation_text(m->in, v).text);
}

/* Beside the order of the stops, a node's own number needs a sign to tell it apart. */
static void draw_labels(struct scene *c, bool ordered)
{
	const struct instance *in = c->map.in;
	bool all = in->n <= (in->node_name ? MOST_NAMED : MOST_NUMBERED);

	open_labels(ordered && !in->node_name ? "#777" : "#111");
	for (int depots = true; depots >= !all && (all || in->node_name); depots--)
		for (int v = 0; v < in->n; v++) {
			bool named = in->node_name && in->node_name[v];

			if (is_depot(in, v) == depots)
				draw_label(&c->map, v, ordered && !named ? "#" : "",
				           depots || c->numbered[v] ? 12 : 6);
		}
	puts("</g>");
}

static void draw_marks(struct scene *c)
{
	struct map *m = &c->map;
	bool alone = c->solution && !c->graph;

	for (int v = 0; v < m->in->n; v++)
		if (is_depot(m->in, v))
			occupy(m, square_at(m->at[v], DEPOT_SIZE));
	draw_stops(c, alone);
	draw_signs(c);
	draw_labels(c, alone);
	if (alone && c->report.routes > 1 && c->report.routes <= MOST_BADGES)
		draw_each(c, draw_route_number);
	if (alone || (c->solution && is_directed(m->in)))
		draw_each(c, draw_arrows);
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
	if (c->report.left.count)
		legend_add(&l, LEFT_SIGN, "left out");
	if (c->report.faults.count)
		legend_add(&l, FAULT_SIGN, "fault");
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
	char *summary = c->solution ? plan_summary(&c->report) : NULL;
	phrase about = {0};

	if (summary)
		phrase_add(&about, "", "%s", summary);
	else
		phrase_add(&about, "", "%d nodes", in->n);
	if (c->graph)
		phrase_add(&about, "; ", "merged graph of %d edges", edge_count(c->graph));
	if (!in->point)
		phrase_add(&about, "; ", "no coordinates, so not to scale");
	svg_open(c->map.height + (summary && !c->graph ? route_list_height(&c->report) : 0),
	         in->name, about.at);
	free(summary);
	free(about.at);
}

void draw_map(const struct instance *in, const struct solution *s, const struct graph *g)
{
	struct scene c = {.map = map_new(in, s),
	                  .solution = s,
	                  .graph = g,
	                  .numbered = allocate(in->n, sizeof *c.numbered)};

	if (s) {
		c.report = report_new(in, s);
		c.colour = route_colours(&c.report);
		c.opacity = leg_opacity(&c.report);
	}
	open_page(&c);
	if (g)
		c.lost = draw_contest(&c.map, s, g);
	if (s)
		draw_routes(&c);
	draw_marks(&c);
	draw_scale_bar(&c.map);
	draw_legend(&c);
	if (s && !g)
		draw_route_list(&c.map, &c.report, c.colour);
	svg_close();
	if (s)
		report_free(&c.report);
	map_free(&c.map);
	free(c.colour);
	free(c.numbered);
}
