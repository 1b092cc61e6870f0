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

	for (int i = 0; i < leg_count(in, &s); i++)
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

	assert(!is_directed(in));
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

struct solution solution_from_successors(const struct instance *in, const int *next)
{
	int home = MAX(in->depot, 0);
	struct pair *pairs = empty_pairs(in->n);
	int_vec stops = {0};

	assert(!is_path(in));
	for (int v = 0; v < in->n; v++)
		pairs[v] = (struct pair){{home, next[v]}};
	for (int v = 0; v < in->n; v++)
		if (v != in->depot)
			pairs[next[v]].to[0] = v;
	for (int v = 0; v < in->n && is_directed(in); v++)
		if (v != home && pairs[v].to[0] == home)
			walk(&stops, pairs, home, v);
	if (is_directed(in) && in->n == 1)
		PUSH(stops, home);

	struct solution s = is_directed(in) ? solution_of(in, stops.at, stops.count)
	                                    : solution_from_pairs(in, pairs);

	free(pairs);
	return s;
}

int *solution_successors(const struct solution *s, int n)
{
	int *next = filled(n, -1);

	for (int i = 0; i < s->length; i++)
		next[s->stop[i]] = stop_after(s, i);
	return next;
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
