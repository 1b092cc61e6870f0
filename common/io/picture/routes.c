/* The routes on a map: their colours, lines, numbers, arrows, and the order of their stops. */
#include "io/export/figures.h"
#include "io/picture/layers.h"
#include "spatial/neighbours.h"

#include <stdio.h>

enum {
	RIVALS = 8,          /* neighbours whose routes should have another colour */
	CLEAR_LEGS = 16,     /* so many legs at the depot can still be told apart */
	MOST_ORDERED = 300,  /* with more stops, too few discs would find room */
	MOST_NUMBERED = 250, /* with more routes, their numbers would hide them */
	ARROW_GAP = 150,     /* pixels along a route, drawn with a pen of one */
	BADGE_HEIGHT = 15,
};

/* None is red or yellow, which mark the contested edges.  White figures can be read on each. */
static const char *const palette[] = {"#0072b2", "#d97700", "#00916a", "#8e44ad", "#6b4226",
                                      "#1ba1cf", "#d6569f", "#74900a", "#1b1b5e", "#707070"};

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

const char **route_colours(const struct instance *in, const struct solution *s)
{
	const char **ink = allocate(s->length, sizeof *ink);

	ink[0] = TOUR_COLOUR;
	if (route_count(in, s) <= 1)
		return ink;

	struct neighbours near = neighbours_new(in, RIVALS, 1);
	int *colour = filled(in->n, -1);

	for (int start = 0, end, route = 0; start < s->length; start = end, route++) {
		end = route_end(in, s, start);
		ink[route] = palette[choose_colour(&near, s->stop + start + 1, end - start - 1,
		                                   colour, route)];
	}
	free(near.row);
	free(colour);
	return ink;
}

double depot_opacity(int legs)
{
	return legs <= CLEAR_LEGS ? 1 : fmax(0.6 * sqrt((double)CLEAR_LEGS / legs), 0.04);
}

static double leg_opacity(const struct instance *in, const struct solution *s)
{
	return depot_opacity(route_count(in, s) * (in->open ? 1 : 2));
}

/* The leg that ends at visit i. */
static struct edge leg_to(const struct schedule *r, int i)
{
	return (struct edge){r->visits.at[i - 1].node, r->visits.at[i].node};
}

static bool is_faded(const struct instance *in, const struct solution *s, struct edge leg)
{
	return (leg.u == in->depot || leg.v == in->depot) && leg_opacity(in, s) < 1;
}

void draw_routes(struct map *m, const struct solution *s, const char *const *colour)
{
	const struct instance *in = m->in;
	edge_vec edges = {0};

	for (struct schedule r = {0}; next_schedule(in, s, &r);) {
		for (int i = 1; i < r.visits.count; i++)
			if (is_faded(in, s, leg_to(&r, i)))
				PUSH(edges, leg_to(&r, i));
		draw_edges(m, &edges,
		           (struct stroke){"leg", colour[r.route - 1], 0.6 * m->pen,
		                           leg_opacity(in, s)});
	}
	for (struct schedule r = {0}; next_schedule(in, s, &r);) {
		for (int i = 1; i < r.visits.count; i++)
			if (!is_faded(in, s, leg_to(&r, i)))
				PUSH(edges, leg_to(&r, i));
		for (int i = 0; i < edges.count; i++)
			trace(m, edges.at[i]);
		printf("<g><title>Route %d: %s</title>\n", r.route, route_totals(in, &r).text);
		draw_edges(m, &edges,
		           (struct stroke){has_depot(in) ? "route" : "tour", colour[r.route - 1],
		                           1.2 * m->pen, 1});
		puts("</g>");
	}
}

static void draw_dot(const struct map *m, int v)
{
	printf("<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\"/>\n", m->at[v].x, m->at[v].y,
	       1.4 * m->pen);
}

void draw_dots(const struct map *m, const struct solution *s, const char *const *colour)
{
	if (!s) {
		puts("<g fill=\"#222\">");
		for (int v = 0; v < m->in->n; v++)
			draw_dot(m, v);
		puts("</g>");
	}
	for (struct schedule r = {0}; s && next_schedule(m->in, s, &r);) {
		printf("<g fill=\"%s\">\n", colour[r.route - 1]);
		for (int i = 0; i < r.stops; i++)
			draw_dot(m, r.visits.at[i + has_depot(m->in)].node);
		puts("</g>");
	}
}

