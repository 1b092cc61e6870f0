/* The maps within a page of HTML: of one route, or of a whole plan. */
#include "export/picture/small_map.h"

#include "base/sort.h"
#include "export/picture/layers.h"

#include <stdio.h>

enum {
	MOST_NAMED = 20,  /* places on a route; more names would hide it */
	MOST_BADGES = 30, /* routes in a plan */
	ORDER_SIZE = 13,
	BAR_ROOM = 20,
};

static struct map open_map(const struct instance *in, const int_vec *nodes, const char *what)
{
	struct map m = small_map(in, nodes);

	printf("<svg viewBox=\"0 0 %d %.0f\" role=\"img\" aria-label=\"Map of the %s\" "
	       "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
	       m.width, m.height + BAR_ROOM, what);
	for (const int *v = nodes->at; v != END(*nodes); v++)
		if (is_depot(in, *v))
			occupy(&m, square_at(m.at[*v], DEPOT_SIZE));
	return m;
}

static void draw_depots(const struct map *m, const int_vec *nodes)
{
	for (const int *v = nodes->at; v != END(*nodes); v++)
		if (is_depot(m->in, *v))
			draw_sign(m, *v, "depot", DEPOT_SIGN, NULL);
}

static void draw_names(struct map *m, const int_vec *nodes, bool only_depots)
{
	open_labels("#111");
	for (const int *v = nodes->at; v != END(*nodes) && m->in->node_name; v++)
		if (m->in->node_name[*v] && (!only_depots || is_depot(m->in, *v)))
			draw_label(m, *v, "", 14);
	puts("</g>");
}

static void close_map(struct map *m, int_vec *nodes)
{
	draw_scale_bar(m);
	svg_close();
	map_free(m);
	free(nodes->at);
}

static int_vec distinct_places(const struct schedule *r)
{
	int_vec path = route_path(r);
	struct keyed *order = allocate(path.count, sizeof *order);
	int count = path.count;

	for (int i = 0; i < count; i++)
		order[i] = (struct keyed){path.at[i], path.at[i]};
	sort_keyed(order, count);
	path.count = 0;
	for (int i = 0; i < count; i++)
		if (!i || order[i].item != order[i - 1].item)
			path.at[path.count++] = order[i].item;
	free(order);
	return path;
}

void draw_route_map(const struct instance *in, const struct schedule *r, const char *colour)
{
	int_vec nodes = distinct_places(r);
	struct map m = open_map(in, &nodes, "route");
	struct drawn_route route = {r, colour, 1};
	bool *numbered = allocate(in->n, sizeof *numbered);

	draw_line(&m, route);
	draw_depots(&m, &nodes);
	draw_dots(&m, route);
	draw_order(&m, route, ORDER_SIZE, false, numbered);
	draw_order(&m, route, ORDER_SIZE, true, numbered);
	for (const int *v = nodes.at; v != END(nodes); v++)
		occupy(&m, square_at(m.at[*v], 1.6 * ORDER_SIZE));
	draw_names(&m, &nodes, nodes.count > MOST_NAMED);
	draw_arrows(&m, route);
	close_map(&m, &nodes);
	free(numbered);
}

void draw_plan_map(const struct report *report, const char *const *colour, int day)
{
	const struct instance *in = report->in;
	double opacity = leg_opacity(report);
	int_vec nodes = all_nodes(in);
	struct map m = open_map(in, &nodes, "plan");

	m.pen *= 0.6;
	for (struct schedule r = {0}; next_schedule(in, report->s, &r);) {
		struct drawn_route route = {&r, colour[r.route - 1], opacity};

		if (in->days && in->type[r.type].day != day)
			continue;
		draw_faded_legs(&m, route);
		draw_line(&m, route);
		draw_dots(&m, route);
	}
	for (const struct reason *r = report->left.at; r != END(report->left); r++)
		draw_sign(&m, r->node, "left", LEFT_SIGN, r->why.text);
	draw_depots(&m, &nodes);
	draw_names(&m, &nodes, true);
	if (report->routes <= MOST_BADGES * MAX(in->days, 1))
		for (struct schedule r = {0}; next_schedule(in, report->s, &r);)
			if (!in->days || in->type[r.type].day == day)
				draw_route_number(&m,
				                  (struct drawn_route){&r, colour[r.route - 1], 1});
	close_map(&m, &nodes);
}
