/* What stands below a map: the scale bar, the list of routes, and what is amiss. */
#include "export/escape.h"
#include "export/picture/layers.h"
#include "export/totals.h"

#include <stdio.h>

enum {
	MOST_LISTED = 250, /* more would make the list longer than the map */
	MOST_REMARKS = 30, /* stops left out, and faults */
	ROW_HEIGHT = 19,
	LIST_SIZE = 12,
	BADGE_ROOM = 42,
};

#define BAR_SHARE 0.16 /* of the page's width, at most */

struct key_grid {
	int columns, rows;
};

/* The badge has the route's number, so this is without. */
static const char *entry_text(const struct report *report, const struct schedule *r, phrase *text)
{
	char *summary = route_summary(report, r);
	struct label buffer;

	text->count = 0;
	if (report->in->days)
		phrase_add(text, "", "%s",
		           day_title(report->in, report->in->type[r->type].day).text);
	if (has_own_vehicle(report->in, r))
		phrase_add(text, ", ", "%s", vehicle_name(report->in, r->vehicle, &buffer));
	phrase_add(text, ": ", "%s", summary);
	free(summary);
	return text->at;
}

/* The subtitle says all of a single route, unless it has a timetable or a vehicle. */
static struct key_grid list_grid(const struct report *report)
{
	double widest = 0;
	phrase text = {0};

	if (report->routes <= (!report->timed && is_plain(report->in)))
		return (struct key_grid){.columns = 1, .rows = 0};
	if (report->routes > MOST_LISTED)
		return (struct key_grid){.columns = 1, .rows = 1};
	for (struct schedule r = {0}; next_schedule(report->in, report->s, &r);)
		widest = fmax(widest, LIST_SIZE * text_width(entry_text(report, &r, &text)));
	free(text.at);

	int columns = (int)fmax((PAGE_WIDTH - 2 * MARGIN) / (BADGE_ROOM + widest), 1);

	return (struct key_grid){.columns = columns,
	                         .rows = (report->routes + columns - 1) / columns};
}

static int remark_count(const struct report *report)
{
	return report->left.count + report->faults.count;
}

double route_list_height(const struct report *report)
{
	int rows = list_grid(report).rows + MIN(remark_count(report), MOST_REMARKS + 1);

	return rows ? ROW_HEIGHT * rows + 10 : 0;
}

/* A line that would run off the page is set smaller. */
static void draw_text(double x, double y, const char *text)
{
	double size = (PAGE_WIDTH - MARGIN - x) / text_width(text);

	printf("<text x=\"%.1f\" y=\"%.1f\"", x, y + 4);
	if (size < LIST_SIZE - 1)
		printf(" font-size=\"%.1f\"", size);
	putchar('>');
	put_xml(text);
	puts("</text>");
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

static void draw_entries(const struct report *report, struct key_grid grid,
                         const char *const *colour, double top)
{
	phrase text = {0};

	for (struct schedule r = {0}; next_schedule(report->in, report->s, &r);) {
		int column = (r.route - 1) / grid.rows, row = (r.route - 1) % grid.rows;
		double x = MARGIN + column * (PAGE_WIDTH - 2.0 * MARGIN) / grid.columns;
		double y = top + row * ROW_HEIGHT;

		draw_badge((struct point){.x = x + BADGE_ROOM / 2.0 - 3, .y = y}, r.route,
		           colour[r.route - 1]);
		draw_text(x + BADGE_ROOM, y, entry_text(report, &r, &text));
	}
	free(text.at);
}

static void draw_remarks(const struct report *report, double top)
{
	const struct instance *in = report->in;
	int count = remark_count(report), faults = report->faults.count;
	phrase text = {0};

	for (int i = 0; i < MIN(count, MOST_REMARKS + 1); i++, text.count = 0) {
		struct label buffer;

		if (i == MOST_REMARKS)
			phrase_add(&text, "", "And %d more: see -f routes.", count - i);
		else if (i < faults)
			phrase_add(&text, "", "Fault: %s",
			           violation_text(in, &report->faults.at[i]).text);
		else
			phrase_add(&text, "", "Left out: %s %s",
			           stop_name(in, report->left.at[i - faults].node, &buffer),
			           report->left.at[i - faults].why.text);
		draw_text(MARGIN, top + i * ROW_HEIGHT, text.at);
	}
	free(text.at);
}

void draw_route_list(const struct map *m, const struct report *report, const char *const *colour)
{
	double top = m->top + m->height + LEGEND_HEIGHT + 5;
	struct key_grid grid = list_grid(report);

	if (!grid.rows && !remark_count(report))
		return;
	printf("<g class=\"list\" font-size=\"%d\">\n", LIST_SIZE);
	if (report->routes > MOST_LISTED)
		draw_ranges(m->in, report->s, top);
	else if (grid.rows)
		draw_entries(report, grid, colour, top);
	draw_remarks(report, top + grid.rows * ROW_HEIGHT);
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
	double length = round_down(BAR_SHARE * m->width * m->pixel), width = length / m->pixel;
	double right = m->width - MARGIN, y = m->top + m->height + 14;

	if (has_degrees(in) && length < 1)
		length *= 1000, unit = "m";
	printf("<g class=\"scale\"><path d=\"M%.1f %.1fv5h%.1fv-5\" fill=\"none\" stroke=\"#222\" "
	       "stroke-width=\"1.5\"/><text x=\"%.1f\" y=\"%.1f\" font-size=\"12\" "
	       "text-anchor=\"middle\">%.15g%s%s</text></g>\n",
	       right - width, y - 5, width, right - width / 2, y - 5, length, *unit ? " " : "",
	       unit);
}
