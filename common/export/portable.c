/*
 * An instance for other solvers, in the part of TSPLIB that HGS, LKH and VRPLIB read alike: whole
 * numbers, no scale, no names, the depot first, and either points in the plane or a full matrix.
 * What one of them cannot solve is written so that it refuses the file, rather than misreads it.
 */
#include "export/portable.h"

#include "export/escape.h"
#include "export/forms.h"
#include "stream/text/print.h"
#include "stream/tsplib/field_write.h"

#include <stdio.h>

enum {
	MOST_COMPARED = 5000, /* nodes whose edges are all compared in a fraction of a second */
	HGS_LONGEST = 100000,
};

int64_t portable_time(const struct portable *p, int64_t ticks)
{
	return (ticks + pace_of(p->in) - 1) / pace_of(p->in);
}

int64_t portable_limit(const struct portable *p, int64_t ticks)
{
	return ticks / pace_of(p->in) > MOST_TIME ? p->horizon : ticks / pace_of(p->in);
}

/* The shift that all of a fleet's vehicles have becomes the depots' hours. */
static struct time_window window_with_shift(const struct instance *in, int v)
{
	struct time_window open = window_at(in, v);

	if (is_depot(in, v)) {
		open.earliest = MAX(open.earliest, in->type->shift.earliest);
		open.latest = MIN(open.latest, in->type->shift.latest);
	}
	return open;
}

struct time_window portable_window(const struct portable *p, int v)
{
	struct time_window open = window_with_shift(p->in, v);
	int64_t opens = portable_time(p, open.earliest), closes = portable_limit(p, open.latest);

	return (struct time_window){opens, MAX(opens, closes)};
}

static bool has_windows(const struct instance *in)
{
	return in->window || uses_field(in, FIELD_SHIFT);
}

/* A fleet's route may go by a depot between any two stops. */
static int64_t find_horizon(const struct portable *p)
{
	const struct instance *in = p->in;
	double opens = 0, work = (is_plain(in) ? 1 : 2) * in->n * cost_ceiling(in);

	for (int v = 0; v < in->n; v++) {
		int64_t ready =
		        MAX(window_with_shift(in, v).earliest, in->stop ? in->stop[v].release : 0);

		opens = fmax(opens, (double)portable_time(p, ready));
		work += (double)portable_time(p, service_at(in, v));
	}
	return (int64_t)fmin(opens + work, MOST_TIME);
}

/*
 * A plain instance's depot changes places with the first node.  A fleet's depots move to the front.
 */
static struct portable start_portable(const struct instance *in)
{
	struct portable p = {.in = in, .node = filled(in->n, 0), .number = filled(in->n, 0)};

	for (int v = 0; v < in->n; v++)
		p.depots += is_depot(in, v);
	for (int v = 0, depots = 0, others = p.depots; v < in->n; v++)
		p.node[is_plain(in) ? v : is_depot(in, v) ? depots++ : others++] = v;
	if (is_plain(in) && has_depot(in))
		SWAP(int, p.node[0], p.node[in->depot]);
	for (int i = 0; i < in->n; i++)
		p.number[p.node[i]] = i + 1;
	p.horizon = find_horizon(&p);
	return p;
}

/* To 15 digits, so that 0.07 times 100 is 7. */
static double scaled(const struct instance *in, double coordinate)
{
	char text[32];

	if (in->scale == 1)
		return coordinate;
	snprintf(text, sizeof text, "%.15g", in->scale * coordinate);
	return strtod(text, NULL);
}

/* A length that ends in exactly a half may round the other way once its ends are scaled. */
static bool scaling_keeps_costs(const struct instance *in)
{
	struct instance plain = {.n = in->n, .metric = in->metric, .scale = 1, .depot = -1};
	bool same = true;

	NEW(plain.point, in->n);
	for (int a = 0; a < in->n && same; a++) {
		plain.point[a].x = scaled(in, in->point[a].x);
		plain.point[a].y = scaled(in, in->point[a].y);
		for (int b = 0; b < a; b++)
			same &= edge_cost(&plain, a, b) == edge_cost(in, a, b);
	}
	free(plain.point);
	return same;
}

/* HGS takes any points for EUC_2D, and any routes for closed.  It reads no TSP. */
static bool keeps_points(const struct instance *in)
{
	return (in->metric == EUC_2D || (in->metric == CEIL_2D && !has_depot(in))) && !in->open &&
	       (in->scale == 1 || in->n > MOST_COMPARED || scaling_keeps_costs(in));
}

bool can_be_portable(const struct instance *in, struct fault *fault)
{
	if (is_path(in))
		return fail(fault, "other solvers know no open path, so it has no portable form; "
		                   "leave out -o, -e and -O");
	if (in->n > MOST_MATRIX_NODES && !keeps_points(in))
		return fail(fault,
		            "other solvers need these costs as a matrix, which takes at most %d "
		            "nodes; keep fewer with -n",
		            MOST_MATRIX_NODES);
	return is_plain(in) || fits_dialect(in, fault);
}

/* HGS needs exactly one. */
static void write_comment(const struct portable *p)
{
	const struct instance *in = p->in;

	printf("COMMENT : costs times %.15g", money_scale(in));
	if (in->decimals)
		printf(", loads times %.0f", pow(10, in->decimals));
	if (in->open)
		fputs(", the way back is free", stdout);
	if (in->no_road)
		printf(", a missing road costs %lld", (long long)in->no_road);
	if (!is_plain(in) && p->node[p->depots - 1] >= p->depots)
		fputs(", the depots have moved to the front", stdout);
	else if (in->depot > 0)
		printf(", nodes 1 and %d have changed places", in->depot + 1);
	putchar('\n');
}

