#include "model/solution.h"

#include "base/sort.h"
#include "model/cover.h"

int route_end(const struct instance *in, const struct solution *s, int start)
{
	do
		start++;
	while (start < s->length && s->stop[start] != in->depot);
	return start;
}

bool next_route(const struct instance *in, const struct solution *s, struct route_walk *r)
{
	int start = r->end;

	if (start == s->length)
		return false;
	if (is_plain(in)) {
		r->end = route_end(in, s, start);
		start += has_depot(in);
		r->route = (struct route){0, -1, s->stop + start, r->end - start};
	} else {
		const int *about = s->stop + s->length + 2 * (size_t)r->number;

		r->end = about[0];
		r->route = (struct route){in->vehicle[about[1]].type, about[1], s->stop + start,
		                          r->end - start};
	}
	r->number++;
	return true;
}

void list_routes(route_vec *routes, const struct instance *in, const struct solution *s)
{
	for (struct route_walk r = {0}; next_route(in, s, &r);)
		PUSH(*routes, r.route);
}

struct shortfall shortfall_of(const struct instance *in, int v)
{
	return (struct shortfall){.priority = in->partial ? in->stop[v].priority : 0,
	                          .stops = !in->stop || in->stop[v].penalty == REQUIRED};
}

bool *stops_left_out(const struct instance *in, const struct solution *s)
{
	bool *left = allocate(in->n, sizeof *left);

	for (int v = 0; v < in->n; v++)
		left[v] = !is_depot(in, v);
	for (int i = 0; i < s->length; i++)
		left[s->stop[i]] = false;
	for (int t = 0; t < in->tasks; t++)
		excuse_spare_nodes(in, &in->task[t], left);
	return left;
}

int count_left_out(const struct instance *in, const struct solution *s)
{
	bool *left = stops_left_out(in, s);
	int count = 0;

	for (int v = 0; v < in->n; v++)
		count += left[v];
	free(left);
	return count;
}

static int compare_numbers(int64_t a, int64_t b)
{
	return (a > b) - (a < b);
}

int compare_shortfalls(struct shortfall a, struct shortfall b)
{
	return a.priority != b.priority ? compare_numbers(a.priority, b.priority)
	       : a.stops != b.stops     ? compare_numbers(a.stops, b.stops)
	                                : compare_numbers(a.imbalance, b.imbalance);
}

int compare_solutions(const struct solution *a, const struct solution *b)
{
	int order = compare_shortfalls(a->shortfall, b->shortfall);

	return order                ? order
	       : a->cost != b->cost ? compare_numbers(a->cost, b->cost)
	                            : compare_numbers(a->routes, b->routes);
}

struct solution solution_of(const struct instance *in, int *stop, int length)
{
	struct solution s = {.stop = stop, .length = length};

	assert(is_plain(in));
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
	struct solution copy = *s;

	copy.optimal = UNPROVED;
	copy.stop = duplicate(s->stop, s->length + 2 * (size_t)s->routes, sizeof *s->stop);
	return copy;
}

bool keep_better(struct solution *best, struct solution other)
{
	bool better = other.stop && (!best->stop || compare_solutions(&other, best) < 0);

	if (better)
		SWAP(struct solution, *best, other);
	free(other.stop);
	return better;
}

const struct solution *best_solution(const solution_vec *list)
{
	const struct solution *best = NULL;

	for (int i = 0; i < list->count; i++)
		if (!best || compare_solutions(&list->at[i], best) < 0)
			best = &list->at[i];
	return best;
}

/* The sort is stable, so it goes by each criterion in turn, from the last to the first. */
int *rank_solutions(const solution_vec *list)
{
	enum { CRITERIA = 5 };
	struct keyed *order = allocate(list->count, sizeof *order);

	for (int pass = 0; pass < CRITERIA; pass++) {
		for (int i = 0; i < list->count; i++) {
			int item = pass ? order[i].item : i;
			const struct solution *s = &list->at[item];
			const int64_t key[CRITERIA] = {s->routes, s->cost, s->shortfall.imbalance,
			                               s->shortfall.stops, s->shortfall.priority};

			order[i] = (struct keyed){key[pass], item};
		}
		sort_keyed(order, list->count);
	}
	return sorted_items(order, list->count);
}

void solutions_free(solution_vec *list)
{
	for (int i = 0; i < list->count; i++)
		free(list->at[i].stop);
	free(list->at);
	*list = (solution_vec){0};
}
