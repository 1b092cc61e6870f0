#include "bound/tours/bound_tours.h"

#include "bound/tours/branch.h"

/* Without a limit: about ten seconds, and for large instances enough for the ascent. */
#define USUAL_WORK 4000000000
enum { USUAL_WORK_PER_VERTEX = 30000 };

/* A pivot's time grows with the size, and above this the LP seldom overtakes the ascent. */
enum { MOST_LP_VERTICES = 25000 };

/* The ascent's longest stage: it stops early where the LP will soon do better. */
enum { VERTICES_PER_ITERATION = 6, SHORT_STAGE = 100, LONG_STAGE = 1 << 16 };

/* The memory of an LP with its pool of cuts, and what the open leaves get by default. */
enum { BYTES_PER_VERTEX = 10000, USUAL_LEAF_BYTES = 400000000 };

/* This folder counts steps of inner loops.  So many make one unit of a budget's work. */
enum { STEPS_PER_UNIT = 20 };

static int64_t work_for(const struct circuit *c, const struct bound_options *opt)
{
	if (opt->work)
		return MIN(opt->work, INT64_MAX / 2 / STEPS_PER_UNIT) * STEPS_PER_UNIT;
	return opt->deadline->at ? INT64_MAX / 2
	                         : USUAL_WORK + (int64_t)USUAL_WORK_PER_VERTEX * c->n;
}

static size_t lp_bytes(const struct circuit *c)
{
	return (size_t)BYTES_PER_VERTEX * c->n;
}

static bool lp_fits(const struct circuit *c, const struct bound_options *opt)
{
	return c->n <= MOST_LP_VERTICES && (!opt->bytes || lp_bytes(c) < opt->bytes);
}

static int longest_stage(const struct circuit *c, const struct bound_options *opt)
{
	if (!lp_fits(c, opt))
		return LONG_STAGE;
	return c->sides > 1 ? SHORT_STAGE : MAX(SHORT_STAGE, c->n / VERTICES_PER_ITERATION);
}

static struct graph graph_left(const struct tour_relaxation *r, const struct solution *best,
                               int most)
{
	const struct circuit *c = r->circuit;
	edge_vec edges = {0};

	add_solution_edges(&edges, c->in, best);
	for (const struct net_link *l = r->live.link.at; l != END(r->live.link); l++)
		if (l->status != EXCLUDED)
			add_link_edge(&edges, c, l);

	struct graph g = graph_of(c->in->n, &edges);

	if (edge_count(&g) > most)
		graph_free(&g);
	return g;
}

static void solve_by_lp(const struct circuit *c, const struct ascent_plan *plan, edge_vec *links,
                        struct budget *budget, struct bound *result)
{
	if (plan->confines)
		add_graph_edges(links, plan->confines);

	struct graph core = graph_of(c->n, links);
	struct tour_relaxation r = tour_relaxation_new(c, &core, budget);

	graph_free(&core);
	budget->bytes = plan->opt->bytes ? plan->opt->bytes - lp_bytes(c) : USUAL_LEAF_BYTES;
	if (plan->confines)
		r.live = net_of(c, plan->confines);
	branch_and_cut(&r, plan->best->cost, plan->opt, result);
	if (is_listed(&r))
		result->graph = graph_left(&r, result->better.stop ? &result->better : plan->best,
		                           plan->opt->most_edges);
	tour_relaxation_free(&r);
}

/* With two cities there is one cycle. */
struct bound bound_tours(const struct instance *in, const struct graph *g,
                         const struct solution *best, const struct bound_options *opt)
{
	if (city_count(in) < LEAST_CITIES)
		return (struct bound){.value = best->cost};

	struct circuit c = circuit_new(in);
	edge_vec links = g ? graph_links(&c, g) : (edge_vec){0};
	struct graph confines = graph_of(c.n, &links);
	struct ascent_plan plan = {.best = best,
	                           .confines = g ? &confines : NULL,
	                           .opt = opt,
	                           .longest_stage = longest_stage(&c, opt)};
	struct budget budget = {
	        .work = work_for(&c, opt), .threads = opt->threads, .deadline = opt->deadline};
	edge_vec core = solution_links(&c, best);
	struct bound result = {
	        .value = held_karp(&c, &plan, lp_fits(&c, opt) ? &core : NULL, &budget)};

	assert(result.value <= best->cost);
	if (lp_fits(&c, opt) && !is_spent(&budget) && !within_gap(opt, result.value, best->cost))
		solve_by_lp(&c, &plan, &core, &budget, &result);
	free(core.at);
	graph_free(&confines);
	circuit_free(&c);
	return result;
}
