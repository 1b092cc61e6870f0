/* Timetables, against driving each route from every moment of the day. */
#include "rules/schedule.h"

#include "../support.h"

enum { DAY = 120 };

/* The order of the customers is random, and so are the places where a new route begins. */
static struct solution any_routes(struct random *random, const struct instance *in)
{
	int *order = filled(in->n, 0);
	int_vec stops = {0};

	for (int v = 0; v < in->n; v++)
		order[v] = v;
	shuffle(random, order, in->n);
	for (int i = 0; i < in->n; i++) {
		if (order[i] == in->depot)
			continue;
		if (!stops.count || !random_below(random, 4))
			PUSH(stops, in->depot);
		PUSH(stops, order[i]);
	}
	free(order);
	return solution_of(in, stops.at, stops.count);
}

static struct instance timed_instance(struct random *random)
{
	struct instance in = {.n = 2 + random_below(random, 6),
	                      .metric = EXPLICIT,
	                      .scale = 1,
	                      .one_way = true,
	                      .open = random_below(random, 2),
	                      .last = -1};

	sole_type(&in)->capacity[0] = 100;
	in.first = in.depot = random_below(random, in.n);
	NEW(in.weight, matrix_cells(&in));
	NEW(in.demand, in.n);
	NEW(in.service, in.n);
	NEW(in.window, in.n);
	for (size_t i = 0; i < matrix_cells(&in); i++)
		in.weight[i] = random_below(random, 9);
	for (int v = 0; v < in.n; v++) {
		int opens = random_below(random, 2) * random_below(random, DAY / 2);

		in.window[v] = (struct time_window){opens, opens + random_below(random, DAY / 2)};
		if (random_below(random, 3) == 0)
			in.window[v].latest = FOREVER;
		in.demand[v] = v == in.depot ? 0 : random_below(random, 5);
		in.service[v] = v == in.depot ? 0 : random_below(random, 5);
	}
	return in;
}

/* When the route is over, or -1 if it comes late anywhere.  Notes each start of service. */
static int64_t drive(const struct instance *in, const int *stop, int count, int64_t time,
                     int64_t *start)
{
	for (int i = 0; i <= count; i++) {
		int v = stop[i % count];

		if (i && !(i == count && in->open))
			time += (int64_t)in->weight[stop[i - 1] * in->n + v];
		while (i && time < in->window[v].earliest)
			time++;
		if (time < in->window[v].earliest || time > in->window[v].latest)
			return -1;
		start[i] = time;
		time += in->service[v];
	}
	return time;
}

/* The first start of those with the shortest day, or the last if that is time 0; -1 if none. */
static int64_t best_start(const struct instance *in, const int *stop, int count)
{
	int64_t start[MOST_EXHAUSTED], shortest = INT64_MAX, first = -1, last = -1;

	for (int64_t time = 0; time <= DAY; time++) {
		int64_t end = drive(in, stop, count, time, start);

		if (end >= 0 && end - time < shortest)
			shortest = end - time, first = time;
		if (end >= 0)
			last = time;
	}
	return first || last == DAY ? first : last;
}

static const char *compare(const struct instance *in, const int *stop, int count,
                           const struct schedule *r)
{
	const char *failure = NULL;
	int64_t start[MOST_EXHAUSTED] = {0}, load = 0, travel = 0;

	EXPECT(drive(in, stop, count, best_start(in, stop, count), start) >= 0);
	EXPECT(r->stops == count - 1 && r->visits.count == count + !in->open);
	for (int i = 0; i < r->visits.count && !failure; i++) {
		const struct visit *at = &r->visits.at[i];
		int v = stop[i % count];
		int64_t leg = i ? (int64_t)in->weight[stop[i - 1] * in->n + v] : 0;

		load += in->demand[v];
		travel += leg;
		EXPECT(at->node == v && at->leg.weight == leg && at->travel == travel &&
		       at->load == load);
		EXPECT(at->start == start[i] && at->departure == start[i] + in->service[v]);
		EXPECT(at->arrival == (i ? at[-1].departure + leg : start[0]));
		EXPECT(i != 1 || at->arrival == at->start); /* nobody leaves just to wait */
		EXPECT((at->kind == VISIT_END) == (i == count));
	}
	return failure;
}

static bool is_on_time(const struct instance *in, const struct solution *s)
{
	for (int i = 0; i < s->length; i = route_end(in, s, i))
		if (best_start(in, s->stop + i, route_end(in, s, i) - i) < 0)
			return false;
	return true;
}

static const char *agrees_with_driving(struct random *random)
{
	const char *failure = NULL;

	for (bool tested = false; !tested;) {
		struct instance in = timed_instance(random);
		struct solution s = any_routes(random, &in);
		int start = 0, routes = 0;

		tested = is_on_time(&in, &s);
		for (struct schedule r = {0}; tested && next_schedule(&in, &s, &r);
		     start = r.walk.end) {
			if (!failure)
				failure = compare(&in, s.stop + start, r.walk.end - start, &r);
			routes++;
			EXPECT(r.route == routes);
		}
		EXPECT(!tested || routes == route_count(&in, &s));
		free(s.stop);
		instance_free(&in);
	}
	return failure;
}

int main(void)
{
	run_test("schedule: it is the shortest day that driving finds", agrees_with_driving, 5000);
	return 0;
}
