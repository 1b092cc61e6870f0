/* A driver's page of the HTML form: the map, what to load, and a row for each visit. */
#include "export/escape.h"
#include "export/html.h"
#include "export/picture/small_map.h"
#include "import/detect/heading.h"

#include <inttypes.h>
#include <stdio.h>

struct page {
	const struct report *report;
	const struct instance *in;
	phrase text;
};

static const int64_t *loads_at(const struct instance *in, const int64_t *loads, int v)
{
	return loads + (size_t)v * load_kinds(in);
}

/* As "Order No", "SKU", "Ref" or "Auftragsnummer" does, and "Phone No" does not. */
static bool heads_ids(const char *text)
{
	struct heading h = parse_heading(text ? text : "");

	return has_word(&h,
	                " id no nr num number ref reference code barcode sku order job ticket"
	                " invoice tracking consignment *nummer auftrag commande pedido ordine ") &&
	       !has_word(&h, " *phone tel *telef mobile fax post postal zip house street door gate"
	                     " *haus *huis date time note notes status type value ");
}

/* What the goods are labelled with: the stop's id unless that is its name, and the user's own. */
static void put_ids(const struct instance *in, int v)
{
	if (!is_plain(in) && in->stop[v].has_id && in->node_name && in->node_name[v])
		printf(" <small>%" PRIu64 "</small>", in->stop[v].id);
	for (int c = 0; c < in->notes.count; c++)
		if (note_at(in, v, c) && heads_ids(in->notes.heading[c])) {
			fputs(" <small>", stdout);
			put_element("bdi", note_at(in, v, c));
			fputs("</small>", stdout);
		}
}

/* The orders of the trip that begins with visit `first`, the last to come off first. */
static void put_orders(struct page *p, const struct schedule *r, int first)
{
	const struct instance *in = p->in;
	int last = first, count = 0;

	while (last + 1 < r->visits.count && r->visits.at[last + 1].kind != VISIT_RELOAD)
		last++;
	for (const struct visit *at = r->visits.at + last; at > r->visits.at + first; at--) {
		struct label buffer;

		if (at->kind != VISIT_STOP || kind_of(in, at->node) != STOP_CUSTOMER ||
		    !loads_text(in, loads_at(in, in->demand, at->node), &p->text))
			continue;
		printf("%s<li value=\"%d\">", count++ ? "" : "<small>Last stop first</small><ol>\n",
		       at->number);
		put_element("bdi", stop_name(in, at->node, &buffer));
		put_ids(in, at->node);
		putchar(' ');
		put_element("b", p->text.at);
		puts("</li>");
	}
	fputs(count ? "</ol>\n" : "", stdout);
}

static void put_loading(struct page *p, const struct schedule *r)
{
	for (int i = 0; i < r->visits.count; i++) {
		const struct visit *at = &r->visits.at[i];
		struct label buffer;

		if (at->kind != VISIT_START && at->kind != VISIT_RELOAD)
			continue;

		const char *load = loads_text(p->in, at->on_board, &p->text);

		fputs("<h3>Load", stdout);
		if (last_visit(r)->trip > 1)
			printf(" for trip %d", at->trip);
		if (at->node != NOWHERE) {
			fputs(" at ", stdout);
			put_element("bdi", stop_name(p->in, at->node, &buffer));
		}
		fputs(": ", stdout);
		put_xml(load ? load : "nothing");
		puts("</h3>");
		put_orders(p, r, i);
	}
}

static void put_headings(const struct page *p)
{
	printf("<table class=\"stops%s\">\n<thead><tr><th></th><th>%s</th><th "
	       "class=\"name\">Stop</th>"
	       "%s<th class=\"work\"></th>%s<th>Leg</th>%s</tr></thead>\n<tbody>\n",
	       p->in->notes.count ? " noted" : "", p->report->timed ? "Time" : "",
	       p->report->windows ? "<th>Window</th>" : "",
	       has_loads(p->in) ? "<th class=\"board\">On board</th>" : "",
	       has_degrees(p->in) ? "<th class=\"geo\">Map</th>" : "");
}

static void open_page(struct page *p, const struct schedule *r, const char *colour)
{
	struct report unpriced = *p->report; /* what a route costs is for the planner */

	unpriced.priced = false;

	char *title = route_title(p->in, r), *summary = route_summary(&unpriced, r);

	printf("<section id=\"route%d\">\n<h2><i style=\"background:%s\"></i>", r->route, colour);
	put_xml(title);
	putchar(' ');
	put_element("small", p->in->name);
	fputs("</h2>", stdout);
	put_element("p", summary);
	put_faults(p->report, r->route);
	fputs("\n<div class=\"top\">", stdout);
	if (p->in->point)
		draw_route_map(p->in, r, colour);
	fputs("<div>", stdout);
	if (has_loads(p->in))
		put_loading(p, r);
	puts("</div></div>");
	put_headings(p);
	free(title);
	free(summary);
}

