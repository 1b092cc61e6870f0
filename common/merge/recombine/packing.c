/*
 * A trip that fits nowhere takes the place of others: those that have been homeless least often.
 * This is the guided ejection search of Nagata and Bräysy (2009), with trips for customers.
 */
#include "merge/recombine/trips.h"

enum { MOST_EJECTED = 2, PLACINGS_PER_TRIP = 8 };

struct vehicle_day {
	int type;
	int_vec trip;
};

struct packing {
	const struct universe *universe;
	route_vec trips;
	VEC(struct vehicle_day) day;
	int_vec homeless;
	int *failures; /* by trip */
	int_vec nodes; /* scratch */
	struct budget *budget;
};

/* A trip goes in at a position of a day, instead of so many of those from there on. */
struct placing {
	int trip, day, at, ejected;
};

void list_trips(route_vec *trips, const struct instance *in, struct route route)
{
	for (int first = 0, end = 0; first < route.count; first = ++end) {
		while (end < route.count && !is_depot(in, route.stop[end]))
			end++;
		if (end > first)
			PUSH(*trips,
			     (struct route){route.type, -1, route.stop + first, end - first});
	}
}

/* Appends the day's nodes, as they are after the placing, whose trip may be -1 for none. */
static void write_day(struct packing *p, struct placing x)
{
	const struct vehicle_day *day = &p->day.at[x.day];
	int first = p->nodes.count, added = x.trip >= 0;

	for (int i = 0; i < day->trip.count + added - x.ejected; i++) {
		int trip = i < x.at           ? day->trip.at[i]
		           : i < x.at + added ? x.trip
		                              : day->trip.at[i - added + x.ejected];

		if (p->nodes.count > first)
			PUSH(p->nodes, p->universe->in->type[day->type].reloads.at[0]);
		append_ints(&p->nodes, p->trips.at[trip].stop, p->trips.at[trip].count);
	}
}

static int64_t value_after(struct packing *p, struct placing x)
{
	const struct vehicle_day *day = &p->day.at[x.day];

	if (!p->universe->in->type[day->type].reloads.count &&
	    day->trip.count + (x.trip >= 0) - x.ejected > 1)
		return NO_COST;
	p->nodes.count = 0;
	write_day(p, x);
	p->budget->work -= p->nodes.count;
	return route_value(p->universe, (struct route){day->type, -1, p->nodes.at, p->nodes.count});
}

/* The placing that ejects least, and then costs least.  Its day is -1 if there is none. */
static struct placing best_placing(struct packing *p, int trip, struct random *random)
{
	struct placing best = {.day = -1};
	int64_t least_harm = NO_COST, least_cost = NO_COST;
	int offset = random_below(random, p->day.count);

	for (int ejected = 0; ejected <= MOST_EJECTED && least_harm; ejected++)
		for (int i = 0; i < p->day.count; i++) {
			struct placing x = {trip, (i + offset) % p->day.count, 0, ejected};
			const int_vec *own = &p->day.at[x.day].trip;

			for (; x.at + ejected <= own->count; x.at++) {
				int64_t harm = 0;

				for (int k = 0; k < ejected; k++)
					harm += 1 + p->failures[own->at[x.at + k]];

				int64_t cost =
				        harm < least_harm || !harm ? value_after(p, x) : NO_COST;

				if (cost == NO_COST)
					continue;
				cost -= harm ? 0
				             : value_after(p, (struct placing){.trip = -1,
				                                               .day = x.day});
				if (harm < least_harm || cost < least_cost) {
					best = x;
					least_harm = harm;
					least_cost = cost;
				}
			}
		}
	return best;
}

static void place(struct packing *p, struct placing x)
{
	int_vec *own = &p->day.at[x.day].trip;

	p->failures[x.trip] += x.ejected > 0;
	RESERVE(*own, own->count + 1);
	append_ints(&p->homeless, own->at + x.at, x.ejected);
	memmove(own->at + x.at + 1, own->at + x.at + x.ejected,
	        (own->count - x.at - x.ejected) * sizeof *own->at);
	own->at[x.at] = x.trip;
	own->count += 1 - x.ejected;
}

static bool same_stops(struct route a, struct route b)
{
	return a.count == b.count && !memcmp(a.stop, b.stop, a.count * sizeof *a.stop);
}

/* The old days with the trips that stay.  The other trips are homeless. */
static void keep_old_days(struct packing *p, const struct solution *old)
{
	const struct instance *in = p->universe->in;
	int *starting = filled(in->n, -1);
	route_vec own = {0};

	for (int i = 0; i < p->trips.count; i++)
		starting[*p->trips.at[i].stop] = i;
	for (struct route_walk r = {0}; next_route(in, old, &r); own.count = 0) {
		PUSH(p->day, (struct vehicle_day){.type = r.route.type});
		list_trips(&own, in, r.route);
		for (const struct route *t = own.at; t != END(own); t++)
			if (starting[*t->stop] >= 0 &&
			    same_stops(*t, p->trips.at[starting[*t->stop]])) {
				PUSH(END(p->day)[-1].trip, starting[*t->stop]);
				starting[*t->stop] = -1;
			}
	}
	for (int v = 0; v < in->n; v++)
		if (starting[v] >= 0)
			PUSH(p->homeless, starting[v]);
	free(starting);
	free(own.at);
}

static void add_idle_days(struct packing *p)
{
	const struct allowance *allowed = &p->universe->allowed;

	for (int t = 0, busy = p->day.count; t < p->universe->in->types; t++) {
		int spare = allowed->count[t];

		for (int d = 0; d < busy; d++)
			spare -= p->day.at[d].type == t;
		for (int i = MIN(spare, p->homeless.count); i && p->day.count < allowed->fleet; i--)
			PUSH(p->day, (struct vehicle_day){.type = t});
	}
}

/* A day that has only lost trips can break a rule too, where a detour was the only way. */
static struct solution solution_of_days(struct packing *p)
{
	struct solution s = {0};
	route_vec routes = {0};
	bool valid = true;

	p->nodes.count = 0;
	for (int d = 0, first = 0; d < p->day.count; d++, first = p->nodes.count) {
		write_day(p, (struct placing){.trip = -1, .day = d});
		if (p->nodes.count > first)
			PUSH(routes,
			     (struct route){p->day.at[d].type, -1, NULL, p->nodes.count - first});
	}
	for (int i = 0, first = 0; i < routes.count; first += routes.at[i++].count) {
		routes.at[i].stop = p->nodes.at + first;
		valid &= route_value(p->universe, routes.at[i]) < NO_COST;
	}
	if (valid)
		s = universe_solution(p->universe, routes.at, routes.count);
	free(routes.at);
	return s;
}

struct solution pack_trips(const struct universe *g, const struct solution *old, route_vec trips,
                           struct random *random, struct budget *budget)
{
	struct packing p = {.universe = g,
	                    .trips = trips,
	                    .failures = filled(trips.count, 0),
	                    .budget = budget};

	keep_old_days(&p, old);
	add_idle_days(&p);
	for (int left = PLACINGS_PER_TRIP * p.homeless.count;
	     left && p.homeless.count && p.day.count && !is_spent(budget); left--) {
		struct placing x = best_placing(&p, END(p.homeless)[-1], random);

		if (x.day < 0)
			break;
		p.homeless.count--;
		place(&p, x);
	}

	struct solution s = p.homeless.count ? (struct solution){0} : solution_of_days(&p);

	for (int d = 0; d < p.day.count; d++)
		free(p.day.at[d].trip.at);
	free(p.day.at);
	free(p.homeless.at);
	free(p.failures);
	free(p.nodes.at);
	return s;
}
