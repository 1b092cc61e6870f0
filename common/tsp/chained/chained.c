#include "tsp/chained/chained.h"

/* The first temperature for accepting a worse tour, in typical edges.  It falls to 0. */
#define FIRST_TEMPERATURE 0.15

/* A kick takes the four edges of a double bridge, near each other but not along the tour. */
enum { BRIDGE = 4 };

enum {
	TRIES = 12,      /* to find the edges, as some are fixed or found twice */
	WALK_STEPS = 40, /* steps of the random walk to each; a shorter kick is undone */
	STRIDE = 16,     /* successive kicks are so many nodes apart, for the cache */
	SAMPLED = 4,     /* nodes in a stride, of which the one with the worst edge is kicked */

	/*
	 * On clustered nodes much of what a tour loses lies in a few long edges.  So one kick in
	 * BOLD takes the worst edge of BOLD_STRIDES strides, and the longest near that.
	 */
	BOLD = 3,
	BOLD_STRIDES = 32,
};

struct chained_run {
	const struct problem *problem;
	struct two_level_list tour;
	int64_t *lightest;
	struct random *random;
	const struct deadline *deadline;

	struct pair *kept; /* the tour before the kick; no move starts by removing an edge of it */
	int64_t gain;      /* in weight, since then */
	int_vec touched, waiting;
	struct mark {
		bool touched, waiting;
	} * mark;
};

static void wake(struct chained_run *c, int v)
{
	if (!c->mark[v].touched)
		PUSH(c->touched, v);
	if (!c->mark[v].waiting)
		PUSH(c->waiting, v);
	c->mark[v] = (struct mark){.touched = true, .waiting = true};
}

static void apply(struct chained_run *c, const struct sequence *move)
{
	int ends = 2 * move->edges;

	for (int i = 0; i < ends; i += 2)
		two_level_cut(&c->tour, move->t[i], move->t[i + 1]);
	for (int i = 1; i < ends; i += 2)
		two_level_join(&c->tour, move->t[i], move->t[(i + 1) % ends]);
	two_level_mend(&c->tour);
	for (int i = 0; i < ends; i++)
		wake(c, move->t[i]);
	c->gain += move->gain;
}

/* Local search with don't-look bits: a move wakes the nodes whose edges it changed. */
static void descend(struct chained_run *c)
{
	struct sequence move;

	for (int i = 0; i < c->waiting.count && (i % 64 < 63 || !time_is_up(c->deadline)); i++) {
		int v = c->waiting.at[i];

		c->mark[v].waiting = false;
		for (int side = 0; side < 2; side++)
			if (!in_pair(c->kept[v], c->tour.spot[v].link.to[side]) &&
			    find_sequence(&c->tour, c->lightest, v, side, &move)) {
				apply(c, &move);
				break;
			}
	}
	c->waiting.count = 0;
}

/* Restores the kept tour in one move, however many led away from it. */
static void go_back(struct chained_run *c)
{
	const struct spot *spot = c->tour.spot;

	for (const int *v = c->touched.at; v != END(c->touched); v++)
		for (int side = 0; side < 2; side++)
			if (spot[*v].link.to[side] > *v &&
			    !in_pair(c->kept[*v], spot[*v].link.to[side]))
				two_level_cut(&c->tour, *v, spot[*v].link.to[side]);
	for (const int *v = c->touched.at; v != END(c->touched); v++)
		for (int side = 0; side < 2; side++)
			if (c->kept[*v].to[side] > *v &&
			    !in_pair(spot[*v].link, c->kept[*v].to[side]))
				two_level_join(&c->tour, *v, c->kept[*v].to[side]);
	two_level_mend(&c->tour);
	c->gain = 0;
}

/* Accepts the tour unless it is heavier by more than this, and returns its gain in cost. */
static int64_t settle(struct chained_run *c, double tolerance)
{
	if ((double)-c->gain > tolerance)
		go_back(c);
	for (const int *v = c->touched.at; v != END(c->touched); v++) {
		c->kept[*v] = c->tour.spot[*v].link;
		c->mark[*v] = (struct mark){0};
	}

	int64_t gain = c->gain / c->problem->precision;

	c->gain = 0;
	c->touched.count = 0;
	return gain;
}

static int64_t weight_after(const struct two_level_list *l, int v)
{
	return l->spot[v].weight[rising_side(l, v)];
}

