#include "stream/overlap.h"

#include "base/sort.h"
#include "rules/check.h"

struct route_index index_routes(const struct instance *in, const struct solution *s)
{
	struct route_index index = {.route_of = filled(in->n, -1), .position = filled(in->n, 0)};

	for (struct route_walk r = {0}; next_route(in, s, &r);) {
		PUSH(index.routes, r.route);
		for (int i = 0; i < r.route.count; i++) {
			int v = r.route.stop[i];

			if (index.route_of[v] < 0 && !is_depot(in, v))
				index.route_of[v] = r.number - 1, index.position[v] = i;
		}
	}
	return index;
}

void route_index_free(struct route_index *index)
{
	free(index->routes.at);
	free(index->route_of);
	free(index->position);
}

struct overlap {
	int route, given;
};

typedef VEC(struct overlap) overlap_vec;

/* The pairs of routes that share stops, those that share most first. */
static overlap_vec list_overlaps(const struct route_index *given, const struct route_index *now)
{
	int *shared = filled(given->routes.count, 0);
	overlap_vec found = {0}, sorted = {0};
	VEC(struct keyed) order = {0};

	for (int r = 0; r < now->routes.count; r++) {
		struct route route = now->routes.at[r];
		int first = found.count;

		for (int i = 0; i < route.count; i++) {
			int g = given->route_of[route.stop[i]];

			if (g >= 0 && !shared[g]++)
				PUSH(found, (struct overlap){r, g});
		}
		for (int i = first; i < found.count; i++) {
			PUSH(order, (struct keyed){-shared[found.at[i].given], i});
			shared[found.at[i].given] = 0;
		}
	}
	sort_keyed(order.at, order.count);
	for (int i = 0; i < order.count; i++)
		PUSH(sorted, found.at[order.at[i].item]);
	free(shared);
	free(found.at);
	free(order.at);
	return sorted;
}

int *match_routes(const struct route_index *given, const struct route_index *now)
{
	overlap_vec pairs = list_overlaps(given, now);
	int *match = filled(now->routes.count, -1);
	bool *taken = allocate(given->routes.count, sizeof *taken);

	for (const struct overlap *p = pairs.at; p != END(pairs); p++)
		if (match[p->route] < 0 && !taken[p->given] &&
		    now->routes.at[p->route].vehicle == given->routes.at[p->given].vehicle)
			taken[match[p->route] = p->given] = true;
	free(pairs.at);
	free(taken);
	return match;
}

/* Its cost, or -1 if it breaks a rule.  A tour has no vehicle to price it. */
static int64_t cost_of(const struct instance *in, struct route route)
{
	if (!has_depot(in))
		return solution_of(in, (int *)route.stop, route.count).cost;

	struct route_totals totals = price_route(in, route, NULL);

	return totals.feasible ? totals.cost : -1;
}

static struct route driven_by(struct route route, struct route other)
{
	return (struct route){other.type, other.vehicle, route.stop, route.count};
}

/* Equal vehicles can always swap their routes.  Others may, if nothing gets dearer or cheaper. */
static bool may_swap(const struct instance *in, struct route a, struct route b)
{
	if (a.type == b.type)
		return true;
	if (in->type[a.type].begun.count || in->type[b.type].begun.count)
		return false;

	int64_t first = cost_of(in, driven_by(a, b)), second = cost_of(in, driven_by(b, a));

	return first >= 0 && second >= 0 && first + second == cost_of(in, a) + cost_of(in, b);
}

/* Greedily, the route that has most of a vehicle's given stops goes to that vehicle. */
static void return_to_vehicles(const struct instance *in, const struct route_index *given,
                               struct route_index *now)
{
	overlap_vec pairs = list_overlaps(given, now);
	int *driving = filled(in->vehicles, -1);
	bool *settled = allocate(now->routes.count, sizeof *settled);
	struct route *route = now->routes.at;

	for (int r = 0; r < now->routes.count; r++)
		if (has_own_driver(in, route[r]))
			driving[route[r].vehicle] = r;
	for (const struct overlap *p = pairs.at; p != END(pairs); p++) {
		struct route own = route[p->route], wanted = given->routes.at[p->given];
		int holder = driving[wanted.vehicle];
		struct route other =
		        holder < 0 ? driven_by((struct route){0}, wanted) : route[holder];

		if (settled[p->route] || (holder >= 0 && settled[holder]) ||
		    !may_swap(in, own, other))
			continue;
		if (holder >= 0)
			route[holder] = driven_by(other, own);
		route[p->route] = driven_by(own, wanted);
		driving[own.vehicle] = has_own_driver(in, own) ? holder : -1;
		driving[wanted.vehicle] = has_own_driver(in, wanted) ? p->route : -1;
		settled[p->route] = true;
	}
	free(pairs.at);
	free(driving);
	free(settled);
}

