/* Every kind of k-opt move against a plain adjacency matrix. */
#include "tsp/lkh/tour.h"

#include "../support.h"
#include "base/sets.h"

enum { MOST = 24 };

struct plain {
	int n, edges[MOST][MOST];
};

static void add_edge(struct plain *p, int a, int b, int change)
{
	p->edges[a][b] += change;
	p->edges[b][a] += change;
}

static struct plain plain_of(const struct tour *t)
{
	struct plain p = {.n = t->n};

	for (int i = 0; i < t->n; i++)
		add_edge(&p, t->visit[i].node, t->visit[(i + 1) % t->n].node, 1);
	return p;
}

/* Makes the move edge by edge, and returns the number of cycles. */
static int exchange(struct plain *p, const struct move *m)
{
	int *leader = filled(p->n, -1), cycles = p->n;

	for (int i = 0; i < m->k; i++) {
		int next = i + 1 == m->split ? 0 : i + 1 == m->k ? m->split : i + 1;

		add_edge(p, m->t[2 * i], m->t[2 * i + 1], -1);
		add_edge(p, m->t[2 * i + 1], m->t[2 * next], 1);
	}
	for (int a = 0; a < p->n; a++)
		for (int b = 0; b < a; b++)
			cycles -= p->edges[a][b] && unite(leader, a, b);
	free(leader);
	return cycles;
}

static bool is_consistent(const struct tour *t, const struct plain *expected)
{
	struct plain actual = plain_of(t);

	for (int i = 0; i < t->n; i++)
		if (t->position[t->visit[i].node] != i ||
		    t->visit[i].weight != edge_weight(t->problem, t->visit[i].node,
		                                      t->visit[(i + 1) % t->n].node))
			return false;
	return !memcmp(&actual, expected, sizeof actual);
}

static struct move random_move(struct random *random, const struct tour *t)
{
	struct move m = {.k = 2 + random_below(random, MIN(MOST_K, t->n) - 1)};

	m.split = m.k >= 4 && random_below(random, 2) ? 2 + random_below(random, m.k - 3) : m.k;
	for (int i = 0; i < m.k; i++)
		do
			set_removal(t, &m, i, random_below(random, t->n), random_bits(random) & 1);
		while (removes_twice(&m, i));
	return m;
}

static const char *moves_match(struct random *random)
{
	const char *failure = NULL;
	int64_t penalty[MOST];
	struct problem p = {
	        .in = random_instance(random, 4 + random_below(random, MOST - 4), false)};
	struct solution start = random_solution(random, &p.in);
	struct tour t = tour_new(&p);

	free(p.in.fixed);
	p.in.fixed = NULL;
	p.precision = 3;
	p.penalty = penalty;
	for (int v = 0; v < t.n; v++)
		penalty[v] = random_below(random, 50);
	tour_load(&t, start.stop);
	for (int i = 0; i < 100 && !failure; i++) {
		struct move m = random_move(random, &t);
		struct plain before = plain_of(&t), after = before;
		int cycles = exchange(&after, &m);

		EXPECT(is_feasible(&m) == (cycles == 1));
		EXPECT(move_segments(&m).cycles == cycles);
		if (cycles > 1)
			continue;
		tour_apply(&t, &m);
		EXPECT(is_consistent(&t, &after));
		if (m.split == m.k && random_below(random, 2)) {
			tour_undo(&t, &m);
			EXPECT(is_consistent(&t, &before));
		}
	}
	tour_free(&t);
	free(start.stop);
	instance_free(&p.in);
	return failure;
}

int main(void)
{
	run_test("tour: k-opt moves match a plain matrix", moves_match, 400);
	return 0;
}
