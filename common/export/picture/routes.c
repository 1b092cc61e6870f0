/* The routes on a map: their colours, lines, numbers, arrows, and the order of their stops. */
#include "export/picture/layers.h"
#include "spatial/neighbours.h"

#include <stdio.h>

enum {
	RIVALS = 8,      /* neighbours whose routes should have another colour */
	CLEAR_LEGS = 16, /* so many legs at the depot can still be told apart */
	ARROW_GAP = 150, /* pixels along a route, drawn with a pen of one */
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

const char **route_colours(const struct report *report)
{
	const struct instance *in = report->in;
	const char **ink = allocate(report->routes + 1, sizeof *ink);

	ink[0] = TOUR_COLOUR;
	if (report->routes <= 1)
		return ink;

	struct neighbours near = neighbours_new(in, RIVALS, 1);
	int *colour = filled(in->n, -1);

	for (struct route_walk r = {0}; next_route(in, report->s, &r);)
		ink[r.number - 1] = palette[choose_colour(&near, r.route.stop, r.route.count,
		                                          colour, r.number - 1)];
	free(near.row);
	free(colour);
	return ink;
}

double depot_opacity(int legs)
{
	return legs <= CLEAR_LEGS ? 1 : fmax(0.6 * sqrt((double)CLEAR_LEGS / legs), 0.04);
}

double leg_opacity(const struct report *report)
{
	const struct instance *in = report->in;
	int *legs = filled(in->n, 0), most = 0;

	for (struct route_walk r = {0}; has_depot(in) && next_route(in, report->s, &r);) {
		const struct vehicle_type *type = &in->type[r.route.type];
		int ends[] = {start_of(in, type), end_of(in, type)};

		for (int i = 0; i < COUNT(ends); i++)
			if (ends[i] != NOWHERE && ++legs[ends[i]] > most)
				most = legs[ends[i]];
	}
	free(legs);
	return depot_opacity(most);
}

static edge_vec legs_of(const struct schedule *r)
{
	int_vec path = route_path(r);
	edge_vec legs = {0};

	for (int i = 1; i < path.count; i++)
		PUSH(legs, (struct edge){path.at[i - 1], path.at[i]});
	free(path.at);
	return legs;
}

static bool is_faded(const struct map *m, struct drawn_route r, struct edge leg)
{
	return r.opacity < 1 && (is_depot(m->in, leg.u) || is_depot(m->in, leg.v));
}

static edge_vec chosen_legs(const struct map *m, struct drawn_route r, bool faded)
{
	edge_vec legs = legs_of(r.schedule);
	int kept = 0;

	for (int i = 0; i < legs.count; i++)
		if (is_faded(m, r, legs.at[i]) == faded)
			legs.at[kept++] = legs.at[i];
	legs.count = kept;
	return legs;
}

void draw_faded_legs(struct map *m, struct drawn_route r)
{
	edge_vec legs = chosen_legs(m, r, true);

	draw_edges(m, &legs, (struct stroke){"leg", r.colour, 0.6 * m->pen, r.opacity});
}

void draw_line(struct map *m, struct drawn_route r)
{
	edge_vec legs = chosen_legs(m, r, false);

	for (int i = 0; i < legs.count; i++)
		trace(m, legs.at[i]);
	draw_edges(m, &legs,
	           (struct stroke){has_depot(m->in) ? "route" : "tour", r.colour, 1.2 * m->pen, 1});
}

void draw_dot(const struct map *m, int v)
{
	printf("<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\"/>\n", m->at[v].x, m->at[v].y,
	       1.4 * m->pen);
}

void draw_dots(struct map *m, struct drawn_route r)
{
	printf("<g fill=\"%s\">\n", r.colour);
	for (const struct visit *at = r.schedule->visits.at; at != END(r.schedule->visits); at++)
		if (is_at_stop(m->in, at))
			draw_dot(m, at->node);
	puts("</g>");
}

/* At the stop; or if `beside`, on the first side of it that has room. */
static bool place_disc(struct map *m, const struct visit *at, const char *colour, double size,
                       bool beside)
{
	enum { SIDES = 8 };
	double radius = size * (at->number < 100 ? 0.8 : 1.05), away = beside ? 1.4 * radius : 0;

	for (int side = 0; side < (beside ? SIDES : 1); side++) {
		struct point p = {m->at[at->node].x + away * cos(2 * PI * side / SIDES),
		                  m->at[at->node].y + away * sin(2 * PI * side / SIDES), 0};

		if (!claim(m, square_at(p, 1.3 * radius), LINE))
			continue;
		printf("<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.1f\" fill=\"white\" stroke=\"%s\" "
		       "stroke-width=\"1.5\"/><text x=\"%.1f\" y=\"%.1f\">%d</text>\n",
		       p.x, p.y, radius, colour, p.x, p.y + 0.36 * size, at->number);
		return true;
	}
	return false;
}

void draw_order(struct map *m, struct drawn_route r, double size, bool beside, bool *numbered)
{
	printf("<g class=\"order\" font-size=\"%g\" text-anchor=\"middle\">\n", size);
	for (const struct visit *at = r.schedule->visits.at; at != END(r.schedule->visits); at++)
		if (is_at_stop(m->in, at) && !numbered[at->node])
			numbered[at->node] = place_disc(m, at, r.colour, size, beside);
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
void draw_route_number(struct map *m, struct drawn_route r)
{
	static const double shares[] = {0.5, 0.35, 0.65, 0.2, 0.8};
	edge_vec legs = legs_of(r.schedule);
	int route = r.schedule->route;

	for (int k = 0; k < legs.count * COUNT(shares); k++) {
		int step = k / COUNT(shares),
		    i = legs.count / 2 + (step % 2 ? -(step + 1) : step) / 2;
		struct point p = along(m, legs.at[i], shares[k % COUNT(shares)]);

		if (claim(m, (struct box){p.x, p.y, badge_width(route), BADGE_HEIGHT}, LINE)) {
			draw_badge(p, route, r.colour);
			break;
		}
	}
	free(legs.at);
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

void draw_arrows(struct map *m, struct drawn_route r)
{
	edge_vec legs = legs_of(r.schedule);
	double gap = ARROW_GAP / m->pen, since = gap;

	for (const struct edge *leg = legs.at; leg != END(legs); leg++) {
		since += pixels_of(m, *leg);
		if (since >= gap && !is_faded(m, r, *leg) && place_arrow(m, *leg, r.colour))
			since = 0;
	}
	free(legs.at);
}
