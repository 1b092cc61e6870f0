/* A first plan for when the deadline leaves no time to find each stop's neighbours. */
#include "vrp/construct.h"
#include "vrp/sisr/fleet/first.h"

/* Seconds to find a neighbour and try its saving.  Windows need a longer list to choose from. */
#define NEIGHBOUR_SECONDS 2.5e-7
#define TIMED_NEIGHBOUR_SECONDS 6e-7
#define FLEET_NEIGHBOUR_SECONDS 1e-6

/* Seconds that a sweep takes for a stop; and for each vehicle type, and each stop of its route. */
#define SWEEP_SECONDS 2e-6
#define TYPE_SECONDS 7e-8
#define ROUTE_STOP_SECONDS 3e-7

/* So little work is done even when time is up. */
#define NEGLIGIBLE_SECONDS 0.005

enum {
	FEWEST_NEIGHBOURS = 4, /* with fewer, savings does no better than the hasty plan */
	FEWEST_TIMED_NEIGHBOURS = 12,
	FEWEST_FLEET_NEIGHBOURS = 20,
	DISTRICT_STOPS = 16,
	TIMED_DISTRICT_STOPS = 128, /* enough that some of their windows fit one route */
	TIMED_ROUTES_OPEN = 4,
	STEPS = 256 /* of the order within a district */
};

static double seconds_per_stop(const struct instance *in, const struct deadline *deadline)
{
	return fmax(time_left(deadline), NEGLIGIBLE_SECONDS) / in->n;
}

int affordable_neighbours(const struct instance *in, int most, const struct deadline *deadline)
{
	int fewest = in->window ? FEWEST_TIMED_NEIGHBOURS : FEWEST_NEIGHBOURS;
	double seconds = in->window ? TIMED_NEIGHBOUR_SECONDS : NEIGHBOUR_SECONDS;

	if (!is_plain(in)) {
		fewest = FEWEST_FLEET_NEIGHBOURS;
		seconds = FLEET_NEIGHBOUR_SECONDS;
	}

	double each = seconds_per_stop(in, deadline) / seconds;

	if (each < fewest && in->point)
		return 0;
	return (int)fmin(fmax(each, fewest), most);
}

/* For a fleet, a guess from the number of vehicles, or from the loads where that is free. */
static double stops_per_route(const struct instance *in)
{
	double vehicles = 0, room = 1;

	for (const struct vehicle_type *t = in->type; t < in->type + in->types; t++) {
		vehicles += t->count ? t->count : HUGE_VAL;
		room = fmax(room, t->reloads.count ? HUGE_VAL : (double)t->capacity[0]);
	}
	if (vehicles == HUGE_VAL)
		vehicles = 1 + (double)total_demand(in) / room;
	return in->n / fmin(vehicles, in->fleet ? in->fleet : HUGE_VAL);
}

bool has_time_to_sweep(const struct instance *in, const struct deadline *deadline)
{
	return seconds_per_stop(in, deadline) >=
	       SWEEP_SECONDS + TYPE_SECONDS * in->types +
	               (is_plain(in) ? 0 : ROUTE_STOP_SECONDS * stops_per_route(in));
}

struct range {
	double least, most;
};

static void widen(struct range *r, double x)
{
	*r = (struct range){MIN(r->least, x), MAX(r->most, x)};
}

/* Which of so many equal parts of the range holds x. */
static int part_of(struct range r, double x, int parts)
{
	return x < r.most ? MIN((int)((x - r.least) / (r.most - r.least) * parts), parts - 1)
	                  : parts - 1;
}

/* Goes through a grid row by row, turning at each end.  In a cell, early windows come first. */
static int *serpentine_order(const struct instance *in)
{
	struct range x = {HUGE_VAL, -HUGE_VAL}, y = x, opening = x;
	int side =
	        1 + (int)sqrt((double)in->n / (in->window ? TIMED_DISTRICT_STOPS : DISTRICT_STOPS));
	struct keyed *order = allocate(in->n, sizeof *order);

	for (int v = 0; v < in->n; v++) {
		widen(&x, in->point[v].x);
		widen(&y, in->point[v].y);
		widen(&opening, (double)window_at(in, v).earliest);
	}
	for (int v = 0; v < in->n; v++) {
		int row = part_of(y, in->point[v].y, side);
		int along = part_of(x, in->point[v].x, side * STEPS);

		if (row % 2)
			along = side * STEPS - 1 - along;
		if (in->window)
			along += part_of(opening, (double)in->window[v].earliest, STEPS) -
			         along % STEPS;
		order[v] = (struct keyed){(int64_t)row * side * STEPS + along, v};
	}
	return sorted_items(order, in->n);
}

struct solution hasty_plan(const struct instance *in)
{
	struct solution s;

	if (is_plain(in)) {
		int *order = serpentine_order(in);

		s = fill_routes(in, order, in->n, in->window ? TIMED_ROUTES_OPEN : 1);
		free(order);
	} else {
		struct distance_cache cache = distance_cache_new(in, 0, 1);

		s = first_plan(&cache, NULL, NULL);
		distance_cache_free(&cache);
	}
	return s;
}
