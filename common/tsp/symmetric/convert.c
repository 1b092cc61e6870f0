/* Converts between transformed tours and solutions of the real instance. */
#include "rules/check.h"
#include "tsp/symmetric/transformation.h"

struct solution transformed_tour(const struct transformation *t, const struct solution *s)
{
	int *tour = filled(t->in.n, 0), count = 0;

	for (int i = -is_path(t->real); i < s->length; i++) {
		int stop = i < 0 ? 0 : t->stop_of[s->stop[i]];

		if (stop >= 0)
			tour[count++] = stop;
		if (stop >= 0 && t->twinned)
			tour[count++] = t->stops + stop;
	}
	assert(count == t->in.n);
	return solution_of(&t->in, tour, count);
}

/* Offers the nodes in this order or the reverse.  A tour is turned to start at node 0. */
static void offer(const struct instance *in, const int *order, bool back, struct solution *best)
{
	int n = in->n, start = is_path(in) ? 0 : position_in(order, n, 0) + back;
	int *stop = rotated(order, n, start);
	struct fault unused;

	if (back)
		reverse_ints(stop, n);

	struct solution s = solution_of(in, stop, n);

	if (solution_check(in, &s, &unused))
		keep_better(best, s);
	else
		free(stop);
}

/* Appends the stop's node, and the inside of its fixed path if the tour takes that next. */
static void append_stop(const struct transformation *t, int stop, int next, int_vec *order)
{
	int v = t->node[stop];

	if (v >= 0)
		PUSH(*order, v);
	if (!t->twinned || t->shortcut[stop].to != next)
		return;
	for (int from = -1, to; (to = other_of(t->real->fixed[v], from)) != t->node[next];
	     from = v, v = to)
		PUSH(*order, to);
}

struct solution real_solution(const struct transformation *t, const int *tour)
{
	int n = t->in.n, zero = position_in(tour, n, 0);
	int_vec order = {0};
	struct solution best = {0};
	int after = tour[(zero + 1) % n], before = tour[(zero + n - 1) % n];
	bool forward = t->twinned ? after == t->stops : after < before;
	int step = (forward ? 1 : n - 1) * (1 + t->twinned) % n;

	for (int i = 0, at = zero; i < t->stops; i++, at = (at + step) % n) {
		assert(tour[at] < t->stops);
		append_stop(t, tour[at], tour[(at + step) % n], &order);
	}
	if (order.count == t->real->n) /* else the tour has missed a shortcut */
		for (int back = 0; back <= (is_directed(t->real) && !t->twinned); back++)
			offer(t->real, order.at, back, &best);
	free(order.at);
	return best;
}

/* Lists the fixed path that ends at v, or the fixed cycle through it, and returns its length. */
static int trace_fixed(const struct instance *in, int v, int *order)
{
	int count = 0;

	for (int from = in->fixed ? in->fixed[v].to[1] : -1; v >= 0 && count < in->n; count++) {
		order[count] = v;
		v = in->fixed ? other_of(in->fixed[v], from) : -1;
		from = order[count];
	}
	return count;
}

/* Whether the fixed edges run through an end of the path, or from one end to the other. */
static bool ends_are_tied(const struct instance *in, int *spare)
{
	if (!is_path(in))
		return false;
	if (in->fixed && ((in->first >= 0 && in->fixed[in->first].to[1] >= 0) ||
	                  (in->last >= 0 && in->fixed[in->last].to[1] >= 0)))
		return true;
	return in->first >= 0 && spare[trace_fixed(in, in->first, spare) - 1] == in->last;
}

bool is_foregone(const struct instance *in, solution_vec *made)
{
	int *order = filled(in->n, 0), end = 0;

	while (in->fixed && end < in->n - 1 && in->fixed[end].to[1] >= 0)
		end++;

	bool one_order = in->n <= 2 || trace_fixed(in, end, order) == in->n;
	struct solution only = {0};

	if (in->n == 2)
		order[1] = 1;
	for (int back = 0; back < 2 && one_order; back++)
		offer(in, order, back, &only);
	if (only.stop)
		PUSH(*made, only);

	bool foregone = one_order || ends_are_tied(in, order);

	free(order);
	return foregone;
}
