/* What the tour bound does over all pairs, against plain loops: scans, 1-trees, pricing, cuts. */
#include "../support.h"
#include "bound/tours/relaxation.h"
#include "bound/tours/scan.h"

/* Clusters under any metric, as a tour or a path, with enough points for a deep k-d tree. */
static struct instance scattered(struct random *random)
{
	struct instance in = {.n = 20 + random_below(random, 120),
	                      .metric = (enum metric)random_below(random, EXPLICIT),
	                      .scale = 1,
	                      .open = random_below(random, 2),
	                      .first = -1,
	                      .last = -1,
	                      .depot = -1};
	double side = pow(2, random_below(random, 8) - 3);

	NEW(in.point, in.n);
	for (int v = 0; v < in.n; v++) {
		double corner = 20 * random_below(random, 3);

		in.point[v].x = corner + side * random_unit(random);
		in.point[v].y = -3 * corner + side * random_unit(random);
		in.point[v].z = axis_count(in.metric) == 3 ? side * random_unit(random) : 0;
	}
	return in;
}

static int64_t weight_of(const struct scan *s, int u, int v)
{
	return s->scale * link_cost(s->circuit, u, v) + s->penalty[u] + s->penalty[v];
}

/* By Prim's method. */
static int64_t plain_onetree(const struct scan *s)
{
	int n = s->circuit->n, *nearest = filled(n, 1), ends = 0;
	struct keyed special[2] = {0};
	int64_t value = 0;

	for (int taken = 2; taken < n; taken++) {
		int u = -1;

		for (int v = 2; v < n; v++)
			if (nearest[v] &&
			    (u < 0 || weight_of(s, v, nearest[v]) < weight_of(s, u, nearest[u])))
				u = v;
		value += weight_of(s, u, nearest[u]);
		nearest[u] = 0;
		for (int v = 2; v < n; v++)
			if (nearest[v] && weight_of(s, v, u) < weight_of(s, v, nearest[v]))
				nearest[v] = u;
	}
	for (int v = 0; v < n; v++) {
		value -= 2 * s->penalty[v];
		if (v)
			ends = keep_least(special, ends, 2, (struct keyed){weight_of(s, 0, v), v});
	}
	free(nearest);
	return value + special[0].key + special[1].key;
}

static void count_visit(struct link_query *q, int to, int64_t weight)
{
	(void)to;
	(void)weight;
	++*(int *)q->context;
}

static const char *pruning_misses_nothing(struct random *random)
{
	const char *failure = NULL;
	struct instance in = scattered(random);
	struct circuit c = circuit_new(&in);
	int64_t *penalty = allocate(c.n, sizeof *penalty);
	struct scan s = {.circuit = &c, .scale = 4, .penalty = penalty};
	struct budget budget = {.work = INT64_MAX, .threads = 1, .deadline = &no_limit};
	int range = 1 << random_below(random, 20);
	edge_vec links = {0};

	for (int v = 0; v < c.n; v++)
		penalty[v] = random_below(random, range) - range / 2;
	scan_prepare(&s);
	for (int u = 0; u < c.n; u++) {
		int count = 0;
		struct link_query q = {.from = u,
		                       .least = u + 1,
		                       .limit = weight_of(&s, u, random_below(random, c.n)) + 1,
		                       .visit = count_visit,
		                       .context = &count};

		scan_links(&s, &q);
		for (int v = u + 1; v < c.n; v++)
			count -= weight_of(&s, u, v) < q.limit;
		EXPECT(count == 0);
	}
	EXPECT(span_all_pairs(&links, &s, &budget) == plain_onetree(&s));
	free(links.at);
	free(penalty);
	scan_free(&s);
	circuit_free(&c);
	instance_free(&in);
	return failure;
}

/* From a core of one tour, so that the duals are far from feasible outside it. */
static struct tour_relaxation half_solved(const struct circuit *c, int rounds, int64_t *upper,
                                          struct budget *budget)
{
	edge_vec links = {0};

	for (int v = 0; v < c->n; v++) {
		PUSH(links, (struct edge){v, (v + 1) % c->n});
		*upper += link_cost(c, v, (v + 1) % c->n);
	}

	struct graph core = graph_of(c->n, &links);
	struct tour_relaxation r = tour_relaxation_new(c, &core, budget);

	for (; lp_solve(&r.lp, HUGE_VAL, budget) == LP_OPTIMAL && rounds; rounds--) {
		separate_cuts(&r, USUAL_EFFORT);
		price_links(&r, *upper + 1, 0);
	}
	graph_free(&core);
	return r;
}

static const char *pricing_misses_nothing(struct random *random)
{
	const char *failure = NULL;
	struct instance in = scattered(random);
	struct circuit c = circuit_new(&in);
	struct budget budget = {.work = INT64_MAX, .threads = 1, .deadline = &no_limit};
	int64_t upper = 0;
	struct tour_relaxation r = half_solved(&c, 2 + random_below(random, 12), &upper, &budget);
	struct graph complete = random_graph(random, c.n, 1);
	int64_t swept = price_links(&r, upper + 1, 0).bound;

	r.live = net_of(&c, &complete);
	EXPECT(swept == price_links(&r, upper + 1, 0).bound);
	graph_free(&complete);
	tour_relaxation_free(&r);
	circuit_free(&c);
	instance_free(&in);
	return failure;
}

/* Its first three members keep each part from being empty, and the handle from being all. */
static struct cut random_cut(struct random *random, int n)
{
	struct cut cut = {.dominoes = (int[]){0, 1, 3, 5}[random_below(random, 4)]};
	uint32_t all = (1U << cut.dominoes) - 1;

	for (int v = 0; v < n; v++) {
		uint32_t a = (uint32_t)random_bits(random) & all, b = (uint32_t)random_bits(random);
		struct cut_member m = {.vertex = v, .a = a, .b = b & all & ~a, .handle = b >> 31};

		if (v < 3)
			m = (struct cut_member){
			        .vertex = v, .a = v ? 0 : all, .b = v == 1 ? all : 0, .handle = !v};
		m.shift = (int16_t)random_below(random, 3);
		PUSH(cut.member, m);
	}
	return cut;
}

static const char *tours_obey_cuts(struct random *random)
{
	const char *failure = NULL;
	int n = 3 + random_below(random, 4), *order = filled(n, 0);
	struct cut cut = random_cut(random, n);
	struct cut_member *space = allocate(n, sizeof *space);
	struct net tour = {0};
	term_vec terms = {0};
	double sum = 0;

	for (int v = 0; v < n; v++)
		order[v] = v;
	shuffle(random, order, n);
	for (int i = 0; i < n; i++)
		PUSH(tour.link, (struct net_link){.u = order[i], .v = order[(i + 1) % n]});
	net_index(&tour, n);
	cut_terms(&terms, &cut, &tour, space);
	for (int i = 0; i < terms.count; i++)
		sum += terms.at[i].value;
	EXPECT(cut_low(&cut) <= sum && sum <= cut_high(&cut));
	free(terms.at);
	net_free(&tour);
	free(space);
	free(cut.member.at);
	free(order);
	return failure;
}

int main(void)
{
	run_test("pairs: pruned scans and 1-trees match plain ones", pruning_misses_nothing, 200);
	run_test("pairs: pricing by sweep matches that of a full list", pricing_misses_nothing, 80);
	run_test("pairs: every tour obeys every cut", tours_obey_cuts, 5000);
	return 0;
}
