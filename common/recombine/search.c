/*
 * Passes over the whole graph with a growing beam, until one cuts nothing that matters.  Between
 * them, parts of the graph are solved, which improves the best solution sooner at great widths.
 */
#include "recombine/search.h"

#include "recombine/survey.h"
#include "treedp/whole.h"

/* About ten seconds. */
#define DEFAULT_WORK 180000000

/* Weights of a plan at which an exact pass is in doubt, and out of reach: parts get more time. */
#define HEAVY 1e9
#define HOPELESS 1e12
#define HEAVY_ROUTES 1e5

/* The share of the memory left that tables may fill; the allocator loses the rest. */
#define USABLE 0.7

enum {
	FIRST_BEAM = 256,
	BEAM_GROWTH = 4, /* so that the passes before the last cost a third of it */
	MOST_BEAM = 1 << 28,
	FIRST_WINDOW = 60,
	FIRST_DISTRICT = 30,
	PARTS_SHARE = 10,           /* on a wide graph, their work for each unit on the whole */
	WORK_BEFORE_DUALS = 150000, /* a node */
};

struct search {
	struct parts parts;
	int *turn;
	struct whole *whole;
	struct solution best;
	int64_t bound; /* no better solution costs less */
	struct budget budget;
	int level; /* of the parts: the higher, the larger, and the wider their beam */

	struct columns pooled; /* CVRP: the pool's routes */
};

static bool is_settled(const struct search *s)
{
	return s->bound >= (s->best.stop ? s->best.cost : NO_RANK);
}

static bool goes_on(const struct search *s)
{
	if (s->best.stop)
		report_progress(s->budget.watch, s->best.cost);
	return !is_settled(s) && !is_spent(&s->budget);
}

static void pass(struct search *s, struct whole *w, int64_t beam)
{
	int64_t bound = whole_pass(w, beam, &s->best, &s->budget);

	s->bound = MAX(s->bound, bound);
}

/* Spends about this much work on parts, going up a level whenever one stops gaining. */
static void search_parts(struct search *s, int64_t work)
{
	struct parts *p = &s->parts;

	for (int64_t end = s->budget.work - work;
	     s->best.stop && s->budget.work > end && goes_on(s);) {
		int64_t before = s->best.cost;

		if (has_depot(p->in)) {
			int size =
			        (int)fmin(FIRST_DISTRICT * pow(1.2, s->level), MOST_RELAXED_NODES);

			p->beam = (int64_t)(FIRST_BEAM * pow(1.25, MIN(s->level, 40)));
			solve_districts(p, &s->pooled, size, true, &s->budget);
		} else {
			p->beam = (int64_t)FIRST_BEAM << MIN(s->level, 18);
			if (s->level + 1 < p->pool->count)
				merge_groups(p, s->level + 1, &s->budget);
			solve_tour_windows(
			        p, (int)fmin(FIRST_WINDOW * pow(1.4, s->level), p->in->n / 2.0 + 2),
			        &s->budget);
		}
		s->level += s->best.cost == before;
		s->budget.work -= p->in->n;
	}
}

static void search_tours(struct search *s)
{
	double weight = s->whole->program.plan.weight;
	int share = weight > HOPELESS ? 4 : weight > HEAVY;

	for (int64_t beam = FIRST_BEAM; beam <= MOST_BEAM && whole_can_pass(s->whole) && goes_on(s);
	     beam *= BEAM_GROWTH) {
		int64_t before = s->budget.work;

		pass(s, s->whole, beam);
		search_parts(s, share * (before - s->budget.work));
	}
	search_parts(s, s->budget.work);
}

/* The pool's own routes are few, and mixing them gives most of what there is to gain. */
static void recombine_pool(struct search *s, int beam)
{
	struct columns routes = columns_new(s->parts.in);

	if (s->parts.in->n > MOST_RELAXED_NODES) {
		s->parts.beam = beam;
		solve_districts(&s->parts, &s->pooled, MOST_RELAXED_NODES / 4, false, &s->budget);
		columns_free(&routes);
		return;
	}
	columns_add_solution(&routes, &s->best);
	columns_add_all(&routes, &s->pooled);

	struct relaxation r = relaxation_new(routes, NULL, &s->best, &s->budget);

	relaxation_solve(&r, 0, beam, &s->best, &s->budget);
	relaxation_free(&r);
}

/* Once the duals have ruled out all but the listed routes, only their edges need a pass. */
static void pass_with_duals(struct search *s, struct relaxation *r, int beam)
{
	relaxation_solve(r, 16 * beam, beam, &s->best, &s->budget);
	s->bound = MAX(s->bound, r->bound);
	if (!r->listed_all || !goes_on(s))
		return;

	struct graph g = relaxation_graph(r, &s->best);
	struct whole *w = whole_new(s->parts.in, &g, s->turn, &s->best);

	pass(s, w, beam);
	whole_free(w);
	graph_free(&g);
}

