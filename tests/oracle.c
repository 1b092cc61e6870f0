/* Exhaustive search for fleets.  It reads the instance's fields, and calls none of its rules. */
#include "fleets.h"

/* A route's legs and work.  Leg i leads to stop i, and the last one to the end. */
struct test_drive {
	const struct instance *in;
	const struct vehicle_type *type;
	const int *stop;
	int count;
	bool whole; /* else it is the start of a route: only what no further stop can mend counts */
	struct test_leg *leg;
	struct route_totals sum;
};

static bool has(struct int_list list, int item)
{
	while (list.count--)
		if (list.at[list.count] == item)
			return true;
	return false;
}

static bool is_reload(const struct test_drive *d, int i)
{
	return d->in->stop[d->stop[i]].kind == STOP_DEPOT;
}

static bool add_leg(struct test_drive *d, int i, int from, int to)
{
	const struct instance *in = d->in;
	struct profile own =
	        d->type->profile < 0 ? (struct profile){0} : in->profile[d->type->profile];

	if (from == NOWHERE || to == NOWHERE || from == to)
		return true;

	size_t cell = table_cell(in, from, to);
	int64_t weight = own.weight ? own.weight[cell] : edge_cost(in, from, to);

	d->sum.weight += weight;
	d->sum.distance += own.distance ? own.distance[cell] : weight;
	d->sum.travel += d->leg[i].travel = d->type->pace * (own.time ? own.time[cell] : weight);
	return has_road(in, from, to);
}

static bool add_work(struct test_drive *d, int i, int from)
{
	const struct instance *in = d->in;
	const struct handling *own =
	        d->type->handling < 0 ? NULL : in->handling + d->type->handling;
	int v = d->stop[i];

	if (is_reload(d, i)) {
		d->sum.trips++;
		d->leg[i].work = i + 1 == d->count && d->count == d->type->begun.count
		                         ? 0
		                         : d->type->reload_time;
		return has(d->type->reloads, v);
	}
	d->leg[i].work = own ? own->service[v] : service_at(in, v);
	if (from == NOWHERE || in->stop[from].location != in->stop[v].location)
		d->leg[i].work += own ? own->setup[v] : in->stop[v].setup;
	d->sum.service += d->leg[i].work;
	d->sum.stops++;
	return true;
}

static bool keeps_limits(struct test_drive *d)
{
	const struct vehicle_type *type = d->type;
	const struct route_totals *sum = &d->sum;
	int from = type->start;

	for (int i = 0; i < d->count; from = d->stop[i++])
		if (!add_leg(d, i, from, d->stop[i]) || !add_work(d, i, from))
			return false;
	return (!d->whole || add_leg(d, d->count, from, type->end)) &&
	       sum->travel + sum->service + (sum->trips - 1) * type->reload_time <=
	               MIN(type->max_length, type->max_duration) &&
	       sum->travel <= type->max_travel && sum->distance <= type->max_distance &&
	       sum->stops <= type->max_stops && sum->trips <= type->max_trips;
}

/* Whether what stop j has is still on board on the trip of the later stop i. */
static bool shares_trip(const struct test_drive *d, int j, int i)
{
	const struct stop *stop = &d->in->stop[d->stop[j]];
	int reload = i;

	while (reload > j && !is_reload(d, reload))
		reload--;
	return reload == j || (stop->kind == STOP_PICKUP &&
	                       !has((struct int_list){(int *)d->stop, reload}, stop->partner));
}

static bool suits_vehicle(struct test_drive *d)
{
	const struct instance *in = d->in;

	for (int i = 0, lock = 0; i < d->count; i++) {
		const struct stop *stop = &in->stop[d->stop[i]];

		for (int k = 0; k < stop->skills.count; k++)
			if (!has(d->type->skills, stop->skills.at[k]))
				return false;
		if ((stop->vehicle >= 0 && !has(d->type->vehicles, stop->vehicle)) ||
		    (stop->lock && stop->lock < lock) ||
		    (i < d->type->begun.count && d->stop[i] != d->type->begun.at[i]))
			return false;
		for (const struct vehicle_type *t = in->type; t < in->type + in->types; t++)
			if (t != d->type && !is_reload(d, i) && has(t->begun, d->stop[i]))
				return false;
		if (stop->after >= 0 && !has((struct int_list){(int *)d->stop, i}, stop->after))
			return false;
		if (stop->mate >= 0 && d->whole &&
		    !has((struct int_list){(int *)d->stop, d->count}, stop->mate))
			return false;
		for (int j = 0; j < i && stop->goods; j++)
			if (in->stop[d->stop[j]].goods &&
			    in->stop[d->stop[j]].goods != stop->goods && shares_trip(d, j, i))
				return false;
		if ((stop->patterns.count && !has(stop->patterns, 1 << d->type->day)) ||
		    (stop->crew && stop->crew != d->type->crew))
			return false;
		if (stop->planned != -1 && !has(d->type->vehicles, stop->planned))
			d->sum.surcharge += stop->move_cost;
		lock = MAX(lock, stop->lock);
	}
	return !d->whole || d->count >= d->type->begun.count;
}