static const char *type_of(const struct instance *in)
{
	if (!is_plain(in)) /* PyVRP orders backhauls under just this name */
		return in->backhauls && in->pickup ? "VRPB"
		       : only_ships(in)            ? "PDPTW"
		       : has_windows(in)           ? "CVRPTW"
		                                   : "CVRP";
	if (!has_depot(in))
		return in->one_way ? "ATSP" : "TSP";
	return in->window ? "CVRPTW" : is_directed(in) ? "ACVRP" : "CVRP";
}

/* The service that all customers have, or -1 if they differ.  A fleet's always gets a section. */
static int64_t common_service(const struct portable *p)
{
	int64_t first = service_at(p->in, p->node[p->in->n - 1]);

	for (int i = 1; i < p->in->n; i++)
		if (service_at(p->in, p->node[i]) != first)
			return -1;
	return first && !is_plain(p->in) ? -1 : portable_time(p, first);
}

/* VRPLIB ends the file at any line that holds "EOF", and opens a section at any "_SECTION". */
static void write_name(const char *name)
{
	char *text = copy_text(name);

	for (char *word; (word = strstr(text, "EOF"));)
		word[2] = 'f';
	for (char *word; (word = strstr(text, "_SECTION"));)
		*word = '-';
	fputs("NAME : ", stdout);
	put_plain(text);
	putchar('\n');
	free(text);
}

static void write_header(const struct portable *p, bool points)
{
	const struct instance *in = p->in;

	write_name(in->name);
	write_comment(p);
	printf("TYPE : %s\nDIMENSION : %d\n", type_of(in), in->n);
	if (in->fleet || !is_plain(in))
		printf("VEHICLES : %d\n", is_plain(in) ? in->fleet : portable_vehicles(p));
	if (only_ships(in)) /* or we would take it for a benchmark's, and scale it again */
		puts("SCALE : 1");
	if (points)
		printf("EDGE_WEIGHT_TYPE : %s\n", in->metric == EUC_2D ? "EUC_2D" : "CEIL_2D");
	else
		puts("EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX");
	if (has_depot(in) && is_plain(in))
		printf("CAPACITY : %lld\n", (long long)capacity_of(in));
	if (route_limit(in))
		printf("DISTANCE : %lld\n", (long long)(route_limit(in) / pace_of(in)));
	if (common_service(p) > 0)
		printf("SERVICE_TIME : %lld\n", (long long)common_service(p));
}

static void write_points(const struct portable *p)
{
	puts("NODE_COORD_SECTION");
	for (int i = 0; i < p->in->n; i++) {
		put_whole(i + 1, ' ');
		put_real(scaled(p->in, p->in->point[p->node[i]].x), ' ');
		put_real(scaled(p->in, p->in->point[p->node[i]].y), '\n');
	}
}

static void write_matrix(const struct portable *p)
{
	int n = p->in->n;

	puts("EDGE_WEIGHT_SECTION");
	for (int i = 0; i < n; i++)
		for (int j = 0; j < n; j++)
			put_whole(edge_cost(p->in, p->node[i], p->node[j]), j + 1 < n ? ' ' : '\n');
}

static void write_times(const struct portable *p)
{
	const struct instance *in = p->in;
	bool differ = common_service(p) < 0, windows = has_windows(in);

	if (differ)
		puts("SERVICE_TIME_SECTION");
	for (int i = 0; i < in->n && differ; i++) {
		put_whole(i + 1, ' ');
		put_whole(portable_time(p, in->service[p->node[i]]), '\n');
	}
	if (windows)
		puts("TIME_WINDOW_SECTION");
	for (int i = 0; i < in->n && windows; i++) {
		struct time_window open = portable_window(p, p->node[i]);

		put_whole(i + 1, ' ');
		put_whole(open.earliest, ' ');
		put_whole(open.latest, '\n');
	}
}

static void write_demands(const struct portable *p)
{
	int kinds = load_kinds(p->in);

	puts("DEMAND_SECTION");
	for (int i = 0; i < p->in->n; i++) {
		put_whole(i + 1, ' ');
		for (int k = 0; k < kinds; k++)
			put_whole(demand_at(p->in, p->node[i], k), k + 1 < kinds ? ' ' : '\n');
	}
}

static void write_fixed(const struct portable *p)
{
	puts("FIXED_EDGES_SECTION");
	for (int v = 0; v < p->in->n; v++)
		for (int side = 0; side < 2; side++) {
			int w = p->in->fixed[v].to[side];

			if (w > v || (w >= 0 && w == p->in->depot))
				printf("%d %d\n", p->number[v], p->number[w]);
		}
	puts("-1");
}

static void write_routing(const struct portable *p)
{
	if (!only_ships(p->in)) {
		write_times(p);
		write_demands(p);
	}
	if (!is_plain(p->in)) {
		write_portable_stops(p);
		write_portable_vehicles(p);
	}
	puts("DEPOT_SECTION");
	for (int i = 0; i < p->depots; i++)
		put_whole(i + 1, '\n');
	puts("-1");
}

void write_portable(const struct instance *in)
{
	struct portable p = start_portable(in);
	bool points = keeps_points(in);

	if (points && has_depot(in) && is_plain(in) && !in->window &&
	    cost_ceiling(in) > HGS_LONGEST)
		warn_at((struct file_line){0},
		        "costs go up to about %.0f, and HGS refuses any over %d; for it, give -S "
		        "%.15g",
		        cost_ceiling(in), HGS_LONGEST,
		        pow(10, floor(log10(in->scale * HGS_LONGEST / cost_ceiling(in)))));
	write_header(&p, points);
	if (in->fixed)
		write_fixed(&p);
	if (points)
		write_points(&p);
	else
		write_matrix(&p);
	if (has_depot(in))
		write_routing(&p);
	puts("EOF");
	free(p.node);
	free(p.number);
}
