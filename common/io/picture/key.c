/* What stands below a map: the scale bar, and the list of routes. */
#include "io/export/figures.h"
#include "io/picture/layers.h"

#include <stdio.h>

enum {
	MOST_LISTED = 250, /* more would make the list longer than the map */
	ROW_HEIGHT = 19,
	LIST_SIZE = 12,
	BADGE_ROOM = 42,
	LONGEST_BAR = 160,
};

struct grid {
	int columns, rows;
};

static struct grid list_grid(const struct instance *in, const struct solution *s)
{
	int routes = route_count(in, s);
	double widest = 0;

	if (routes > MOST_LISTED)
		return (struct grid){.columns = 1, .rows = 1};
	for (struct schedule r = {0}; next_schedule(in, s, &r);)
		widest = fmax(widest, LIST_SIZE * text_width(route_totals(in, &r).text));

	int columns = (int)fmax((PAGE_WIDTH - 2 * MARGIN) / (BADGE_ROOM + widest), 1);

	return (struct grid){.columns = columns, .rows = (routes + columns - 1) / columns};
}

/* The subtitle says all of a single route, unless it has a timetable. */
static bool is_listed(const struct instance *in, const struct solution *s)
{
	return route_count(in, s) > !has_timetable(in);
}

double route_list_height(const struct instance *in, const struct solution *s)
{
	return is_listed(in, s) ? ROW_HEIGHT * list_grid(in, s).rows + 10 : 0;
}

static void draw_ranges(const struct instance *in, const struct solution *s, double y)
{
	struct visit least = {.load = INT64_MAX, .travel = INT64_MAX}, most = {0};

	for (struct schedule r = {0}; next_schedule(in, s, &r);) {
		least.load = MIN(least.load, last_visit(&r)->load);
		least.travel = MIN(least.travel, last_visit(&r)->travel);
		most.load = MAX(most.load, last_visit(&r)->load);
		most.travel = MAX(most.travel, last_visit(&r)->travel);
	}
	printf("<text x=\"%d\" y=\"%.1f\">Routes are from %s to %s long", MARGIN, y,
	       travel_text(in, least.travel).text, travel_text(in, most.travel).text);
	if (has_loads(in))
		printf(", with loads from %s to %s", load_text(in, least.load).text,
		       load_text(in, most.load).text);
	puts(".  They are too many to list: point at one, or use -f routes.</text>");
}

static void draw_entries(const struct instance *in, const struct solution *s,
                         const char *const *colour, double top)
{
	struct grid grid = list_grid(in, s);

	for (struct schedule r = {0}; next_schedule(in, s, &r);) {
		int column = (r.route - 1) / grid.rows, row = (r.route - 1) % grid.rows;
		double x = MARGIN + column * (PAGE_WIDTH - 2.0 * MARGIN) / grid.columns;
		double y = top + row * ROW_HEIGHT;

		draw_badge((struct point){.x = x + BADGE_ROOM / 2.0 - 3, .y = y}, r.route,
		           colour[r.route - 1]);
		printf("<text x=\"%.1f\" y=\"%.1f\">%s</text>\n", x + BADGE_ROOM, y + 4,
		       route_totals(in, &r).text);
	}
}

void draw_route_list(const struct map *m, const struct solution *s, const char *const *colour)
{
	double top = TITLE_HEIGHT + m->height + LEGEND_HEIGHT + 5;

	if (!is_listed(m->in, s))
		return;
	printf("<g class=\"list\" font-size=\"%d\">\n", LIST_SIZE);
	if (route_count(m->in, s) > MOST_LISTED)
		draw_ranges(m->in, s, top);
	else
		draw_entries(m->in, s, colour, top);
	puts("</g>");
}

/* The most of 1, 2 or 5 times a power of ten that is within the value. */
static double round_down(double value)
{
	double power = pow(10, floor(log10(value)));

	return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

void draw_scale_bar(const struct map *m)
{
	const struct instance *in = m->in;

	if (!m->pixel)
		return;

	/* Beside a matrix, x and y need not be in the unit of its costs. */
	const char *unit = has_degrees(in)          ? "km"
	                   : in->metric == EXPLICIT ? ""
	                                            : unit_name[in->unit];
	double length = round_down(LONGEST_BAR * m->pixel), width = length / m->pixel;
	double right = PAGE_WIDTH - MARGIN, y = TITLE_HEIGHT + m->height + 14;

	if (has_degrees(in) && length < 1)
		length *= 1000, unit = "m";
	printf("<g class=\"scale\"><path d=\"M%.1f %.1fv5h%.1fv-5\" fill=\"none\" stroke=\"#222\" "
	       "stroke-width=\"1.5\"/><text x=\"%.1f\" y=\"%.1f\" font-size=\"12\" "
	       "text-anchor=\"middle\">%.15g%s%s</text></g>\n",
	       right - width, y - 5, width, right - width / 2, y - 5, length, *unit ? " " : "",
	       unit);
}
