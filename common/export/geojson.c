/* A solution for maps, by RFC 7946: a line for each route, and a point for each stop. */
#include "export/escape.h"
#include "export/fields.h"
#include "export/forms.h"
#include "export/totals.h"
#include "model/shapes.h"

#include <stdio.h>

static void put_position(const char *before, struct map_position p)
{
	printf("%s[%.15g,%.15g]", before, p.longitude, p.latitude);
}

static bool crosses_antimeridian(struct map_position a, struct map_position b)
{
	return fabs(a.longitude - b.longitude) > 180;
}

/* Ends the line at the antimeridian and starts another beyond, or it would go round the world. */
static void cut_line(struct map_position a, struct map_position b)
{
	double edge = copysign(180, a.longitude);
	double share = (edge - a.longitude) / (b.longitude + 2 * edge - a.longitude);
	double latitude = a.latitude + share * (b.latitude - a.latitude);

	put_position(",", (struct map_position){latitude, edge});
	put_position("],[", (struct map_position){latitude, -edge});
}

static void put_line(const struct instance *in, const int_vec *path)
{
	position_vec line = line_through(in, path);
	bool cut = false;

	for (int i = 1; i < line.count; i++)
		cut |= crosses_antimeridian(line.at[i - 1], line.at[i]);
	printf("{\"type\":\"%sLineString\",\"coordinates\":", cut ? "Multi" : "");
	put_position(cut ? "[[" : "[", line.at[0]);
	for (int i = 1; i < line.count; i++) {
		if (crosses_antimeridian(line.at[i - 1], line.at[i]))
			cut_line(line.at[i - 1], line.at[i]);
		put_position(",", line.at[i]);
	}
	fputs(cut ? "]]}" : "]}", stdout);
	free(line.at);
}

struct collection {
	struct sheet_fields fields;
	bool *drawn; /* the depots that have their point */
	int features;
};

static void open_feature(struct collection *c, const char *name)
{
	fputs(c->features++ ? ",\n" : "", stdout);
	fputs("{\"type\":\"Feature\",\"properties\":{\"name\":", stdout);
	put_json(name);
}

static void put_property(struct sheet_fields *fields, int i, const struct report_row *row)
{
	const char *value = field_value(fields, i, row);

	if (!value)
		return;
	putchar(',');
	put_json(fields->list.at[i].heading);
	putchar(':');
	if (fields->list.at[i].numeric)
		fputs(value, stdout);
	else
		put_json(value);
}

static bool is_about_route(enum field_kind kind)
{
	return kind == FIELD_ROUTE || kind == FIELD_LOAD || kind == FIELD_TOTAL ||
	       kind == FIELD_DAY || kind == FIELD_VEHICLE || kind == FIELD_DISTANCE ||
	       kind == FIELD_COST;
}

/* Given its last row.  A route with only one place has no line, and so no geometry. */
static void put_route(struct collection *c, struct report_row row)
{
	const struct instance *in = row.report->in;
	char *title = route_title(in, &row.route);
	int_vec path = route_path(&row.route);

	row.visit = *last_visit(&row.route);
	open_feature(c, title);
	for (int i = 0; i < c->fields.list.count; i++)
		if (is_about_route(c->fields.list.at[i].kind))
			put_property(&c->fields, i, &row);
	if (!is_plain(in) || row.report->faults.count) {
		char *description = describe_route(row.report, &row.route);

		fputs(",\"description\":", stdout);
		put_json(description);
		free(description);
	}
	fputs("},\"geometry\":", stdout);
	if (path.count > 1)
		put_line(in, &path);
	else
		fputs("null", stdout);
	putchar('}');
	free(path.at);
	free(title);
}

/* A depot is on many routes, so it gets one point, with only what is true of it on all. */
static bool is_about_point(enum field_kind kind, const struct report_row *row)
{
	const struct instance *in = row->report->in;

	if (is_depot(in, row->visit.node))
		return kind == FIELD_NOTE || (kind == FIELD_STOP && is_plain(in));
	return kind != FIELD_NAME && kind != FIELD_X && kind != FIELD_Y &&
	       kind != FIELD_COST_PART && (kind != FIELD_COST || row->reason);
}

static void put_point(struct collection *c, const struct report_row *row)
{
	const struct instance *in = row->report->in;
	struct label buffer;
	int v = row->visit.node;

	if (v == NOWHERE || (c->drawn[v] && row->visit.kind != VISIT_STOP))
		return;
	c->drawn[v] = true;
	open_feature(c, row_name(row, &buffer));
	for (int i = 0; i < c->fields.list.count; i++)
		if (is_about_point(c->fields.list.at[i].kind, row))
			put_property(&c->fields, i, row);
	if (!is_plain(in) && is_depot(in, v))
		fputs(",\"action\":\"depot\"", stdout);
	put_position("},\"geometry\":{\"type\":\"Point\",\"coordinates\":", position_of(in, v));
	fputs("}}", stdout);
}

void write_geojson(const struct report *report)
{
	struct collection c = {fields_of(report), allocate(report->in->n, sizeof *c.drawn)};

	puts("{\"type\":\"FeatureCollection\",\"features\":[");
	for (struct report_row row = {0}; next_row(report, &row);) {
		put_point(&c, &row);
		if (row.last && row.route.visits.count > 1)
			put_route(&c, row);
	}
	puts("\n]}");
	fields_free(&c.fields);
	free(c.drawn);
}
