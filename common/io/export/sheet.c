#include "io/export/sheet.h"

#include "io/text/print.h"

#include <stdio.h>

/* An apostrophe keeps a spreadsheet from running a name as a formula. */
static void put_name(const char *name)
{
	bool formula = strchr("=+-@", *name), quoted = formula || strpbrk(name, ",;\"");

	fputs(formula ? "\"'" : quoted ? "\"" : "", stdout);
	for (; *name; name++) {
		if (*name == '"')
			putchar('"');
		putchar(*name);
	}
	fputs(quoted ? "\"," : ",", stdout);
}

static void put_row(const struct instance *in, int v, int64_t load, int64_t cost)
{
	if (in->node_name && in->node_name[v])
		put_name(in->node_name[v]);
	else
		put_whole(v + 1, ',');
	if (in->point) {
		put_real(in->point[v].x, ',');
		put_real(in->point[v].y, ',');
	}
	if (in->point && axis_count(in->metric) == 3)
		put_real(in->point[v].z, ',');
	put_decimal(load, in->decimals, ',');
	put_real((double)cost / in->scale, '\n');
}

void write_sheet(const struct instance *in, const struct solution *s)
{
	printf("route,position,name,%sload,distance\n", !in->point          ? ""
	                                                : is_geographic(in) ? "latitude,longitude,"
	                                                : axis_count(in->metric) == 3 ? "x,y,z,"
	                                                                              : "x,y,");
	for (int start = 0, end, route = 1; start < s->length; start = end, route++) {
		int64_t load = 0, cost = 0;

		end = route_end(in, s, start);
		for (int i = start; i <= end; i++) {
			int v = s->stop[i < end ? i : start];

			load += has_depot(in) ? in->demand[v] : 0;
			cost += i > start ? edge_cost(in, s->stop[i - 1], v) : 0;
			put_whole(route, ',');
			put_whole(i - start, ',');
			put_row(in, v, load, cost);
		}
	}
}
