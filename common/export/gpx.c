/* A solution for navigators, in GPX 1.1: a route for each route, and a track of its roads. */
#include "export/escape.h"
#include "export/fields.h"
#include "export/forms.h"
#include "export/totals.h"
#include "model/shapes.h"

#include <stdio.h>

static void put_point(const char *element, const struct report_row *row, const char *description)
{
	struct map_position p = position_of(row->report->in, row->visit.node);
	struct label buffer;

	printf("<%s lat=\"%s\" lon=\"%s\">", element, degrees_text(p.latitude).text,
	       degrees_text(p.longitude).text);
	put_element("name", row_name(row, &buffer));
	put_element("desc", description);
	printf("</%s>\n", element);
}

static void open_route(const struct report_row *row)
{
	char *title = route_title(row->report->in, &row->route);
	char *description = describe_route(row->report, &row->route);

	fputs("<rte>", stdout);
	put_element("name", title);
	put_element("desc", description);
	printf("<number>%d</number>\n", row->route.route);
	free(title);
	free(description);
}

static void put_track(const struct instance *in, const struct schedule *r)
{
	int_vec path = route_path(r);

	if (follows_roads(in, &path)) {
		position_vec line = line_through(in, &path);
		char *title = route_title(in, r);

		fputs("<trk>", stdout);
		put_element("name", title);
		printf("<number>%d</number><trkseg>\n", r->route);
		for (const struct map_position *p = line.at; p != END(line); p++)
			printf("<trkpt lat=\"%s\" lon=\"%s\"/>\n", degrees_text(p->latitude).text,
			       degrees_text(p->longitude).text);
		puts("</trkseg></trk>");
		free(title);
		free(line.at);
	}
	free(path.at);
}

/* The schema puts waypoints, which the stops left out are, before routes, and tracks last. */
void write_gpx(const struct report *report)
{
	struct sheet_fields fields = fields_of(report);
	phrase text = {0};

	fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
	      "<gpx version=\"1.1\" creator=\"tourmerge\" "
	      "xmlns=\"http://www.topografix.com/GPX/1/1\">\n<metadata>",
	      stdout);
	put_element("name", report->in->name);
	puts("</metadata>");
	for (struct report_row row = {0}; next_left_out(report, &row);)
		put_point("wpt", &row, describe_row(&fields, &row, &text));
	for (struct report_row row = {0}; next_visit(report, &row);) {
		if (begins_route(&row))
			open_route(&row);
		if (row.visit.kind != VISIT_BREAK)
			put_point("rtept", &row, describe_row(&fields, &row, &text));
		if (row.last)
			puts("</rte>");
	}
	for (struct schedule r = {0}; next_schedule(report->in, report->s, &r);)
		put_track(report->in, &r);
	puts("</gpx>");
	fields_free(&fields);
	free(text.at);
}
