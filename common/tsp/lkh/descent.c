#include "tsp/lkh/descent.h"

/* The moves in a chain.  Chains of 30 gave no better tours, and took three times as long. */
enum { USUAL_CHAIN = 5 };

/* With twins, reversing a subpath of the tour takes a long chain. */
enum { TWINNED_CHAIN = 50 };

/* For a chain that starts by removing a missing road, which is worth a long search. */
enum { LONGEST_CHAIN = 200 };

/* A move's search is exponential in k, so the clock is read by the branches that it takes. */
enum { BRANCHES_PER_CLOCK_CHECK = 4096 };

struct descent descent_new(const struct problem *p, int k, const struct deadline *deadline)
{
	int n = p->in.n;
	struct descent d = {
	        .tour = tour_new(p), .k = k, .row_length = p->row_length, .deadline = deadline};

	d.candidate = duplicate(p->candidate, (size_t)n * p->row_length, sizeof *d.candidate);
	NEW(d.queue, n);
	NEW(d.queued, n);
	NEW(d.chained, n);
	d.lightest = lightest_edges(p);
	return d;
}

void descent_free(struct descent *d)
{
	tour_free(&d->tour);
	free(d->candidate);
	free(d->best);
	free(d->queue);
	free(d->queued);
	free(d->chained);
	free(d->lightest);
}

static void learn_edge(struct descent *d, int v, int w)
{
	struct candidate_edge *row = candidates_of(d, v);
	int at = 0, last = d->row_length - 2;

	while (at < last && row[at].to >= 0 && row[at].to != w)
		at++;
	if (row[at].to != w)
		row[at] = (struct candidate_edge){.to = w,
		                                  .weight = edge_weight(d->tour.problem, v, w)};
	d->lightest[v] = MIN(d->lightest[v], row[at].weight);
	for (; at > 0 && d->best && in_pair(d->best[v], w); at--)
		SWAP(struct candidate_edge, row[at], row[at - 1]);
}

void descent_learn(struct descent *d, const struct solution *best)
{
	struct pair *next = solution_pairs(best, d->tour.n);

	for (int v = 0; v < d->tour.n; v++)
		for (int side = 0; side < 2; side++)
			if (!is_fixed(&d->tour.problem->in, v, next[v].to[side]))
				learn_edge(d, v, next[v].to[side]);
	free(d->best);
	d->best = next;
}

static void wake(struct descent *d, int v)
{
	if (d->queued[v])
		return;
	d->queued[v] = true;
	d->queue[(d->head + d->waiting++) % d->tour.n] = v;
}

static void wake_nodes(struct descent *d, const struct move *m)
{
	for (int i = 0; i < 2 * m->k; i++)
		wake(d, m->t[i]);
}

void descent_commit(struct descent *d, const struct move *m)
{
	tour_apply(&d->tour, m);
	wake_nodes(d, m);
}

bool must_stop(struct descent *d)
{
	if (++d->branches % BRANCHES_PER_CLOCK_CHECK == 0)
		d->late = time_is_up(d->deadline);
	return d->late;
}

static bool feasible_with(struct move *m, int k)
{
	m->k = m->split = k;
	return is_feasible(m);
}

/*
 * The move has removed k edges and added k - 1, for this gain.  Tries every way to go on under
 * the positive-gain rule, and returns true as soon as the move closes to a lighter tour.  The
 * tour may be in pieces on the way: only a move that is to be made is checked.
 */
