/* A solution for scripts: fixed columns, and exact numbers in the instance's own unit. */
#include "io/export/escape.h"
#include "io/export/figures.h"
#include "io/export/forms.h"
#include "io/text/print.h"

#include <stdio.h>

static void put_times(const struct instance *in, const struct visit *at)
{
	struct measure span = time_measure(in);

	span.decimals += has_clock(in); /* minutes, to the second */
	printf("%s,%s,%s,%s\n", clock_text(in, at->arrival, true).text,
	       measure_text(span, at->start - at->arrival).text,
	       clock_text(in, at->start, true).text, clock_text(in, at->departure, true).text);
}

static void put_visit(const struct instance *in, const struct visit *at)
{
	struct label buffer;
	int v = at->node;

	put_csv(stop_name(in, v, &buffer));
	putchar(',');
	if (in->point) {
		put_real(in->point[v].x, ',');
		put_real(in->point[v].y, ',');
	}
	if (in->point && axis_count(in->metric) == 3)
		put_real(in->point[v].z, ',');
	put_decimal(at->load, in->decimals, ',');
	put_real((double)at->travel / in->scale, has_timetable(in) ? ',' : '\n');
	if (has_timetable(in))
		put_times(in, at);
}

void write_csv(const struct instance *in, const struct solution *s)
{
	const char *axes = has_degrees(in)               ? "latitude,longitude,"
	                   : axis_count(in->metric) == 3 ? "x,y,z,"
	                                                 : "x,y,";

	printf("route,position,name,%sload,distance%s\n", in->point ? axes : "",
	       has_timetable(in) ? ",arrival,waiting,start,departure" : "");
	for (struct schedule r = {0}; next_schedule(in, s, &r);)
		for (int i = 0; i < r.visits.count; i++) {
			put_whole(r.route, ',');
			put_whole(i, ',');
			put_visit(in, &r.visits.at[i]);
		}
}
