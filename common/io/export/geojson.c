/* A solution for maps, by RFC 7946: a line for each route, and a point for each stop. */
#include "io/export/escape.h"
#include "io/export/fields.h"
#include "io/export/forms.h"

#include <stdio.h>

static void put_position(const char *before, struct position p)
{
	printf("%s[%.15g,%.15g]", before, p.longitude, p.latitude);
}

static struct position visit_position(const struct instance *in, const struct schedule *r, int i)
{
	return position_of(in, r->visits.at[i].node);
}

static bool crosses_antimeridian(struct position a, struct position b)
{
	return fabs(a.longitude - b.longitude) > 180;
}

/* Ends the line at the antimeridian and starts another beyond, or it would go round the world. */
static void cut_line(struct position a, struct position b)
{
	double edge = copysign(180, a.longitude);
	double share = (edge - a.longitude) / (b.longitude + 2 * edge - a.longitude);
	double latitude = a.latitude + share * (b.latitude - a.latitude);

	put_position(",", (struct position){latitude, edge});
	put_position("],[", (struct position){latitude, -edge});
}

static void put_line(const struct instance *in, const struct schedule *r)
{
	bool cut = false;

	for (int i = 1; i < r->visits.count; i++)
		cut |= crosses_antimeridian(visit_position(in, r, i - 1), visit_position(in, r, i));
	printf("{\"type\":\"%sLineString\",\"coordinates\":", cut ? "Multi" : "");
	put_position(cut ? "[[" : "[", visit_position(in, r, 0));
	for (int i = 1; i < r->visits.count; i++) {
		struct position a = visit_position(in, r, i - 1), b = visit_position(in, r, i);

		if (crosses_antimeridian(a, b))
			cut_line(a, b);
		put_position(",", b);
	}
	fputs(cut ? "]]}" : "]}", stdout);
}

static void put_property(const struct instance *in, const struct field *f, const struct schedule *r,
                         int i)
{
	struct label buffer;
	const char *value = field_value(in, f, r, i, &buffer);

	if (!value)
		return;
	putchar(',');
	put_json(f->heading);
	putchar(':');
	if (f->numeric)
		fputs(value, stdout);
	else
		put_json(value);
}

static void put_route(const struct instance *in, const field_vec *fields, const struct schedule *r)
{
	printf(",\n{\"type\":\"Feature\",\"properties\":{\"name\":\"Route %d\"", r->route);
	for (const struct field *f = fields->at; f != END(*fields); f++)
		if (f->kind == FIELD_ROUTE || f->kind == FIELD_LOAD || f->kind == FIELD_TOTAL)
			put_property(in, f, r, r->visits.count - 1);
	fputs("},\"geometry\":", stdout);
	put_line(in, r);
	putchar('}');
}

/* The depot is on every route, so it gets only what is true of it on all. */
static void put_stop(const struct instance *in, const field_vec *fields, const struct schedule *r,
                     int i)
{
	struct label buffer;
	int v = r->visits.at[i].node;

	fputs("{\"type\":\"Feature\",\"properties\":{\"name\":", stdout);
	put_json(stop_name(in, v, &buffer));
	for (const struct field *f = fields->at; f != END(*fields); f++)
		if (v == in->depot ? f->kind == FIELD_STOP || f->kind == FIELD_NOTE
		                   : f->kind != FIELD_NAME && f->kind < FIELD_X)
			put_property(in, f, r, i);
	put_position("},\"geometry\":{\"type\":\"Point\",\"coordinates\":", position_of(in, v));
	fputs("}}", stdout);
}

void write_geojson(const struct instance *in, const struct solution *s)
{
	field_vec fields = fields_of(in);

	puts("{\"type\":\"FeatureCollection\",\"features\":[");
	for (struct schedule r = {0}; next_schedule(in, s, &r);) {
		if (r.route == 1)
			put_stop(in, &fields, &r, 0);
		for (int i = 1; i < r.visits.count && !is_return(&r, i); i++) {
			puts(",");
			put_stop(in, &fields, &r, i);
		}
		if (r.visits.count > 1)
			put_route(in, &fields, &r);
	}
	puts("\n]}");
	fields_free(&fields);
}
