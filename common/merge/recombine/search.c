/*
 * Passes over the whole graph with a growing beam, until one prunes nothing that matters.  Between
 * them, parts of the graph are solved, which improves the best solution sooner at great widths.
 */
#include "merge/recombine/search.h"

#include "base/tuning.h"
#include "merge/recombine/searcher.h"
#include "rules/check.h"
#include "setpart/criteria.h"
#include "setpart/set_partitioning.h"
#include "setpart/unfold.h"

enum { DEFAULT_WORK = 10 * WORK_PER_SECOND };

/* The share of the memory left that tables may fill; the allocator loses the rest. */
#define USABLE 0.7

/* Below this many states per vertex, an exact pass is as quick as finding another order. */
#define LIGHT 1e4

/* A decomposition so much heavier than a plain greedy one is set aside at once. */
#define CLUMSY 100

/* Past this width the tree DP with loads gets nowhere, and set partitioning has all the budget. */
enum { MOST_LOADED_WIDTH = 20 };

unsigned search_supports(enum methods methods)
{
	return methods == TREE_ONLY      ? TREE_SUPPORTS
	       : methods == BOTH_METHODS ? TREE_SUPPORTS | PARTITION_SUPPORTS
	                                 : PARTITION_SUPPORTS;
}

static struct merge_outcome tiny_outcome(const struct instance *in, const struct graph *g)
{
	int *stop = filled(in->n, 0);
	struct fault fault;

	stop[in->n - 1] = in->n - 1;

	struct merge_outcome out = {.best = solution_of(in, stop, in->n),
	                            .proved = true,
	                            .found_by = BY_TREE,
	                            .proved_by = BY_TREE};

	if (!graph_holds(g, in, &out.best) || !solution_check(in, &out.best, &fault)) {
		free(stop);
		out.best.stop = NULL;
	}
	out.bound = out.best.cost;
	return out;
}

/* A fixed edge to the depot may be the way home of an open route, which needs no edge. */
static bool holds_fixed(const struct instance *in, const struct graph *g)
{
	for (int v = 0; v < in->n && in->fixed; v++)
		for (int side = 0; side < 2; side++)
			if (in->fixed[v].to[side] >= 0 &&
			    find_arc(g, v, in->fixed[v].to[side]) < 0 &&
			    !(in->open && in->fixed[v].to[side] == in->depot))
				return false;
	return true;
}

/* Bytes for each item, measured with some to spare. */
size_t search_overhead(const struct instance *in, const struct graph *g,
                       const struct decomposition *d, const solution_vec *pool)
{
	size_t n = in->n, bytes = (3 << 20) + 160 * n + 330 * (size_t)edge_count(g);

	bytes += (size_t)pool->count * n * (has_depot(in) ? 48 : 5);
	if (d)
		bytes += 24 * (size_t)d->first[d->bags];
	if (in->metric == EXPLICIT)
		bytes += 20 * triangle_index(in->n, 0);
	return bytes + (has_depot(in) ? 2000 * n : 0);
}

bool uses_decomposition(const struct instance *in, enum methods methods)
{
	return methods == TREE_ONLY || (methods == BOTH_METHODS &&
	                                !(has_depot(in) && instance_features(in) & ~TREE_SUPPORTS));
}

static bool tree_may_run(const struct merge_search *s, const struct decomposition *d)
{
	const struct instance *in = s->parts.in;

	return uses_decomposition(in, s->methods) &&
	       (s->methods == TREE_ONLY || !has_depot(in) ||
	        (tuned("route_tree_dp") && decomposition_width(d) <= MOST_LOADED_WIDTH));
}

void start_whole(struct merge_search *s, const struct graph *g)
{
	s->whole = whole_new(s->parts.in, g, s->turn, &s->best, s->budget.deadline);
	if (s->whole->dp.plan.weight > LIGHT * s->whole->reduced.net.n)
		reorder(s, CLUMSY);
	credit(s, BY_TREE, s->whole->dp.bound);
}

static void run_methods(struct merge_search *s, const struct decomposition *d)
{
	if (tree_may_run(s, d)) {
		s->turn = forget_turns(d);
		start_whole(s, s->parts.graph);
	}
	if (!has_depot(s->parts.in))
		search_tours(s);
	else if (s->methods == TREE_ONLY)
		search_tree_routes(s);
	else
		search_routes(s);
	assert(!s->best.stop || s->best.cost == s->credited);
	assert(is_settled(s) == (s->proved_by != BY_NOTHING));
	if (s->whole)
		whole_free(s->whole);
	if (s->near)
		whole_free(s->near);
	free(s->turn);
}

