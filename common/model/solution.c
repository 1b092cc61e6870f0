#include "model/solution.h"

#include "base/sort.h"

int route_end(const struct instance *in, const struct solution *s, int start)
{
	do
		start++;
	while (start < s->length && s->stop[start] != in->depot);
	return start;
}

struct solution solution_of(const struct instance *in, int *stop, int length)
{
	struct solution s = {.stop = stop, .length = length};

	for (int i = 0; i < length; i++)
		s.cost += edge_cost(in, stop[i], stop_after(&s, i));
	return s;
}

/* Appends the walk that leaves `home` by `v`, up to its return, and gives its last node. */
static int walk(int_vec *stops, const struct pair *next, int home, int v)
{
	int from = home;

	PUSH(*stops, home);
	while (v != home) {
		int to = other_of(next[v], from);

		PUSH(*stops, v);
		from = v;
		v = to;
	}
	return from;
}

struct solution solution_from_pairs(const struct instance *in, const struct pair *next)
{
	int_vec stops = {0};
	bool *done = allocate(in->n, sizeof *done);

	RESERVE(stops, in->n);
	if (in->n == 1)
		PUSH(stops, 0);
	else if (!has_depot(in))
		walk(&stops, next, 0, MIN(next[0].to[0], next[0].to[1]));
	for (int v = 0; v < in->n && has_depot(in); v++)
		if (v != in->depot && !done[v] && in_pair(next[v], in->depot))
			done[walk(&stops, next, in->depot, v)] = true;
	free(done);
	return solution_of(in, stops.at, stops.count);
}

struct pair *solution_pairs(const struct solution *s, int n)
{
	struct pair *next = empty_pairs(n);

	for (int i = 0; i < s->length; i++) {
		next[s->stop[i]].to[1] = stop_after(s, i);
		next[stop_after(s, i)].to[0] = s->stop[i];
	}
	return next;
}

struct solution solution_copy(const struct solution *s)
{
	struct solution copy = {.length = s->length, .cost = s->cost};

	copy.stop = duplicate(s->stop, s->length, sizeof *s->stop);
	return copy;
}

bool keep_better(struct solution *best, struct solution other)
{
	bool better = other.stop && (!best->stop || other.cost < best->cost);

	if (better)
		SWAP(struct solution, *best, other);
	free(other.stop);
	return better;
}

static bool check_visits(const struct instance *in, const struct solution *s, struct fault *fault)
{
	int *visits = filled(in->n, 0), twice = -1, never = -1;

	for (int i = 0; i < s->length; i++)
		if (visits[s->stop[i]]++ && s->stop[i] != in->depot && twice < 0)
			twice = s->stop[i];
	for (int v = in->n - 1; v >= 0; v--)
		if (!visits[v])
			never = v;
	free(visits);
	if (twice >= 0 && never >= 0)
		return fail(fault, "visits node %d twice and node %d never", twice + 1, never + 1);
	if (twice >= 0)
		return fail(fault, "visits node %d twice", twice + 1);
	return never < 0 || fail(fault, "never visits node %d of %d", never + 1, in->n);
}

static bool check_routes(const struct instance *in, const struct solution *s, struct fault *fault)
{
	double unit = pow(10, -in->decimals);

	for (int i = 0, route = 1; i < s->length; route++) {
		int64_t load = 0;

		for (int end = route_end(in, s, i); i < end; i++)
			load += in->demand[s->stop[i]];
		if (load > in->capacity)
			return fail(fault, "loads route %d with %.15g, over the capacity of %.15g",
			            route, (double)load * unit, (double)in->capacity * unit);
	}
	return true;
}

static bool check_fixed(const struct instance *in, const struct solution *s, struct fault *fault)
{
	struct pair *next = solution_pairs(s, in->n);
	bool good = true;

	for (int v = 0; v < in->n && good; v++)
		for (int side = 0; side < 2; side++) {
			int w = in->fixed[v].to[side];

			if (w >= 0 && !in_pair(next[v], w))
				good = fail(fault, "lacks the fixed edge %d-%d", v + 1, w + 1);
		}
	free(next);
	return good;
}

bool solution_check(const struct instance *in, const struct solution *s, struct fault *fault)
{
	return check_visits(in, s, fault) && (!has_depot(in) || check_routes(in, s, fault)) &&
	       (!in->fixed || check_fixed(in, s, fault));
}

const struct solution *best_solution(const solution_vec *list)
{
	const struct solution *best = NULL;

	for (int i = 0; i < list->count; i++)
		if (!best || list->at[i].cost < best->cost)
			best = &list->at[i];
	return best;
}

int *rank_solutions(const solution_vec *list)
{
	struct keyed *by_cost = allocate(list->count, sizeof *by_cost);

	for (int i = 0; i < list->count; i++)
		by_cost[i] = (struct keyed){list->at[i].cost, i};
	return sorted_items(by_cost, list->count);
}

void solutions_free(solution_vec *list)
{
	for (int i = 0; i < list->count; i++)
		free(list->at[i].stop);
	free(list->at);
	*list = (solution_vec){0};
}
