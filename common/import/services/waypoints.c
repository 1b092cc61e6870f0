#include "import/services/waypoints.h"

#include "import/cells/measure.h"
#include "import/syntax/records.h"
#include "import/syntax/xml.h"

struct places {
	struct xml xml;
	struct records waypoints, route;
	struct records *open; /* where the place that is being read goes */
	int depth;            /* of that place */
	int shapes;           /* tracks, lines and areas */
};

static void open_place(struct places *p)
{
	const struct xml *x = &p->xml;
	const char *name = xml_name(x, 0);

	p->shapes += is_listed(" trk LineString Polygon Track ", name);
	if (p->open || !is_listed(" wpt rtept Placemark ", name))
		return;
	p->open = strcmp(name, "rtept") ? &p->waypoints : &p->route;
	p->depth = x->open.rows.count;
	start_record(p->open, x->src->at.line);
	add_field(p->open, "name", "");
	add_field(p->open, "latitude", xml_attribute(x, 0, "lat"));
	add_field(p->open, "longitude", xml_attribute(x, 0, "lon"));
}

/* KML writes longitude,latitude,altitude. */
static void add_coordinates(struct records *r, char *text)
{
	char *latitude = text + strcspn(text, ",");

	if (*latitude)
		*latitude++ = '\0';
	latitude[strcspn(latitude, ",")] = '\0';
	add_field(r, "longitude", text);
	add_field(r, "latitude", latitude);
}

/* Any element with text is a field, but for those about looks and the receiver. */
static void close_element(struct places *p)
{
	struct xml *x = &p->xml;
	const char *name = xml_name(x, 0), *parent = xml_name(x, 1);

	if (x->open.rows.count == p->depth)
		p->open = NULL;
	else if (!strcmp(name, "coordinates") && !strcmp(parent, "Point"))
		add_coordinates(p->open, x->text.at);
	else if (is_listed(" LineString Polygon Track ", name))
		drop_record(p->open), p->open = NULL;
	else if (!strcmp(name, "value") && !strcmp(parent, "Data"))
		add_field(p->open, xml_attribute(x, 1, "name"), x->text.at);
	else if (!strcmp(name, "SimpleData"))
		add_field(p->open, xml_attribute(x, 0, "name"), x->text.at);
	else if (*skip_blanks(x->text.at) &&
	         !is_listed(
	                 " time sym styleUrl DisplayMode visibility open fix sat hdop vdop pdop ",
	                 name) &&
	         !is_listed(" LookAt Camera Point Icon IconStyle LabelStyle TimeStamp Data ",
	                    parent))
		add_field(p->open, name, x->text.at);
}

/* A route that comes back to its start lists it twice. */
static void drop_return(struct places *p)
{
	const struct grid *g = &p->route.values;
	int last = g->rows.count - 1;

	if (last > 0 && !strcmp(cell(g, 0, 1), cell(g, last, 1)) &&
	    !strcmp(cell(g, 0, 2), cell(g, last, 2)))
		drop_record(&p->route);
}

struct grid read_waypoints(struct source *src)
{
	struct file_line at = {src->at.file, 0};
	struct places p = {.xml.src = src};

	p.waypoints.values.file = p.route.values.file = at.file;
	for (enum xml_event event; (event = xml_next(&p.xml)) != XML_END;)
		if (event == XML_OPEN)
			open_place(&p);
		else if (p.open)
			close_element(&p);
	drop_return(&p);

	bool waypoints = p.waypoints.values.rows.count;

	if (!waypoints && !p.route.values.rows.count)
		die_at(at, "%s; give GPX with <wpt> or <rtept>, KML with points, or CSV",
		       p.shapes ? "tracks and shapes are no stops" : "no places in this XML");
	if (p.shapes || (waypoints && p.route.values.rows.count))
		warn_at(at, "only the %s are stops; other routes, tracks and shapes are left out",
		        waypoints ? "waypoints" : "route points");

	struct grid g = records_to_grid(waypoints ? &p.waypoints : &p.route);

	records_free(&p.waypoints);
	records_free(&p.route);
	xml_free(&p.xml);
	return g;
}