/* What the searches for a solution's criteria share, and what the last of them has to tell. */
struct searches {
	const struct instance *in;
	const struct graph *graph;
	const struct decomposition *decomposition;
	const solution_vec *pool;
	const struct search_options *opt;
	int64_t known; /* a bound on the cost */
	struct merge_outcome out;
};

/* The universe is NULL for a tour. */
static int64_t search_goal(void *context, const struct universe *universe, struct solution *best,
                           struct budget *budget)
{
	struct searches *all = context;
	struct merge_search s = {.methods = all->opt->methods,
	                         .universe = universe,
	                         .parts = {.in = all->in,
	                                   .graph = all->graph,
	                                   .pool = all->pool,
	                                   .random = random_for(all->opt->seed, 0)},
	                         .best = *best,
	                         .budget = *budget,
	                         .credited = INFINITE_COST};

	s.parts.best = &s.best;
	credit(&s, BY_INPUT, !universe || universe->goal == LEAST_COST ? all->known : 0);
	if (!is_settled(&s))
		run_methods(&s, all->decomposition);
	*best = s.best;
	budget->work = s.budget.work;
	all->out.found_by = MAX(all->out.found_by, s.found_by);
	all->out.proved_by = s.proved_by;
	all->out.set_aside = s.set_aside;
	return s.bound;
}

static void search_plain(struct searches *all, struct budget *budget)
{
	struct universe universe = has_depot(all->in) ? universe_of(all->in) : (struct universe){0};
	struct merge_outcome *out = &all->out;

	out->bound = search_goal(all, universe.in ? &universe : NULL, &out->best, budget);
	out->proved = out->proved_by != BY_NOTHING;
	universe_free(&universe);
}

static void search_fleet(struct searches *all, struct budget *budget)
{
	struct merge_outcome *out = &all->out;
	struct verdict known = {0};

	if (out->best.stop && !compare_shortfalls(all->opt->shortfall, out->best.shortfall))
		known = (struct verdict){true, all->opt->bound};
	all->known = known.bound;
	out->found_by = out->proved_by = BY_INPUT;
	known = solve_by_criteria(all->in, &out->best, known, search_goal, all, budget);
	out->bound = known.bound;
	out->proved = known.least_shortfall && (!out->best.stop || known.bound >= out->best.cost);
	out->proved_by = out->proved ? MAX(out->proved_by, BY_INPUT) : BY_NOTHING;
	if (known.least_shortfall)
		out->shortfall = out->best.shortfall;
}

/* If the tasks cannot be unfolded, the best input stands. */
static struct merge_outcome search_unfolded(const struct instance *in, const struct graph *g,
                                            const solution_vec *pool,
                                            const struct search_options *opt)
{
	struct unfolding u = unfolding_new(in);
	struct merge_outcome out = {
	        .found_by = BY_INPUT, .shortfall = opt->shortfall, .bound = opt->bound};

	if (u.in.n) {
		struct graph unfolded = unfold_graph(&u, g);
		solution_vec own = {0};

		for (int i = 0; i < pool->count; i++)
			PUSH(own, unfold_solution(&u, &pool->at[i]));
		out = search_graph(&u.in, &unfolded, NULL, &own, opt);
		PUSH(own, out.best);
		out.best = out.best.stop ? fold_solution(&u, &out.best) : out.best;
		solutions_free(&own);
		graph_free(&unfolded);
	} else if (pool->count) {
		out.best = solution_copy(best_solution(pool));
	}
	unfolding_free(&u);
	return out;
}

struct merge_outcome search_graph(const struct instance *in, const struct graph *g,
                                  const struct decomposition *d, const solution_vec *pool,
                                  const struct search_options *opt)
{
	assert(!(instance_features(in) & ~search_supports(opt->methods)));
	if (in->tasks && !in->unfolded)
		return search_unfolded(in, g, pool, opt);
	if (is_plain(in) && is_tiny(in))
		return tiny_outcome(in, g);
	if (!holds_fixed(in, g))
		return (struct merge_outcome){.proved = true, .proved_by = BY_BOUND};

	int64_t work = opt->work ? opt->work : opt->deadline->at ? INT64_MAX / 2 : DEFAULT_WORK;
	struct budget budget = {.work = work,
	                        .bytes = (size_t)(USABLE * (double)opt->bytes),
	                        .threads = opt->threads,
	                        .deadline = opt->deadline};
	struct searches all = {in, g, d, pool, opt, opt->bound, {.proved = false}};

	if (pool->count)
		all.out.best = solution_copy(best_solution(pool));
	(is_plain(in) ? search_plain : search_fleet)(&all, &budget);
	if (all.out.best.stop)
		all.out.bound = MIN(all.out.bound, all.out.best.cost);
	all.out.work = work - budget.work;
	return all.out;
}
