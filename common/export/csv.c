/* A solution for scripts: fixed columns, and exact numbers in the instance's own unit. */
#include "export/escape.h"
#include "export/fields.h"
#include "export/forms.h"
#include "stream/text/print.h"

#include <stdio.h>

static void put_times(const struct instance *in, const struct visit *at)
{
	struct shown_unit span = time_measure(in);

	span.decimals += has_clock(in); /* minutes, to the second */
	printf(",%s,%s,%s,%s", clock_text(in, at->arrival, true).text,
	       measure_text(span, at->start - at->arrival).text,
	       clock_text(in, at->start, true).text, clock_text(in, at->departure, true).text);
}

static void put_point(const struct instance *in, int v)
{
	for (int axis = 0; axis < axis_count(in->metric); axis++) {
		const struct point *p = &in->point[MAX(v, 0)];

		if (v == NOWHERE)
			putchar(',');
		else
			put_real(axis == 0 ? p->x : axis == 1 ? p->y : p->z, ',');
	}
}

/* A stop left out has no route and no times, and has added nothing to any load or distance. */
static void put_row(const struct report_row *row)
{
	const struct instance *in = row->report->in;
	struct label buffer;

	if (row->reason) {
		fputs(",,", stdout);
	} else {
		put_whole(row->route.route, ',');
		put_whole(row->position, ',');
	}
	put_csv(row_name(row, &buffer));
	putchar(',');
	if (in->point)
		put_point(in, row->visit.node);
	put_decimal(row->visit.load, in->decimals, ',');
	put_real((double)row->visit.travel / in->scale, NO_END);
	if (row->report->timed && row->reason)
		fputs(",,,,", stdout);
	else if (row->report->timed)
		put_times(in, &row->visit);
}

void write_csv(const struct report *report)
{
	const struct instance *in = report->in;
	const char *axes = has_degrees(in)               ? "latitude,longitude,"
	                   : axis_count(in->metric) == 3 ? "x,y,z,"
	                                                 : "x,y,";
	struct sheet_fields fields = fields_of(report);

	printf("route,position,name,%sload,distance%s", in->point ? axes : "",
	       report->timed ? ",arrival,waiting,start,departure" : "");
	put_cells(&fields, fields.extras, NULL);
	for (struct report_row row = {0}; next_row(report, &row);) {
		put_row(&row);
		put_cells(&fields, fields.extras, &row);
	}
	fields_free(&fields);
}
