#include "generate/generate.h"

#include "model/segment.h"
#include "rules/schedule.h"

#include <stdio.h>

enum {
	CLUSTER_NODES = 100, /* on average, as in the DIMACS challenge's generator */
	SPARE_VISITS = 10,   /* that fit in the day, however long service takes */
};

static int root_above(int n)
{
	int root = 1;

	while (root * root < n)
		root++;
	return root;
}

/* Twelve uniform numbers add up to nearly a normal one. */
static int near_to(int centre, int deviation, int side, struct random *random)
{
	for (;;) {
		int x = centre - 6 * deviation;

		for (int i = 0; i < 12; i++)
			x += random_below(random, deviation + 1);
		if (x >= 0 && x < side)
			return x;
	}
}

static void place_nodes(struct instance *in, enum distribution where, int side,
                        struct random *random)
{
	int root = root_above(in->n), clusters = in->n / CLUSTER_NODES + 3;
	int cells = root * root, *cell = numbered(cells), spacing = side / root;
	uint64_t centres = random_bits(random);

	if (where == GRID)
		shuffle(random, cell, cells);
	for (int v = 0; v < in->n; v++) {
		struct random centre = random_for(centres, random_below(random, clusters));
		int at[2] = {cell[v] % root * spacing, cell[v] / root * spacing};

		for (int axis = 0; axis < 2 && where != GRID; axis++)
			at[axis] = where == UNIFORM ? random_below(random, side)
			                            : near_to(random_below(&centre, side),
			                                      spacing / 2, side, random);
		in->point[v] = (struct point){at[0], at[1], 0};
	}
	free(cell);
}

/* The customers strip by strip, up one and down the next. */
static struct keyed *order_by_strips(const struct instance *in, int side)
{
	struct keyed *order = allocate(in->n, sizeof *order);
	int64_t strips = root_above(in->n / 3);

	for (int v = 1; v < in->n; v++) {
		int64_t strip = (int64_t)in->point[v].x * strips / side,
		        y = (int64_t)in->point[v].y;

		order[v - 1] = (struct keyed){.key = strip * side + (strip % 2 ? side - 1 - y : y),
		                              .item = v};
	}
	sort_keyed(order, in->n - 1);
	return order;
}

/*
 * Without a fleet limit each customer has a route to itself, so that the windows give no hint
 * of a good solution.  With one, a route takes the next customers for as long as they fit.
 */
static struct solution make_plan(const struct instance *in, int side)
{
	struct keyed *order = order_by_strips(in, side);
	struct segment route = {0};
	int_vec stops = {0};

	PUSH(stops, in->depot);
	for (int i = 0; i < in->n - 1; i++) {
		struct segment alone = segment_of(in, order[i].item);

		route = i ? segment_join(in, route, alone) : alone;
		if (i && !(in->fleet && segment_fits(in, segment_close(in, route)))) {
			PUSH(stops, in->depot);
			route = alone;
		}
		PUSH(stops, order[i].item);
	}
	free(order);
	return solution_of(in, stops.at, stops.count);
}

static int64_t longest_route(const struct instance *in, const struct solution *plan)
{
	int64_t longest = 0;

	for (struct schedule r = {0}; next_schedule(in, plan, &r);)
		longest = MAX(longest, last_visit(&r)->arrival);
	return longest;
}

/*
 * Each route spends the rest of the day waiting here and there, and each window is laid over the
 * moment when service then starts.
 */
static struct time_window *make_windows(const struct instance *in, const struct solution *plan,
                                        int64_t day, int64_t width, struct random *random)
{
	struct time_window *window = allocate(in->n, sizeof *window);
	struct keyed *waited = allocate(in->n, sizeof *waited);

	window[in->depot].latest = day;
	for (struct schedule r = {0}; next_schedule(in, plan, &r);) {
		for (int i = 0; i < r.stops; i++)
			waited[i].key = random_time(random, day - last_visit(&r)->arrival);
		sort_keyed(waited, r.stops);
		for (int i = 0; i < r.stops; i++) {
			const struct visit *at = &r.visits.at[i + 1];
			int64_t opens = at->start + waited[i].key - random_time(random, width);

			opens = CLAMP(opens, 0, day - width);
			window[at->node] = (struct time_window){opens, opens + width};
		}
	}
	free(waited);
	return window;
}

static bool add_times(struct instance *in, const struct recipe *r, struct random *random,
                      struct fault *fault)
{
	struct solution plan = make_plan(in, r->side);
	int64_t longest = longest_route(in, &plan);
	int64_t day = 2 * longest + (int64_t)SPARE_VISITS * r->service + r->window;
	bool good = true;

	if (r->limit && longest > r->limit)
		good = fail(fault, "a trip to the farthest stop takes %lld; raise -l to that",
		            (long long)longest);
	else if (!fits_fleet(in, &plan))
		good = fail(fault,
		            "a solution is sure to exist only with %d trucks; raise -m to that",
		            route_count(in, &plan));
	else if (r->window && day > MOST_TIME)
		good = fail(fault, "the day would last past the limit of 10^11; lower -u or -L");
	else if (r->window)
		in->window = make_windows(in, &plan, day, r->window, random);
	free(plan.stop);
	return good;
}

static void add_depot(struct instance *in, const struct recipe *r, struct random *random)
{
	in->depot = 0;
	in->unladen = !r->capacity;
	in->one_tour = in->unladen && !r->limit && !r->fleet;
	in->fleet = in->one_tour ? 1 : r->fleet;
	sole_type(in)->capacity[0] = MAX(r->capacity, 1);
	set_route_limit(in, r->limit);
	NEW(in->demand, in->n);
	for (int v = 1; v < in->n && r->capacity; v++)
		in->demand[v] = 1 + random_below(random, MIN(r->capacity, MOST_DEMAND));
	if (r->service)
		NEW(in->service, in->n);
	for (int v = 1; v < in->n && r->service; v++)
		in->service[v] = r->service;
}

static bool add_rules(struct instance *in, const struct recipe *r, struct random *random,
                      struct fault *fault)
{
	bool timed = r->window || r->limit;

	if (makes_fleet(r)) {
		struct keyed *order = order_by_strips(in, r->side);
		bool good = generate_fleet(in, r, order, random, fault);

		free(order);
		return good;
	}
	if (r->capacity || timed)
		add_depot(in, r, random);
	return !timed || add_times(in, r, random, fault);
}

bool generate_instance(struct instance *in, const struct recipe *r, struct fault *fault)
{
	static const char *const names[] = {"uniform", "clustered", "grid"};
	struct random random = random_for(r->seed, 0);
	char text[80];

	if (r->where == GRID && r->side < root_above(r->n))
		return fail(fault, "a grid of %d nodes needs a side of %d; raise -L to that", r->n,
		            root_above(r->n));
	*in = (struct instance){.n = r->n, .metric = EUC_2D, .scale = 1, .depot = -1};
	snprintf(text, sizeof text, "%s-n%d-s%llu", names[r->where], r->n,
	         (unsigned long long)r->seed);
	in->name = copy_text(text);
	snprintf(text, sizeof text, "random points in a square of side %d\n", r->side);
	in->comment = copy_text(text);
	NEW(in->point, r->n);
	place_nodes(in, r->where, r->side, &random);
	if (add_rules(in, r, &random, fault))
		return true;
	instance_free(in);
	return false;
}