static void put_time(const struct instance *in, const struct visit *at)
{
	struct label start = clock_text(in, at->start, false);
	struct label departure = clock_text(in, at->departure, false);

	printf("<td class=\"time\">%s", start.text);
	if (strcmp(start.text, departure.text) != 0)
		printf(" <small>to %s</small>", departure.text);
	fputs("</td>", stdout);
}

static void put_place(const struct report_row *row)
{
	const struct instance *in = row->report->in;
	struct label buffer;

	fputs("<td class=\"name\">", stdout);
	put_element("bdi", row_name(row, &buffer));
	if (row->visit.node != NOWHERE && row->visit.kind != VISIT_END)
		put_notes(in, row->visit.node);
	fputs("</td>", stdout);
}

static void add_handling(phrase *work, struct page *p, const char *verb, const int64_t *loads,
                         int v)
{
	if (loads && loads_text(p->in, loads_at(p->in, loads, v), &p->text))
		phrase_add(work, "; ", "%s %s", verb, p->text.at);
}

/* What to do there. */
static void put_work(struct page *p, const struct report_row *row)
{
	const struct instance *in = p->in;
	const struct visit *at = &row->visit;
	struct label arrival = clock_text(in, at->arrival, false), buffer;
	phrase work = {0};

	if (at->begun)
		phrase_add(&work, "; ", "begun");
	if (strcmp(arrival.text, clock_text(in, at->start, false).text) != 0)
		phrase_add(&work, "; ", "wait from %s", arrival.text);
	if (at->kind == VISIT_STOP) {
		add_handling(&work, p, "deliver", in->demand, at->node);
		add_handling(&work, p, "pick up", in->pickup, at->node);
		if (shipment_text(in, at->node, &p->text))
			phrase_add(&work, ", ", "shipped %s", p->text.at);
	} else if (strcmp(row_action(row), row_name(row, &buffer)) != 0) {
		phrase_add(&work, "; ", "%s", row_action(row));
	}
	put_cell("work", work.at);
	free(work.at);
}

/* No driver counts in seconds. */
static struct label drive_text(const struct instance *in, int64_t time)
{
	double seconds = (double)time * seconds_per_tick(in);

	if (seconds >= 90)
		return duration_label(fmax(seconds, 120));
	return time ? (struct label){"1 min"} : (struct label){"0 min"};
}

static void put_leg(struct page *p, const struct report_row *row)
{
	const struct report *report = p->report;
	struct leg leg = row->visit.leg;
	bool driven = row->position && row->visit.kind != VISIT_BREAK;

	p->text.count = 0;
	if (leg.missing)
		phrase_add(&p->text, "", "no road");
	if (driven && !leg.missing && has_lengths(report))
		phrase_add(&p->text, "", "%s", length_text(report, leg.weight, leg.distance).text);
	if (driven && !leg.missing && has_clock(p->in))
		phrase_add(&p->text, ", ", "%s", drive_text(p->in, leg.time).text);
	put_cell("leg", p->text.count ? p->text.at : NULL);
}

/* By RFC 5870.  It shows the position, which is all that is left of it on paper. */
static void put_link(const struct instance *in, int v)
{
	fputs("<td class=\"geo\">", stdout);
	if (v != NOWHERE) {
		struct map_position at = position_of(in, v);

		printf("<a href=\"geo:%s,%s\">%.5f, %.5f</a>", degrees_text(at.latitude).text,
		       degrees_text(at.longitude).text, at.latitude, at.longitude);
	}
	fputs("</td>", stdout);
}

static void put_row(struct page *p, const struct report_row *row)
{
	const struct instance *in = p->in;
	const struct visit *at = &row->visit;

	fputs(row->fault           ? "<tr class=\"fault\">"
	      : is_at_stop(in, at) ? "<tr>"
	                           : "<tr class=\"pause\">",
	      stdout);
	if (is_at_stop(in, at))
		printf("<td class=\"n\">%d</td>", at->number);
	else
		put_cell("n", NULL);
	if (p->report->timed)
		put_time(in, at);
	else
		put_cell("time", NULL);
	put_place(row);
	if (p->report->windows)
		put_cell("window", row_windows(row, &p->text));
	put_work(p, row);
	if (has_loads(in))
		put_cell("board",
		         at->kind == VISIT_BREAK ? NULL : loads_text(in, at->on_board, &p->text));
	put_leg(p, row);
	if (has_degrees(in))
		put_link(in, at->node);
	puts("</tr>");
}

void put_route_pages(const struct report *report, const char *const *colour)
{
	struct page p = {report, report->in};

	for (struct report_row row = {0}; next_visit(report, &row);) {
		if (begins_route(&row))
			open_page(&p, &row.route, colour[row.route.route - 1]);
		put_row(&p, &row);
		if (row.last)
			puts("</tbody></table>\n</section>");
	}
	free(p.text.at);
}
