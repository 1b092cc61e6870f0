/*
 * Routes by the tree DP alone, on the given decomposition.  Its potentials know nothing of
 * capacity, so where plain passes do not soon finish, column generation says which paths are worth
 * a state.
 */
#include "base/tuning.h"
#include "bound/routes/certify.h"
#include "merge/recombine/searcher.h"
#include "merge/treedp/work.h"

enum {
	PLAIN_WORK = 3000000, /* most narrow graphs need less, and so no relaxation */
	PLAIN_SHARE = 16,     /* or one part in so many of a small budget */
	NEAR_SHARE = 4,       /* likewise for the passes near the inputs */
	MOST_NEAR_PATHS = 1 << 21,
	FIRST_LISTED = 128,
	MOST_LISTED = 1 << 20,
	BEAM_PER_ROUTE = 4096, /* a short list leaves so few states that this beam prunes none */
	FRAGMENTS_SHARE = 4,   /* they may take one part in so many of the memory */
};

/* The tree DP on the edges of these routes, and with only their paths. */
static struct whole *whole_of_routes(struct merge_search *s, const struct column_pool *routes)
{
	const struct instance *in = s->parts.in;
	edge_vec edges = {0};
	int_vec nodes = {0};
	int64_t paths = 0;

	for (const struct column *c = routes->column.at; c != END(routes->column); c++) {
		nodes.count = 0;
		add_route_edges(&edges, in, column_route(routes, c, &nodes));
		paths += fragments_in(c->size);
	}
	free(nodes.at);
	for (int v = 0; v < in->n && in->fixed; v++)
		for (int side = 0; side < 2 && in->fixed[v].to[side] >= 0; side++)
			if (graph_has_leg(s->parts.graph, v, in->fixed[v].to[side]))
				PUSH(edges, (struct edge){v, in->fixed[v].to[side]});
	if (s->best.stop)
		add_solution_edges(&edges, in, &s->best);

	struct graph g = graph_of(in->n, &edges);
	struct whole *w = whole_new(in, &g, s->turn, &s->best, s->budget.deadline);

	whole_restrict(w, &s->best, paths, false, s->budget.bytes / FRAGMENTS_SHARE);
	graph_free(&g);
	return w;
}

/* Returns a cost that no better solution made of the listed routes is below. */
static int64_t pass_on_listed(struct merge_search *s, const struct column_pool *routes,
                              int64_t beam)
{
	struct whole *w = whole_of_routes(s, routes);
	const struct column *c = routes->column.at;
	int_vec nodes = {0};
	int64_t bound = 0;

	for (; c != END(routes->column) && !is_spent(&s->budget); c++) {
		nodes.count = 0;
		whole_allow(w, column_route(routes, c, &nodes).stop, c->size);
		s->budget.work -= fragments_in(c->size) / FRAGMENTS_PER_UNIT;
	}
	if (c == END(routes->column))
		bound = whole_pass(w, beam, &s->best, &s->budget);
	whole_free(w);
	free(nodes.at);
	return bound;
}

/* Short lists find good solutions, which leave a smaller gap and so fewer routes to list. */
static void search_listed(struct merge_search *s)
{
	struct relaxation *r = relaxation_new(s->universe, s->parts.graph, &s->best);

	for (bool pays = true; pays && goes_on(s);) {
		pays = relaxation_improve(r, &s->best, &s->budget);
		credit(s, BY_BOUND, r->bound);
	}
	for (int most = FIRST_LISTED; most <= MOST_LISTED && goes_on(s); most *= 2) {
		relaxation_list(r, most, &s->best, &s->budget);

		int64_t bound = pass_on_listed(s, &r->routes,
		                               MIN((int64_t)BEAM_PER_ROUTE * most, MOST_BEAM));

		credit(s, BY_TREE, r->listed_all ? bound : MIN(bound, r->unlisted));
	}
	relaxation_free(r);
}

static void allow_routes(struct merge_search *s, const struct solution *plan)
{
	for (struct route_walk r = {0}; next_route(s->parts.in, plan, &r);) {
		whole_allow(s->near, r.route.stop, r.route.count);
		s->budget.work -= fragments_in(r.route.count) / FRAGMENTS_PER_UNIT;
	}
}

static int64_t count_paths(const struct merge_search *s)
{
	int64_t paths = 0;

	for (struct route_walk r = {0}; next_route(s->parts.in, &s->best, &r);)
		paths += fragments_in(r.route.count);
	return paths;
}

bool can_pass_near(const struct merge_search *s)
{
	return s->whole && whole_can_pass(s->whole) && s->parts.pool->count > 1 &&
	       s->parts.in->fleet != 1 && tuned("near_paths") && count_paths(s) <= MOST_NEAR_PATHS;
}

bool pass_near(struct merge_search *s, int64_t beam)
{
	const solution_vec *pool = s->parts.pool;

	if (!s->near) {
		s->near = whole_new(s->parts.in, s->parts.graph, s->turn, &s->best,
		                    s->budget.deadline);
		whole_restrict(s->near, &s->best, count_paths(s), true,
		               s->budget.bytes / FRAGMENTS_SHARE);
		s->budget.bytes -= (s->near->dp.allowed.mask + 1) / 8;
		for (int i = 0; i < pool->count && !is_spent(&s->budget); i++)
			allow_routes(s, &pool->at[i]);
	}
	allow_routes(s, &s->best); /* another method may have changed it */

	bool exact = whole_pass(s->near, beam, &s->best, &s->budget) >= s->best.cost;

	credit(s, BY_TREE, 0);
	return !exact && whole_can_pass(s->near) && beam < MOST_BEAM;
}

/* Plain passes, until this much work is left.  Returns the next beam. */
static int64_t pass_until(struct merge_search *s, int64_t beam, int64_t work)
{
	for (; beam <= MOST_BEAM && s->budget.work > work && whole_can_pass(s->whole) && goes_on(s);
	     beam *= BEAM_GROWTH)
		pass(s, s->whole, beam);
	return beam;
}

void search_tree_routes(struct merge_search *s)
{
	int64_t kept = s->budget.work - work_in_sight(s) / NEAR_SHARE;

	for (int64_t beam = FIRST_BEAM;
	     can_pass_near(s) && s->budget.work > kept && goes_on(s) && pass_near(s, beam);)
		beam *= BEAM_GROWTH;

	int64_t beam = pass_until(s, FIRST_BEAM,
	                          s->budget.work - MIN(PLAIN_WORK, work_in_sight(s) / PLAIN_SHARE));

	credit(s, BY_BOUND, quick_bound(s->universe, s->parts.graph, s->budget.deadline));
	if (can_relax(s->universe, s->parts.graph, &s->budget) && goes_on(s))
		search_listed(s);
	pass_until(s, beam, 0);
}