/* Puts what stop i delivers and picks up on each leg that carries it.  The trip is first..last. */
static bool carry(struct test_drive *d, int first, int last, int i)
{
	const struct instance *in = d->in;
	const struct stop *stop = &in->stop[d->stop[i]];
	bool paired = stop->partner < 0, through = !paired && in->through_reloads;
	int to = last = through ? d->count : last;

	for (int j = through ? 0 : first; j < last; j++)
		if (d->stop[j] == stop->partner) {
			paired = (stop->kind == STOP_PICKUP) == (i < j);
			to = j;
		}
	for (int k = 0; k < load_kinds(in); k++) {
		for (int j = first; j <= i && stop->kind == STOP_CUSTOMER; j++)
			d->leg[j].load[k] += demand_at(in, d->stop[i], k);
		for (int j = i + 1; j <= to; j++)
			d->leg[j].load[k] += pickup_at(in, d->stop[i], k);
	}
	first = first < d->type->begun.count ? 0 : first; /* that trip has left */
	d->leg[first].not_before = MAX(d->leg[first].not_before, stop->release);
	return paired || (stop->kind == STOP_PICKUP && !d->whole && last == d->count);
}

static bool trips_fit(struct test_drive *d)
{
	for (int first = 0, last = 0; first <= d->count; first = ++last) {
		bool returning = false;

		while (last < d->count && !is_reload(d, last))
			last++;
		for (int i = first; i < last; i++) {
			bool backhaul = d->in->backhauls && is_backhaul(d->in, d->stop[i]);

			if (!carry(d, first, last, i) || (backhaul ? i == first : returning))
				return false;
			returning = backhaul;
		}
	}
	for (int i = 0; i <= d->count; i++)
		for (int k = 0; k < load_kinds(d->in); k++)
			if (d->leg[i].load[k] > d->type->capacity[k])
				return false;
	return true;
}

static bool keeps_time(struct test_drive *d)
{
	const struct vehicle_type *type = d->type;

	for (int i = 0; i < MIN(type->past.count, d->count); i++)
		d->leg[i + 1].not_before = MAX(d->leg[i + 1].not_before, type->past.at[i].latest);
	if (type->begun.count < d->count)
		d->leg[type->begun.count].not_before =
		        MAX(d->leg[type->begun.count].not_before, type->resumes);
	return exhaustive_clock(d->in,
	                        (struct route){(int)(type - d->in->type), -1, d->stop, d->count},
	                        d->leg, d->whole, &d->sum);
}

static struct route_totals assess(const struct instance *in, struct route route, bool whole)
{
	const struct vehicle_type *type = &in->type[route.type];
	struct test_drive d = {in, type, route.stop, route.count, whole, .sum.trips = 1};
	struct rates rate = type->rates;

	NEW(d.leg, route.count + 1);
	d.sum.feasible = suits_vehicle(&d) && keeps_limits(&d) && trips_fit(&d) && keeps_time(&d);
	d.sum.cost = rate.fixed + d.sum.surcharge +
	             (int64_t)ceil(rate.weight * (double)d.sum.weight +
	                           rate.distance * (double)d.sum.distance +
	                           rate.travel * (double)d.sum.travel +
	                           rate.service * (double)d.sum.service +
	                           rate.duration * (double)d.sum.duration);
	free(d.leg);
	return d.sum;
}

struct route_totals exhaustive_route(const struct instance *in, struct route route)
{
	return route.count ? assess(in, route, true) : (struct route_totals){.feasible = true};
}

bool may_begin_route(const struct instance *in, struct route route)
{
	return assess(in, route, false).feasible;
}