void draw_order(struct map *m, const struct solution *s, const char *const *colour, bool *numbered)
{
	const struct instance *in = m->in;
	double size = in->n <= 60 ? 11 : 9;

	if (in->n > MOST_ORDERED)
		return;
	printf("<g class=\"order\" font-size=\"%g\" text-anchor=\"middle\">\n", size);
	for (struct schedule r = {0}; next_schedule(in, s, &r);)
		for (int i = has_depot(in); i < r.visits.count && !is_return(&r, i); i++) {
			int v = r.visits.at[i].node, number = stop_number(in, i);
			double radius = size * (number < 100 ? 0.8 : 1.05);
			struct point p = m->at[v];

			numbered[v] = claim(m, square_at(p, 1.3 * radius), LINE);
			if (numbered[v])
				printf("<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.1f\" fill=\"white\" "
				       "stroke=\"%s\" stroke-width=\"1.5\"/>"
				       "<text x=\"%.1f\" y=\"%.1f\">%d</text>\n",
				       p.x, p.y, radius, colour[r.route - 1], p.x,
				       p.y + 0.36 * size, number);
		}
	puts("</g>");
}

static double badge_width(int route)
{
	return 15 + 7 * floor(log10(route) + 1);
}

void draw_badge(struct point middle, int route, const char *colour)
{
	printf("<g class=\"badge\" transform=\"translate(%.1f %.1f)\"><rect x=\"%g\" y=\"%g\" "
	       "width=\"%g\" height=\"%d\" rx=\"3\" fill=\"%s\" stroke=\"white\"/><text y=\"3.7\" "
	       "font-size=\"10\" font-weight=\"bold\" text-anchor=\"middle\" fill=\"white\">R%d"
	       "</text></g>\n",
	       middle.x, middle.y, -badge_width(route) / 2, -BADGE_HEIGHT / 2.0, badge_width(route),
	       BADGE_HEIGHT, colour, route);
}

/* On the first leg with room, from the middle of the route outwards: far from the depot's crowd. */
static void place_badge(struct map *m, const struct schedule *r, const char *colour)
{
	static const double shares[] = {0.5, 0.35, 0.65, 0.2, 0.8};
	int legs = r->visits.count - 1;

	for (int k = 0; k < legs * COUNT(shares); k++) {
		int step = k / COUNT(shares),
		    i = 1 + legs / 2 + (step % 2 ? -(step + 1) : step) / 2;
		struct point p = along(m, leg_to(r, i), shares[k % COUNT(shares)]);

		if (claim(m, (struct box){p.x, p.y, badge_width(r->route), BADGE_HEIGHT}, LINE)) {
			draw_badge(p, r->route, colour);
			return;
		}
	}
}

void draw_route_numbers(struct map *m, const struct solution *s, const char *const *colour)
{
	if (route_count(m->in, s) <= 1 || route_count(m->in, s) > MOST_NUMBERED)
		return;
	for (struct schedule r = {0}; next_schedule(m->in, s, &r);)
		place_badge(m, &r, colour[r.route - 1]);
}

static bool place_arrow(struct map *m, struct edge leg, const char *colour)
{
	static const double shares[] = {0.5, 0.7, 0.3};
	double size = 1.8 + 2.2 * m->pen, length = pixels_of(m, leg);

	for (int k = 0; k < COUNT(shares) && length >= 2.5 * size; k++) {
		struct point p = along(m, leg, shares[k]),
		             tip = along(m, leg, shares[k] + size / length);
		double x = tip.x - p.x, y = tip.y - p.y, wing = 0.75;

		if (!claim(m, square_at(p, 1.5 * size), LINE))
			continue;
		printf("<path class=\"arrow\" fill=\"%s\" d=\"M%.1f %.1fL%.1f %.1fL%.1f "
		       "%.1fz\"/>\n",
		       colour, tip.x, tip.y, p.x - x - wing * y, p.y - y + wing * x,
		       p.x - x + wing * y, p.y - y - wing * x);
		return true;
	}
	return false;
}

void draw_arrows(struct map *m, const struct solution *s, const char *const *colour)
{
	for (struct schedule r = {0}; next_schedule(m->in, s, &r);) {
		double gap = ARROW_GAP / m->pen, since = gap;

		for (int i = 1; i < r.visits.count; i++) {
			struct edge leg = leg_to(&r, i);

			since += pixels_of(m, leg);
			if (since >= gap && !is_faded(m->in, s, leg) &&
			    place_arrow(m, leg, colour[r.route - 1]))
				since = 0;
		}
	}
}