/* Takes the trial's order for the route's, if that is as good. */
static void try_order(const struct instance *in, struct route route, const int *trial)
{
	struct route other = {route.type, route.vehicle, trial, route.count};

	if (cost_of(in, other) == cost_of(in, route))
		memcpy((int *)route.stop, trial, route.count * sizeof *trial);
}

static void turn_to(struct route tour, int first)
{
	int *was = duplicate(tour.stop, tour.count, sizeof *was), start = 0;

	while (was[start] != first)
		start++;
	for (int i = 0; i < tour.count; i++)
		((int *)tour.stop)[i] = was[(start + i) % tour.count];
	free(was);
}

/*
 * First its direction, and then the order of the stops that it has kept, in the places they have.
 */
static void return_to_order(const struct instance *in, const struct route_index *given, int match,
                            struct route route)
{
	int *trial = filled(route.count, 0), kept = 0, forwards = 0;
	struct keyed *order = allocate(route.count, sizeof *order);

	for (int i = 0; i < route.count; i++) {
		int v = trial[route.count - 1 - i] = route.stop[i];

		if (given->route_of[v] != match)
			continue;
		if (kept)
			forwards += given->position[v] > order[kept - 1].key ? 1 : -1;
		order[kept++] = (struct keyed){given->position[v], v};
	}
	if (forwards < 0)
		try_order(in, route, trial);
	if (!has_depot(in) && !is_path(in))
		turn_to(route, has_tour_start(in) ? in->first : given->routes.at->stop[0]);
	sort_keyed(order, kept);
	for (int i = 0, next = 0; i < route.count; i++)
		trial[i] = given->route_of[route.stop[i]] == match ? order[next++].item
		                                                   : route.stop[i];
	try_order(in, route, trial);
	free(trial);
	free(order);
}

/* A plain instance's routes are known by their numbers.  The others take those that are free. */
static void return_to_numbers(route_vec routes, const int *match)
{
	struct route *was = duplicate(routes.at, routes.count, sizeof *was);
	bool *taken = allocate(routes.count, sizeof *taken);

	for (int r = 0; r < routes.count; r++)
		if (match[r] >= 0 && match[r] < routes.count)
			routes.at[match[r]] = was[r], taken[match[r]] = true;
	for (int r = 0, next = 0; r < routes.count; r++) {
		if (match[r] >= 0 && match[r] < routes.count)
			continue;
		while (taken[next])
			next++;
		routes.at[next++] = was[r];
	}
	free(was);
	free(taken);
}

static struct solution likened(const struct instance *in, const struct solution *given,
                               const struct solution *s)
{
	struct solution own = solution_copy(s); /* its stops are changed in place */
	struct route_index was = index_routes(in, given), now = index_routes(in, &own);

	if (!is_plain(in))
		return_to_vehicles(in, &was, &now);

	int *match = match_routes(&was, &now);

	for (int r = 0; r < now.routes.count; r++)
		if (match[r] >= 0)
			return_to_order(in, &was, match[r], now.routes.at[r]);
	if (is_plain(in))
		return_to_numbers(now.routes, match);

	struct solution like = solution_of_routes(in, now.routes.at, now.routes.count);

	route_index_free(&was);
	route_index_free(&now);
	free(match);
	free(own.stop);
	return like;
}

/* Takes over the other, and keeps it only if it is as good in every way. */
static bool take_equal(const struct instance *in, struct solution *s, struct solution other)
{
	struct fault unused;
	bool equal = !compare_solutions(&other, s) && solution_check(in, &other, &unused) &&
	             fits_fleet(in, &other);

	other.optimal = s->optimal;
	if (equal)
		SWAP(struct solution, *s, other);
	free(other.stop);
	return equal;
}

int count_moved(const struct instance *in, const struct solution *given, const struct solution *s)
{
	struct route_index was = index_routes(in, given), is = index_routes(in, s);
	int *heir = match_routes(&was, &is), moved = 0;

	for (int v = 0; v < in->n; v++) {
		int from = was.route_of[v], to = is.route_of[v];

		if (from >= 0 && to >= 0)
			moved += has_own_driver(in, is.routes.at[to])
			                 ? was.routes.at[from].vehicle != is.routes.at[to].vehicle
			                 : heir[to] != from;
	}
	free(heir);
	route_index_free(&was);
	route_index_free(&is);
	return moved;
}

void keep_to_given(const struct instance *in, const struct solution *given, struct solution *s)
{
	if (!take_equal(in, s, solution_copy(given)))
		take_equal(in, s, likened(in, given, s));
}
