/* A solution for Google Earth and its like, in KML 2.2: a folder for each route. */
#include "export/escape.h"
#include "export/fields.h"
#include "export/forms.h"
#include "export/picture/layers.h"
#include "export/totals.h"
#include "model/shapes.h"

#include <stdio.h>

/* Viewers take a description for HTML once XML's escapes are undone, so it is escaped twice. */
static void put_description(const char *text)
{
	if (!text)
		return;
	fputs("<description>", stdout);
	put_xml_twice(text);
	fputs("</description>", stdout);
}

static void put_position(struct map_position p, const char *after)
{
	printf("%s,%s%s", degrees_text(p.longitude).text, degrees_text(p.latitude).text, after);
}

/* KML gives a colour as opacity, blue, green and red. */
static void put_line(const struct report_row *row, const char *title, const char *colour)
{
	int_vec path = route_path(&row->route);
	position_vec line = line_through(row->report->in, &path);

	if (line.count) {
		fputs("<Placemark>", stdout);
		put_element("name", title);
		printf("<Style><LineStyle><color>ff%.2s%.2s%.2s</color><width>3</width></LineStyle>"
		       "</Style><LineString><tessellate>1</tessellate><coordinates>",
		       colour + 5, colour + 3, colour + 1);
		for (int i = 0; i < line.count; i++)
			put_position(line.at[i], i + 1 < line.count ? " " : "");
		puts("</coordinates></LineString></Placemark>");
	}
	free(path.at);
	free(line.at);
}

static void open_folder(const struct report_row *row, const char *colour)
{
	char *title = route_title(row->report->in, &row->route);
	char *description = describe_route(row->report, &row->route);

	fputs("<Folder>", stdout);
	put_element("name", title);
	put_description(description);
	putchar('\n');
	put_line(row, title, colour);
	free(title);
	free(description);
}

static void put_point(struct sheet_fields *fields, const struct report_row *row)
{
	struct label buffer;
	phrase text = {0};

	fputs("<Placemark>", stdout);
	if (!row->reason && is_at_stop(row->report->in, &row->visit))
		phrase_add(&text, "", "%d.", row->visit.number);
	put_element("name", phrase_add(&text, " ", "%s", row_name(row, &buffer)));
	put_description(describe_row(fields, row, &text));
	fputs("<Point><coordinates>", stdout);
	put_position(position_of(row->report->in, row->visit.node),
	             "</coordinates></Point></Placemark>\n");
	free(text.at);
}

void write_kml(const struct report *report)
{
	struct sheet_fields fields = fields_of(report);
	const char **colour = route_colours(report);

	fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
	      "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>",
	      stdout);
	put_element("name", report->in->name);
	putchar('\n');
	for (struct report_row row = {0}; next_row(report, &row);) {
		if (begins_route(&row))
			open_folder(&row, colour[row.route.route - 1]);
		else if (!row.position)
			puts("<Folder><name>Left out</name>");
		if (row.visit.kind != VISIT_BREAK)
			put_point(&fields, &row);
		if (row.reason ? row.position + 1 == report->left.count : row.last)
			puts("</Folder>");
	}
	puts("</Document></kml>");
	fields_free(&fields);
	free(colour);
}