/* Of a sample from these strides, the node whose tour edge most exceeds its lightest edge. */
static int choose_first(const struct two_level_list *l, const int64_t *lightest, int64_t stride,
                        int strides, struct random *random)
{
	struct keyed worst = {.key = INT64_MIN};

	for (int i = 0; i < SAMPLED * strides; i++) {
		int v = (int)((stride * STRIDE + random_below(random, STRIDE * strides)) % l->n);
		int64_t excess = weight_after(l, v) - lightest[v];

		if (excess > worst.key)
			worst = (struct keyed){excess, v};
	}
	return worst.item;
}

/* The end of a random walk, or if `bold` the node with the heaviest edge in its second half. */
static int walk_from(const struct two_level_list *l, int start, bool bold, struct random *random)
{
	const struct graph *g = &l->problem->graph;
	int v = start, heaviest = -1;

	for (int i = 0; i < WALK_STEPS; i++) {
		v = g->to[g->first[v] + random_below(random, degree(g, v))];
		if (bold && 2 * i >= WALK_STEPS && v != start &&
		    (heaviest < 0 || weight_after(l, v) > weight_after(l, heaviest)))
			heaviest = v;
	}
	return heaviest < 0 ? v : heaviest;
}

/*
 * Lists the edges for the kick of this number in tour order, each by its earlier node.  False if it
 * finds too few that are not fixed.
 */
static bool choose_bridge(const struct two_level_list *l, const int64_t *lightest, int64_t number,
                          struct random *random, struct keyed *edge)
{
	bool bold = number % BOLD == 0;
	int first = choose_first(l, lightest, number, bold ? BOLD_STRIDES : 1, random), count = 0;

	for (int tries = 0; tries < TRIES && count < BRIDGE; tries++) {
		int v = tries ? walk_from(l, first, bold && 2 * tries < TRIES, random) : first;
		bool fresh = true;

		if (weight_after(l, v) == UNBREAKABLE)
			v = l->spot[v].link.to[!rising_side(l, v)];
		for (int i = 0; i < count; i++)
			fresh &= edge[i].item != v;
		if (fresh && weight_after(l, v) != UNBREAKABLE)
			count = keep_least(edge, count, BRIDGE,
			                   (struct keyed){position_of(l, v), v});
	}
	return count == BRIDGE;
}

/* A double bridge reverses nothing, so it also suits twins. */
static void kick(struct chained_run *c, int64_t number)
{
	struct two_level_list *l = &c->tour;
	struct keyed edge[BRIDGE];
	int after[BRIDGE];

	if (!choose_bridge(l, c->lightest, number, c->random, edge))
		return;
	for (int i = 0; i < BRIDGE; i++) {
		int side = rising_side(l, edge[i].item);

		after[i] = l->spot[edge[i].item].link.to[side];
		c->gain += l->spot[edge[i].item].weight[side];
		two_level_cut(l, edge[i].item, after[i]);
	}
	for (int i = 0; i < BRIDGE; i++) {
		two_level_join(l, edge[i].item, after[i ^ 2]);
		c->gain -= edge_weight(c->problem, edge[i].item, after[i ^ 2]);
		wake(c, edge[i].item);
		wake(c, after[i]);
	}
	two_level_mend(l);
}

/* Returns the cost that it ends with. */
static int64_t keep_kicking(struct chained_run *c, int64_t cost, int64_t kicks)
{
	const struct problem *p = c->problem;
	double allowed = time_left(c->deadline);

	for (int64_t i = 0; i < kicks && cost > p->bound && !time_is_up(c->deadline); i++) {
		double left = fmin(1 - (double)i / (double)kicks,
		                   c->deadline->at ? time_left(c->deadline) / allowed : 1);

		kick(c, i);
		descend(c);

		int64_t gain = settle(c, -FIRST_TEMPERATURE * p->typical * left *
		                                 log(random_unit(c->random)));

		cost -= gain;
		if (gain > 0)
			report_cost(p, c->deadline, cost);
	}
	return cost;
}

struct solution chained_search(const struct problem *p, int64_t kicks, struct random *random,
                               const struct deadline *deadline)
{
	int n = p->in.n;
	struct chained_run c = {.problem = p,
	                        .tour = two_level_new(p, p->start.stop),
	                        .lightest = lightest_edges(p),
	                        .random = random,
	                        .deadline = deadline,
	                        .kept = empty_pairs(n),
	                        .mark = allocate(n, sizeof *c.mark)};

	for (int v = 0; v < n; v++)
		wake(&c, v);
	descend(&c);

	int64_t cost = keep_kicking(&c, p->start.cost - settle(&c, 0), kicks);
	struct solution tour = two_level_solution(&c.tour);

	assert(tour.cost == cost);
	(void)cost;
	two_level_free(&c.tour);
	free(c.lightest);
	free(c.kept);
	free(c.touched.at);
	free(c.waiting.at);
	free(c.mark);
	return tour;
}
