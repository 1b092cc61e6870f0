#include "vrp/sisr/ruin.h"

#include "vrp/sisr/fleet/routes.h"

/* The paper's values. */
#define SPLIT_RATE 0.5
enum { SPARED_RANGE = 100 }; /* a split string mostly spares all that it can */

/* Bounds the walk along a route, so that a step takes no longer on long routes. */
enum { MOST_SPARED = 40 };

int remove_run(struct ruin *r, int v, int length)
{
	int gap = r->routes.stop[v].before;

	if (!length)
		return v;
	PUSH(r->gap, gap);
	RESERVE(r->absent, r->absent.count + length);
	take_run(&r->routes, v, length, r->absent.at + r->absent.count);
	r->absent.count += length;
	return r->routes.stop[gap].after;
}

/* The first of `span` customers in a row that include v, chosen evenly among those that can be. */
static int span_start(struct ruin *r, int v, int span)
{
	const struct link *stop = r->routes.stop;
	int n = r->routes.in->n, behind = 0, ahead = 0;

	for (int w = stop[v].after; ahead < span - 1 && w < n; w = stop[w].after)
		ahead++;
	for (int w = stop[v].before; behind < span - 1 && w < n; w = stop[w].before)
		behind++;
	for (int back = span - 1 - ahead + random_below(&r->random, ahead + behind + 2 - span);
	     back; back--)
		v = stop[v].before;
	return v;
}

static void remove_string(struct ruin *r, int v, double longest)
{
	int route = r->routes.stop[v].route, size = r->routes.route[route].size, spared = 0;
	int length = 1 + (int)(random_unit(&r->random) * MIN(size, longest));

	if (length > 1 && length < size && random_unit(&r->random) < SPLIT_RATE) {
		int wanted = 1 + random_below(&r->random, SPARED_RANGE);

		spared = MIN(wanted, MIN(size - length, MOST_SPARED));
	}

	int front = spared ? 1 + random_below(&r->random, length - 1) : length;

	v = remove_run(r, span_start(r, v, length + spared), front);
	while (spared--)
		v = r->routes.stop[v].after;
	remove_run(r, v, length - front);
}

static int random_customer(struct ruin *r)
{
	const struct instance *in = r->routes.in;
	const struct fleet_facts *facts = r->routes.cache->facts;

	if (facts)
		return facts->movable.at[random_below(&r->random, facts->movable.count)];

	int v = random_below(&r->random, in->n - 1);

	return v + (v >= in->depot);
}

/* If no days are set yet, that of this route is. */
static inline bool is_on(const struct linked_routes *r, int route, int *days)
{
	if (*days == ANY_DAY)
		return true;

	int day = 1 << type_of(r, route)->type->day;

	*days = *days ? *days : day;
	return *days & day;
}

int remove_strings(struct ruin *r, int seed)
{
	const struct linked_routes *all = &r->routes;
	const struct neighbours *near = &all->cache->near;
	double served = all->fleet ? all->fleet->served : all->in->n - 1;
	double share = all->fleet ? all->fleet->facts->string_share : 1;
	double longest = share * MIN(r->removed, served / MAX(all->used, 1));
	double spread = MAX(4 * r->removed / (1 + longest) - r->fewest_strings, 0);
	int strings = r->fewest_strings + (int)(random_unit(&r->random) * spread);
	bool few = all->used < strings; /* then a route may lose several */

	if (seed < 0)
		seed = random_customer(r);
	r->absent.count = r->gap.count = 0;

	double one_day = all->fleet ? all->fleet->facts->day_rate : 0;
	int days = one_day && random_unit(&r->random) < one_day ? 0 : ANY_DAY;

	if (all->stop[seed].route >= 0 && is_on(all, all->stop[seed].route, &days)) {
		remove_string(r, seed, longest);
		strings--;
	}
	for (int k = 0; k < near->each && strings; k++) {
		int v = neighbours_of(near, seed)[k].item, its = all->stop[v].route;

		if (its >= 0 && (few || !all->route[its].touched) && is_on(all, its, &days)) {
			remove_string(r, v, longest);
			strings--;
		}
	}
	return seed;
}

void remove_route(struct ruin *r, int route)
{
	const struct linked_routes *all = &r->routes;

	r->absent.count = r->gap.count = 0;
	remove_run(r, all->stop[depot_stop(all, route)].after, all->route[route].size);
}

void ruin_free(struct ruin *r)
{
	linked_free(&r->routes);
	free(r->absent.at);
	free(r->gap.at);
	free(r->scratch.at);
	free(r->order.at);
	free(r->offers);
	positions_free(&r->positions);
}
