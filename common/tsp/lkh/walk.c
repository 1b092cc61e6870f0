#include "tsp/lkh/descent.h"

#include "base/sets.h"

enum {
	REVERSALS_APART = 3,    /* a reversal is tried at one stop in so many */
	LONGEST_REVERSAL = 100, /* in nodes; the longer it is, the less likely that it pays */
};

struct walker {
	const struct descent *descent;
	const struct pair *fixed;
	bool *taken, *barred;
	struct random *random;
};

static bool may_enter(const struct walker *w, int v)
{
	return !w->taken[v] && !w->barred[v];
}

/* A path of fixed edges is entered at an end, and a pair of twins at its entry. */
static bool *barred_nodes(const struct problem *p, const int *along)
{
	int n = p->in.n;
	bool *barred = allocate(n, sizeof *barred);

	for (int i = 0; i < n && p->in.fixed; i++) {
		struct pair fixed = p->in.fixed[along[i]];

		barred[along[i]] = p->transform->twinned ? in_pair(fixed, along[(i ? i : n) - 1])
		                                         : fixed.to[1] >= 0;
	}
	return barred;
}

static int choose_next(const struct walker *w, int v)
{
	const struct descent *d = w->descent;
	int option[2][MOST_CANDIDATES + EXTRA_CANDIDATES], count[2] = {0, 0};

	for (int side = 0; side < 2 && w->fixed && w->fixed[v].to[side] >= 0; side++)
		if (!w->taken[w->fixed[v].to[side]])
			return w->fixed[v].to[side];
	for (const struct candidate_edge *c = candidates_of(d, v); c->to >= 0; c++) {
		int preferred = c->in_tree && (d->best ? in_pair(d->best[v], c->to) : !d->quick);

		if (may_enter(w, c->to))
			option[preferred][count[preferred]++] = c->to;
	}

	int kind = count[1] > 0;

	return count[kind] ? option[kind][random_below(w->random, count[kind])] : -1;
}

int *random_walk(const struct descent *d, const int *along, struct random *random)
{
	int n = d->tour.n, *stop = filled(n, 0), *position = filled(n, 0), left = 0;
	int *skip = filled(n, -1); /* as sets: the next position that may be entered */
	struct walker w = {.descent = d,
	                   .fixed = d->tour.problem->in.fixed,
	                   .taken = allocate(n, sizeof(bool)),
	                   .barred = barred_nodes(d->tour.problem, along),
	                   .random = random};

	for (int i = 0; i < n; i++) {
		position[along[i]] = i;
		left += may_enter(&w, along[i]);
	}
	for (int i = 0; i < n && left; i++)
		if (!may_enter(&w, along[i]))
			unite(skip, (i + 1) % n, i);
	for (int i = 0, at = random_below(random, n); i < n; i++) {
		int v = i ? choose_next(&w, stop[i - 1]) : -1;

		stop[i] = v = v >= 0 ? v : along[set_of(skip, at)];
		assert(!w.taken[v]);
		w.taken[v] = true;
		at = position[v];
		unite(skip, at + 1 < n ? at + 1 : 0, at);
	}
	free(position);
	free(skip);
	free(w.taken);
	free(w.barred);
	return stop;
}

/* Reverses the order of the fixed paths from `low` to `high`, but none of them in itself. */
static void turn_round(const struct instance *in, int *stop, int low, int high)
{
	reverse_ints(stop + low, high - low + 1);
	for (int i = low; i <= high; i++)
		if (i == high || !is_fixed(in, stop[i], stop[i + 1])) {
			reverse_ints(stop + low, i - low + 1);
			low = i + 1;
		}
}

struct solution reversed_tour(const struct instance *in, const struct solution *tour)
{
	int n = in->n, shift = 1;

	while (shift < n && is_fixed(in, tour->stop[shift - 1], tour->stop[shift]))
		shift++;

	int *stop = rotated(tour->stop, n, shift);

	turn_round(in, stop, 0, n - 1);
	return solution_of(in, stop, n);
}

int *random_reversals(const struct descent *d, const int *along, struct random *random)
{
	const struct instance *in = &d->tour.problem->in;
	int n = in->n, *stop = rotated(along, n, random_below(random, n)), *position = filled(n, 0);

	for (int i = 0; i < n; i++)
		position[stop[i]] = i;
	for (int i = 0; i < n - 1; i++) {
		const struct candidate_edge *row = candidates_of(d, stop[i]);
		int count = 0;

		while (row[count].to >= 0)
			count++;
		if (!count || is_fixed(in, stop[i], stop[i + 1]) ||
		    random_below(random, REVERSALS_APART))
			continue;

		int last = position[row[random_below(random, count)].to];

		while (last < n - 1 && is_fixed(in, stop[last], stop[last + 1]))
			last++;
		if (last > i && last < MIN(n - 1, i + LONGEST_REVERSAL)) {
			turn_round(in, stop, i + 1, last);
			i = last + 1;
		}
	}
	free(position);
	return stop;
}