static struct relaxation relax_graph(struct search *s)
{
	struct columns known = columns_new(s->parts.in);

	columns_add_all(&known, &s->pooled);
	return relaxation_new(known, s->parts.graph, &s->best, &s->budget);
}

static void search_routes(struct search *s)
{
	const struct instance *in = s->parts.in;
	bool priced =
	        (s->best.stop ? (double)s->best.cost : cost_ceiling(in) * in->n) < MOST_PRICED;
	bool wide = s->whole->program.plan.weight > HEAVY_ROUTES && s->best.stop;
	struct relaxation r = {0};
	int64_t start = s->budget.work;

	for (int i = 0; i < s->parts.pool->count; i++)
		columns_add_solution(&s->pooled, &s->parts.pool->at[i]);

	int64_t radial = radial_bound(in, s->parts.graph);

	s->bound = MAX(s->bound, radial);
	for (int beam = FIRST_BEAM; beam <= MOST_BEAM / 16 && goes_on(s); beam *= BEAM_GROWTH) {
		int64_t before = s->budget.work;

		if (!wide && !r.listed_all)
			pass(s, s->whole, beam);
		if (s->best.stop && !r.listed_all && goes_on(s))
			recombine_pool(s, beam);

		/* On a wide graph the duals give only a bound, so they wait till they are cheap. */
		bool due = !wide || start - s->budget.work > (int64_t)WORK_BEFORE_DUALS * in->n;

		if (priced && due && in->n <= MOST_RELAXED_NODES && goes_on(s)) {
			r = r.graph ? r : relax_graph(s);
			pass_with_duals(s, &r, beam);
		}
		if (!r.listed_all)
			search_parts(s, wide ? PARTS_SHARE * (before - s->budget.work)
			                     : (before - s->budget.work) / 2);
	}
	search_parts(s, s->budget.work);
	relaxation_free(&r);
}

/* One or two nodes have one tour, which has no proper edges. */
static struct outcome tiny_outcome(const struct instance *in, const struct graph *g)
{
	int *stop = filled(in->n, 0);

	stop[in->n - 1] = in->n - 1;

	struct outcome out = {solution_of(in, stop, in->n), true, 0};

	if (!graph_holds(g, &out.best)) {
		free(stop);
		out.best.stop = NULL;
	}
	out.bound = out.best.cost;
	return out;
}

static bool holds_fixed(const struct instance *in, const struct graph *g)
{
	for (int v = 0; v < in->n && in->fixed; v++)
		for (int side = 0; side < 2; side++)
			if (in->fixed[v].to[side] >= 0 && find_arc(g, v, in->fixed[v].to[side]) < 0)
				return false;
	return true;
}

/* Bytes for each item, measured with some to spare. */
size_t search_overhead(const struct instance *in, const struct graph *g,
                       const struct decomposition *d, const solution_vec *pool)
{
	size_t n = in->n, bytes = (3 << 20) + 160 * n + 330 * (size_t)edge_count(g);

	bytes +=
	        (size_t)pool->count * n * (has_depot(in) ? 48 : 5) + 24 * (size_t)d->first[d->bags];
	if (in->metric == EXPLICIT)
		bytes += 20 * triangle_index(in->n, 0);
	return bytes + (has_depot(in) ? 12000 * MIN(n, (size_t)BATCH * MOST_RELAXED_NODES) : 0);
}

struct outcome search_graph(const struct instance *in, const struct graph *g,
                            const struct decomposition *d, const solution_vec *pool,
                            const struct search_options *opt)
{
	if (in->n + has_depot(in) <= 2)
		return tiny_outcome(in, g);
	if (!holds_fixed(in, g))
		return (struct outcome){.proved = true};

	struct search s = {.turn = forget_turns(d), .pooled = columns_new(in)};
	int64_t work = opt->work ? opt->work : opt->watch->deadline ? INT64_MAX / 2 : DEFAULT_WORK;

	s.budget = (struct budget){work, (size_t)(USABLE * (double)opt->bytes), opt->threads,
	                           opt->watch};
	s.parts = (struct parts){in, g, pool, &s.best, random_for(opt->seed, 0), 0};
	if (pool->count)
		s.best = solution_copy(best_solution(pool));
	s.whole = whole_new(in, g, s.turn, &s.best);
	s.bound = s.whole->program.bound;
	if (has_depot(in))
		search_routes(&s);
	else
		search_tours(&s);
	whole_free(s.whole);
	columns_free(&s.pooled);
	free(s.turn);
	return (struct outcome){s.best, is_settled(&s),
	                        s.best.stop ? MIN(s.bound, s.best.cost) : s.bound};
}
