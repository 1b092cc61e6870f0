/* A solution for navigators, in GPX 1.1: a route for each route. */
#include "io/export/escape.h"
#include "io/export/fields.h"
#include "io/export/forms.h"

#include <stdio.h>

/* The schema's decimals have no exponent.  Nine places are finer than any receiver. */
static struct label degrees_text(double degrees)
{
	return measure_text((struct measure){.factor = 1e-9, .decimals = 9},
	                    llround(degrees * 1e9));
}

/* What the driver needs at the door. */
static bool is_described(enum field_kind kind)
{
	return kind == FIELD_NOTE || kind == FIELD_QUANTITY ||
	       (kind >= FIELD_EARLIEST && kind <= FIELD_DEPARTURE);
}

static void put_description(const struct instance *in, const field_vec *fields,
                            const struct schedule *r, int i)
{
	bool any = false;

	for (const struct field *f = fields->at; f != END(*fields); f++) {
		struct label buffer;
		const char *value =
		        is_described(f->kind) ? field_value(in, f, r, i, &buffer) : NULL;

		if (!value)
			continue;
		fputs(any ? "; " : "<desc>", stdout);
		put_xml(f->heading);
		fputs(": ", stdout);
		put_xml(value);
		any = true;
	}
	fputs(any ? "</desc>" : "", stdout);
}

static void put_route(const struct instance *in, const field_vec *fields, const struct schedule *r)
{
	printf("<rte><name>Route %d</name><desc>%s</desc><number>%d</number>\n", r->route,
	       route_totals(in, r).text, r->route);
	for (int i = 0; i < r->visits.count; i++) {
		struct position p = position_of(in, r->visits.at[i].node);
		struct label buffer;

		printf("<rtept lat=\"%s\" lon=\"%s\"><name>", degrees_text(p.latitude).text,
		       degrees_text(p.longitude).text);
		put_xml(stop_name(in, r->visits.at[i].node, &buffer));
		fputs("</name>", stdout);
		put_description(in, fields, r, i);
		puts("</rtept>");
	}
	puts("</rte>");
}

void write_gpx(const struct instance *in, const struct solution *s)
{
	field_vec fields = fields_of(in);

	fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
	      "<gpx version=\"1.1\" creator=\"tourmerge\" "
	      "xmlns=\"http://www.topografix.com/GPX/1/1\">\n<metadata><name>",
	      stdout);
	put_xml(in->name);
	puts("</name></metadata>");
	for (struct schedule r = {0}; next_schedule(in, s, &r);)
		put_route(in, &fields, &r);
	puts("</gpx>");
	fields_free(&fields);
}
