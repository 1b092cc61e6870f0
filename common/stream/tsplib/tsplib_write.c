#include "model/units.h"
#include "stream/text/print.h"
#include "stream/text/quoted.h"
#include "stream/tsplib/field_write.h"
#include "stream/tsplib/sealed.h"
#include "stream/tsplib/tsplib.h"

#include <stdio.h>

static void put_key(const char *key, double value)
{
	printf("%s : ", key);
	put_real(value, '\n');
}

static void write_header(const struct instance *in)
{
	printf("NAME : %s\n", in->name);
	for (const char *c = in->comment; c && *c; c = strchr(c, '\n') + 1)
		printf("COMMENT : %.*s\n", (int)strcspn(c, "\n"), c);
	printf("TYPE : %s\nDIMENSION : %d\n", type_name(in), in->n);
	if (is_plain(in) ? in->fleet : !is_free_fleet(in))
		put_key("VEHICLES", is_plain(in) ? in->fleet : in->vehicles);
	if (in->scale != 1 ||
	    (!is_plain(in) && in->metric == EUC_2D)) /* or the TYPE would choose */
		put_key("SCALE", in->scale);
	printf("EDGE_WEIGHT_TYPE : %s\n", metric_name[in->metric]);
	if (in->metric == EXPLICIT)
		printf("EDGE_WEIGHT_FORMAT : %s\n", in->one_way ? "FULL_MATRIX" : "LOWER_DIAG_ROW");
	if (in->metric == EXPLICIT && in->point)
		puts("DISPLAY_DATA_TYPE : TWOD_DISPLAY");
	if (has_depot(in) && is_plain(in) && !in->one_tour) {
		fputs("CAPACITY : ", stdout);
		put_decimal(capacity_of(in), in->decimals, '\n');
	}
	if (is_plain(in) && route_limit(in))
		put_key("DISTANCE", (double)route_limit(in) / time_scale(in));
}

/* Our own keywords.  A reader that knows only TSPLIB's can still take any closed instance. */
static void write_extensions(const struct instance *in, const struct seal *seal)
{
	if (seal->digits)
		write_seal(seal);
	if (has_tour_start(in))
		put_key("TOUR_START", in->first + 1);
	if (is_path(in) && in->first >= 0)
		put_key("PATH_START", in->first + 1);
	if (in->open && in->last >= 0)
		put_key("PATH_END", in->last + 1);
	if (in->unladen)
		puts("DEMAND_TYPE : NONE");
	if (in->unit)
		printf("COST_UNIT : %s\n", unit_name[in->unit]);
	if (in->speed)
		put_key("SPEED_KMH", in->speed);
	if (in->degrees)
		puts("DISPLAY_UNIT : DEGREES");
}

static void put_texts(char *const *text, int count)
{
	for (int i = 0; i < count; i++)
		put_quoted(text[i], i + 1 < count ? ' ' : '\n');
}

static void write_notes(const struct instance *in)
{
	fputs("NOTE_HEADINGS : ", stdout);
	put_texts(in->notes.heading, in->notes.count);
	for (int v = 0; v < in->n; v++) {
		printf("NODE_NOTES : %d ", v + 1);
		put_texts(in->notes.cell + (size_t)v * in->notes.count, in->notes.count);
	}
}

static void write_times(const struct instance *in)
{
	if (in->service)
		puts("SERVICE_TIME_SECTION");
	for (int v = 0; v < in->n && in->service; v++) {
		put_whole(v + 1, ' ');
		put_unscaled(in->service[v], time_scale(in), '\n');
	}
	if (in->window)
		puts("TIME_WINDOW_SECTION");
	for (int v = 0; v < in->n && in->window; v++) {
		put_whole(v + 1, ' ');
		put_unscaled(in->window[v].earliest, time_scale(in), ' ');
		put_unscaled(in->window[v].latest, time_scale(in), '\n');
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
	for (int v = 0; v < in->n; v++) {
		if (!in->node_name[v])
			continue;
		put_whole(v + 1, ' ');
		if (in->is_request) /* its descriptions are any text */
			put_quoted(in->node_name[v], '\n');
		else
			puts(in->node_name[v]);
	}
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

static void write_matrix(const struct instance *in, const struct seal *seal)
{
	puts("EDGE_WEIGHT_SECTION");
	if (seal->digits) {
		write_sealed(in, seal);
		return;
	}
	for (int a = 0; a < matrix_rows(in); a++) {
		int count = in->one_way ? matrix_rows(in) : a + 1;

		for (int b = 0; b < count; b++)
			put_real(a == b ? 0 : matrix_weight(in, a, b), b + 1 < count ? ' ' : '\n');
	}
}

static void write_demands(const struct instance *in)
{
	puts("DEMAND_SECTION");
	for (int v = 0; v < in->n; v++) {
		put_whole(v + 1, ' ');
		put_loads(in, &in->demand[(size_t)v * load_kinds(in)], '\n');
	}
}

static void write_tasks(const struct instance *in)
{
	puts("PICKUP_AND_DELIVERY_SECTION");
	for (int v = 0; v < in->n; v++) {
		const struct stop *stop = &in->stop[v];

		put_whole(v + 1, ' ');
		put_decimal(in->pickup[v] - in->demand[v], in->decimals, ' ');
		put_unscaled(in->window[v].earliest, time_scale(in), ' ');
		put_unscaled(in->window[v].latest, time_scale(in), ' ');
		put_unscaled(in->service[v], time_scale(in), ' ');
		put_whole(stop->kind == STOP_DELIVERY ? stop->partner + 1 : 0, ' ');
		put_whole(stop->kind == STOP_PICKUP ? stop->partner + 1 : 0, '\n');
	}
}

static void write_depots(const struct instance *in)
{
	puts("DEPOT_SECTION");
	for (int v = in->depot; v < in->n; v++)
		if (is_depot(in, v))
			put_whole(v + 1, '\n');
	puts("-1");
}

/*
 * What a reader could do without comes before what it needs, so that a file cut short is refused
 * rather than read as another instance.  The usual depot can keep its usual place at the end.
 */
void write_instance(const struct instance *in)
{
	struct seal seal = seal_matrix(in);
	bool usual_depot = is_plain(in) && in->depot == 0, tasks = is_task_list(in);

	write_header(in);
	write_extensions(in, &seal);
	write_field_lines(in);
	if (in->notes.count)
		write_notes(in);
	if (in->fixed)
		write_fixed(in);
	if (in->node_name)
		write_names(in);
	if (in->depot >= 0 && !usual_depot)
		write_depots(in);
	write_field_sections(in);
	if (!tasks)
		write_times(in);
	if (in->point)
		write_points(in);
	if (in->metric == EXPLICIT)
		write_matrix(in, &seal);
	if (tasks)
		write_tasks(in);
	else if (has_depot(in) && !in->one_tour)
		write_demands(in);
	if (usual_depot)
		write_depots(in);
	puts("EOF");
}