static bool extend(struct descent *d, int k, int64_t gain)
{
	const struct tour *t = &d->tour;
	struct move *m = &d->move;
	int first = m->t[0], last = m->t[2 * k - 1], here = t->position[last];
	int after = t->visit[step_from(t, here, false)].node;
	int before = t->visit[step_from(t, here, true)].node;

	if (must_stop(d))
		return false;
	for (const struct candidate_edge *c = candidates_of(d, last); c->to >= 0; c++) {
		if (c->weight >= gain || c->to == after || c->to == before)
			continue;
		for (int back = 0; back < 2; back++) {
			set_removal(t, m, k, c->to, back);

			int end = m->t[2 * k + 1];
			int64_t open = gain - c->weight + t->visit[m->cut[k]].weight;

			if (open <= d->lightest[end] || removes_twice(m, k))
				continue;
			if (open > d->lightest[first] && end != first &&
			    open > edge_weight(t->problem, end, first) && feasible_with(m, k + 1))
				return true;
			if (k + 1 < MIN(d->k, MOST_K)) {
				if (extend(d, k + 1, open))
					return true;
			} else if (open > d->chosen_gain && end != first &&
			           (d->chained[end] != d->chain || d->chained[c->to] != d->chain) &&
			           feasible_with(m, k + 1)) {
				d->chosen = *m;
				d->chosen_gain = open;
			}
		}
	}
	return false;
}

static int chain_limit(const struct problem *p, int v, int w)
{
	if (edge_cost(&p->in, v, w) >= p->transform->dear)
		return LONGEST_CHAIN;
	return p->transform->twinned ? TWINNED_CHAIN : USUAL_CHAIN;
}

/* Makes the best move from v's edge, and goes on from its closing edge, until the sum gains. */
static bool try_chain(struct descent *d, int v, bool back)
{
	struct tour *t = &d->tour;
	struct move made[LONGEST_CHAIN];
	int length = 0, w = t->visit[step_from(t, t->position[v], back)].node;
	int longest = chain_limit(t->problem, v, w);

	if (++d->chain == INT32_MAX) {
		memset(d->chained, 0, t->n * sizeof *d->chained);
		d->chain = 1;
	}
	set_removal(t, &d->move, 0, v, back);
	for (int64_t gain = t->visit[d->move.cut[0]].weight;; gain = d->chosen_gain) {
		d->chosen_gain = d->quick || length == longest ? INT64_MAX : INT64_MIN;
		if (extend(d, 1, gain)) {
			descent_commit(d, &d->move);
			while (length)
				wake_nodes(d, &made[--length]);
			return true;
		}
		if (d->chosen_gain == INT64_MIN || d->chosen_gain == INT64_MAX)
			break;

		const struct move *m = &d->chosen;
		int end = m->t[2 * m->k - 1];

		tour_apply(t, m);
		made[length++] = *m;
		for (int i = 0; i < 2 * m->k; i++)
			d->chained[m->t[i]] = d->chain;
		set_removal(t, &d->move, 0, v,
		            step_from(t, t->position[v], true) == t->position[end]);
	}
	while (length)
		tour_undo(t, &made[--length]);
	return false;
}

static bool may_start(const struct descent *d, int v, bool back)
{
	const struct tour *t = &d->tour;
	int w = t->visit[step_from(t, t->position[v], back)].node;

	return !(d->best && in_pair(d->best[v], w)) && !is_fixed(&t->problem->in, v, w);
}

static void drain_queue(struct descent *d)
{
	while (d->waiting && !d->late) {
		int v = d->queue[d->head];

		d->head = step_from(&d->tour, d->head, false);
		d->waiting--;
		d->queued[v] = false;
		for (int back = 0; back < 2; back++)
			if (may_start(d, v, back) && try_chain(d, v, back))
				break;
	}
}

struct solution descend(struct descent *d, const int *stop, struct random *random)
{
	int n = d->tour.n;

	tour_load(&d->tour, stop);
	d->head = d->waiting = 0;
	for (int v = 0; v < n; v++) {
		d->queued[v] = false;
		if (may_start(d, v, false) || may_start(d, v, true))
			wake(d, v);
	}
	shuffle(random, d->queue, d->waiting);
	drain_queue(d);
	for (int v = 0; v < n && !d->quick && !d->late; v++)
		for (int back = 0; back < 2; back++)
			if (may_start(d, v, back) && try_bridge(d, v, back))
				drain_queue(d);
	return tour_solution(&d->tour);
}
