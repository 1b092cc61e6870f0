#include "io/text/print.h"
#include "io/tsplib/tsplib.h"

#include <stdio.h>

static void write_header(const struct instance *in)
{
	printf("NAME : %s\n", in->name);
	for (const char *c = in->comment; c && *c; c = strchr(c, '\n') + 1)
		printf("COMMENT : %.*s\n", (int)strcspn(c, "\n"), c);
	printf("TYPE : %s\nDIMENSION : %d\n", has_depot(in) ? "CVRP" : "TSP", in->n);
	if (in->fleet)
		printf("VEHICLES : %d\n", in->fleet);
	if (in->scale != 1) {
		fputs("SCALE : ", stdout);
		put_real(in->scale, '\n');
	}
	printf("EDGE_WEIGHT_TYPE : %s\n", metric_name[in->metric]);
	if (in->metric == EXPLICIT)
		puts("EDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW");
	if (in->metric == EXPLICIT && in->point)
		puts("DISPLAY_DATA_TYPE : TWOD_DISPLAY");
	if (has_depot(in)) {
		fputs("CAPACITY : ", stdout);
		put_decimal(in->capacity, in->decimals, '\n');
	}
}

static void write_fixed(const struct instance *in)
{
	puts("FIXED_EDGES_SECTION");
	for (int v = 0; v < in->n; v++)
		for (int side = 0; side < 2; side++) {
			int w = in->fixed[v].to[side];

			if (w > v || (w >= 0 && w == in->depot))
				printf("%d %d\n", v + 1, w + 1);
		}
	puts("-1");
}

static void write_names(const struct instance *in)
{
	puts("NODE_NAME_SECTION");
	for (int v = 0; v < in->n; v++)
		if (in->node_name[v])
			printf("%d %s\n", v + 1, in->node_name[v]);
}

static void write_points(const struct instance *in)
{
	bool deep = axis_count(in->metric) == 3;

	puts(in->metric == EXPLICIT ? "DISPLAY_DATA_SECTION" : "NODE_COORD_SECTION");
	for (int v = 0; v < in->n; v++) {
		put_whole(v + 1, ' ');
		put_real(in->point[v].x, ' ');
		put_real(in->point[v].y, deep ? ' ' : '\n');
		if (deep)
			put_real(in->point[v].z, '\n');
	}
}

static void write_matrix(const struct instance *in)
{
	puts("EDGE_WEIGHT_SECTION");
	for (int a = 0; a < in->n; a++) {
		for (int b = 0; b < a; b++)
			put_real(in->weight[triangle_index(a, b)], ' ');
		puts("0");
	}
}

static void write_demands(const struct instance *in)
{
	puts("DEMAND_SECTION");
	for (int v = 0; v < in->n; v++) {
		put_whole(v + 1, ' ');
		put_decimal(in->demand[v], in->decimals, '\n');
	}
}

/*
 * What a reader could do without comes before what it needs, so that a file cut short is refused
 * rather than read as another instance.  The usual depot can keep its usual place at the end.
 */
void write_instance(const struct instance *in)
{
	write_header(in);
	if (in->fixed)
		write_fixed(in);
	if (in->node_name)
		write_names(in);
	if (in->depot > 0)
		printf("DEPOT_SECTION\n%d\n-1\n", in->depot + 1);
	if (in->point)
		write_points(in);
	if (in->metric == EXPLICIT)
		write_matrix(in);
	if (has_depot(in))
		write_demands(in);
	if (in->depot == 0)
		puts("DEPOT_SECTION\n1\n-1");
	puts("EOF");
}
