#include "tsp/lkh/run.h"

#include "merge/recombine/pieces.h"
#include "tsp/lkh/descent.h"

enum {
	BEAM = 64,           /* for the tree DP on two tours, where it is nearly always exact */
	WINDOW_NODES = 2000, /* fits the cache; larger windows gained no more for their time */
	SWEEP_TRIALS = 4,    /* the most on a window in one visit, so that all get their turn */
	PATIENCE = 20,       /* trials per node without a gain, after which a run ends */
};

/* The part of a window, from its centre, that counts as done in a sweep. */
#define INNER_SHARE 0.75

/*
 * A trial is better than the best tour in some parts and worse in others, so the tree DP merges
 * the two.  Returns whether the best tour has changed.
 */
static bool absorb(const struct problem *p, struct solution *best, struct solution trial,
                   const struct deadline *deadline)
{
	struct budget budget = {
	        .work = INT64_MAX / 2, .bytes = SIZE_MAX / 2, .threads = 1, .deadline = deadline};
	struct solution pair[] = {trial.cost <= best->cost ? trial : *best,
	                          trial.cost <= best->cost ? *best : trial};
	struct solution merged = recombine(&p->in, pair, 2, BEAM, &budget);
	bool moved = merged.cost < best->cost || trial.cost == best->cost;

	if (moved)
		SWAP(struct solution, *best, merged);
	free(merged.stop);
	free(trial.stop);
	return moved;
}

static int *trial_start(const struct descent *d, const int *best, int trial, struct random *random)
{
	if (d->tour.problem->transform->twinned && trial % 2)
		return random_reversals(d, best, random);
	return random_walk(d, best, random);
}

/* Without a warm start, the first trial begins at a random walk, or with `polish` at the start. */
static struct solution run_whole(const struct problem *p, struct run *run, bool polish)
{
	struct descent d = descent_new(p, run->k, run->deadline);
	struct solution best = solution_copy(&p->start);
	int64_t idle = 0;

	if (run->warm)
		descent_learn(&d, &best);
	for (int i = 0; i < run->trials && best.cost > p->bound && !time_is_up(run->deadline) &&
	                idle++ < (int64_t)PATIENCE * p->in.n;
	     i++) {
		int *walk = polish && !i ? NULL : trial_start(&d, best.stop, i, &run->random);
		struct solution trial = descend(&d, walk ? walk : best.stop, &run->random);
		int64_t before = best.cost;

		if (!d.best) { /* a run that kept the start would be like all others */
			free(best.stop);
			best = trial;
			descent_learn(&d, &best);
		} else if (absorb(p, &best, trial, run->deadline)) {
			descent_learn(&d, &best);
		}
		idle = best.cost < before ? 0 : idle;
		report_cost(p, run->deadline, best.cost);
		free(walk);
	}
	if (p->start.cost < best.cost)
		absorb(p, &best, solution_copy(&p->start), run->deadline);
	descent_free(&d);
	return best;
}

/* A tour too large for an array, which is improved a window at a time. */
struct large_tour {
	const struct problem *problem;
	struct pair *next;
	int *position, *mark, *index, *ball;
	int *done; /* the last sweep that had each node well inside a window */
	int stamp;
	int64_t cost;
};

/*
 * The window is the nodes nearest to the seed, and their neighbours in the tour: without those, no
 * long edge could be removed.
 */
static void improve_window(struct large_tour *a, int seed, int sweep, struct run *run)
{
	const struct problem *p = a->problem;
	int ball = graph_ball(&p->graph, seed, WINDOW_NODES, a->mark, ++a->stamp, a->ball);
	int count = ball;

	for (int i = 0; i < ball; i++) {
		if (i < INNER_SHARE * ball)
			a->done[a->ball[i]] = sweep;
		for (int side = 0; side < 2; side++) {
			int v = a->next[a->ball[i]].to[side];

			if (a->mark[v] != a->stamp)
				a->mark[a->ball[count++] = v] = a->stamp;
		}
	}

	struct window w = window_new(a->ball, count, a->position, p->in.n);
	struct problem part = problem_window(p, &w, a->index);
	struct solution tour = run_whole(&part, run, !run->warm);

	if (tour.cost < part.start.cost) {
		struct pair *inside = solution_pairs(&tour, count);

		window_apply(&w, inside, a->position, p->in.n, a->next);
		trace_positions(a->next, p->in.n, a->position);
		a->cost -= part.start.cost - tour.cost;
		free(inside);
	}
	free(tour.stop);
	problem_free(&part);
	window_free(&w);
}

static struct solution run_windows(const struct problem *p, struct run *run)
{
	int n = p->in.n, *seed = duplicate(p->start.stop, n, sizeof *seed);
	struct large_tour a = {.problem = p,
	                       .next = solution_pairs(&p->start, n),
	                       .position = filled(n, 0),
	                       .mark = filled(n, 0),
	                       .index = filled(n, -1),
	                       .ball = filled(3 * WINDOW_NODES, 0),
	                       .done = filled(n, 0),
	                       .cost = p->start.cost};
	struct deadline silent = *run->deadline;
	struct run part = {.trials = 1,
	                   .k = run->k,
	                   .warm = run->warm,
	                   .random = run->random,
	                   .deadline = &silent};

	silent.progress = NULL;
	trace_positions(a.next, n, a.position);
	for (int sweep = 1, left = run->trials; left > 0 && !time_is_up(&silent); sweep++) {
		shuffle(&part.random, seed, n);
		for (int i = 0; i < n; i++)
			if (a.done[seed[i]] != sweep && !time_is_up(&silent)) {
				improve_window(&a, seed[i], sweep, &part);
				report_cost(p, run->deadline, a.cost);
			}
		left -= 2 * part.trials; /* a sweep's windows cover the tour about twice */
		part.trials = MIN(MIN(sweep, SWEEP_TRIALS), (left + 1) / 2);
		part.warm = true;
	}

	struct solution best = solution_from_pairs(&p->in, a.next);

	free(a.next);
	free(a.position);
	free(a.mark);
	free(a.index);
	free(a.ball);
	free(a.done);
	free(seed);
	return best;
}

struct solution run_trials(const struct problem *p, struct run *run)
{
	if (!p->candidate || time_is_up(run->deadline))
		return solution_copy(&p->start);
	return p->in.n > WHOLE_TOUR_NODES ? run_windows(p, run) : run_whole(p, run, false);
}
