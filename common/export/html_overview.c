/* The planner's page of the HTML form. */
#include "base/bits.h"
#include "export/escape.h"
#include "export/html.h"
#include "export/picture/small_map.h"
#include "export/weeks.h"

#include <stdio.h>

enum { MOST_IDLE_NAMED = 20 };

static void put_headings(const struct report *report)
{
	printf("<table class=\"fleet\">\n<thead><tr><th>%s</th><th class=\"n\">Stops</th>"
	       "%s%s%s%s%s%s</tr></thead>\n<tbody>\n",
	       is_plain(report->in) ? "Route" : "Vehicle",
	       report->trips ? "<th class=\"n\">Trips</th>" : "",
	       has_lengths(report) ? "<th class=\"n\">Distance</th>" : "",
	       has_clock(report->in) ? "<th class=\"n\">Driving</th>" : "",
	       report->timed ? "<th class=\"n\">Hours</th><th></th>" : "",
	       has_loads(report->in) ? "<th class=\"n\">Fill</th>" : "",
	       report->priced ? "<th class=\"n\">Cost</th>" : "");
}

/* Rounded away from 100%, which is kept for a vehicle that is exactly full. */
static void put_fill(double fill)
{
	double percent = round(100 * fill);

	if (percent == 100 && fill != 1)
		percent += fill > 1 ? 1 : -1;
	if (fill < 0)
		put_cell("n", NULL);
	else
		printf("<td class=\"n fill\">%.0f%%</td>", percent);
}

/* The rest of a route's row; or without a route, of the row of totals. */
static void put_totals(const struct report *report, struct route_totals t, const struct schedule *r)
{
	const struct instance *in = report->in;

	printf("<td class=\"n count\">%d</td>", t.stops);
	if (report->trips)
		printf("<td class=\"n trips\">%d</td>", t.trips);
	if (has_lengths(report))
		put_cell("n", length_text(report, t.weight, t.distance).text);
	if (has_clock(in))
		put_cell("n drive", span_text(in, t.travel).text);
	if (report->timed)
		put_cell("n hours", span_text(in, t.duration).text);
	if (report->timed && r)
		printf("<td class=\"n\">%s to %s</td>",
		       clock_text(in, r->visits.at->departure, false).text,
		       clock_text(in, last_visit(r)->departure, false).text);
	else if (report->timed)
		put_cell("n", NULL);
	if (has_loads(in))
		put_fill(r ? route_fill(in, r) : -1);
	if (report->priced)
		put_cell("n cost", money_text(in, t.cost).text);
	puts("</tr>");
}

static void put_vehicles(const struct report *report, const char *const *colour)
{
	const struct instance *in = report->in;
	struct route_totals all = plan_totals(report).sum;
	int64_t penalties = all.cost;
	week_vec weeks = vehicle_weeks(report);

	put_headings(report);
	for (struct schedule r = {0}; next_schedule(in, report->s, &r);) {
		char *title = route_title(in, &r);

		printf("<tr><td class=\"name\"><i style=\"background:%s\"></i><a "
		       "href=\"#route%d\">",
		       colour[r.route - 1], r.route);
		put_xml(title);
		fputs("</a></td>", stdout);
		put_totals(report, totals_of(in, &r).sum, &r);
		penalties -= r.totals.cost;
		free(title);
	}
	for (const struct vehicle_week *w = weeks.at; w != END(weeks); w++) {
		fputs("<tr class=\"pause\"><td class=\"name\">", stdout);
		put_element("bdi", w->title);
		putchar(' ');
		put_element("small", w->days);
		fputs("</td>", stdout);
		put_totals(report, w->totals.sum, NULL);
	}
	weeks_free(&weeks);
	fputs("<tr class=\"total\"><td class=\"name\">Total</td>", stdout);
	put_totals(report, all, NULL);
	puts("</tbody></table>");
	if (report->priced && penalties > 0)
		printf("<p>The total cost has %s in penalties for stops left out.</p>\n",
		       money_text(in, penalties).text);
}

static void put_idle(const struct report *report)
{
	const struct instance *in = report->in;
	bool *busy = allocate(in->vehicles, sizeof *busy);
	struct label buffer;
	int idle = 0;

	for (struct route_walk r = {0}; next_route(in, report->s, &r);)
		busy[r.route.vehicle] = true;
	for (int k = 0; k < in->vehicles; k++) {
		if (busy[k] || !in->type[in->vehicle[k].type].count || idle++ >= MOST_IDLE_NAMED)
			continue;
		fputs(idle > 1 ? ", " : "<p>Not used: ", stdout);
		put_element("bdi",
		            in->days ? vehicle_label(in, k, 0).text : vehicle_name(in, k, &buffer));
	}
	if (idle > MOST_IDLE_NAMED)
		printf(" and %d more", idle - MOST_IDLE_NAMED);
	fputs(idle ? ".</p>\n" : "", stdout);
	free(busy);
}

static void put_left_out(const struct report *report)
{
	struct label buffer;

	puts("<h3>Left out</h3>\n<ul>");
	for (const struct reason *r = report->left.at; r != END(report->left); r++) {
		fputs("<li><b>", stdout);
		put_element("bdi", stop_name(report->in, r->node, &buffer));
		fputs("</b> ", stdout);
		put_xml(r->why.text);
		putchar('.');
		put_notes(report->in, r->node);
		puts("</li>");
	}
	puts("</ul>");
}

/* A week has one for each day with a route. */
static void put_maps(const struct report *report, const char *const *colour)
{
	const struct instance *in = report->in;
	int days = !in->days;

	for (struct route_walk r = {0}; in->days && next_route(in, report->s, &r);)
		days |= 1 << in->type[r.route.type].day;
	for (; days; days &= days - 1) {
		if (in->days)
			put_element("h3", day_title(in, lowest_bit(days)).text);
		draw_plan_map(report, colour, lowest_bit(days));
	}
}

void put_overview(const struct report *report, const char *const *colour)
{
	char *summary = plan_summary(report);

	fputs("<section id=\"summary\">\n", stdout);
	put_element("h1", report->in->name);
	put_element("p", summary);
	putchar('\n');
	put_faults(report, 0);
	put_vehicles(report, colour);
	if (!is_plain(report->in))
		put_idle(report);
	if (report->in->point)
		put_maps(report, colour);
	if (report->left.count)
		put_left_out(report);
	puts("</section>");
	free(summary);
}
