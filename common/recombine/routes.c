#include "recombine/searcher.h"
#include "recombine/survey.h"

/* The weight of a plan at which an exact pass is in doubt. */
#define HEAVY_ROUTES 1e5

enum {
	FIRST_DISTRICT = 30,
	PARTS_SHARE = 10,           /* on a wide graph, their work for each unit on the whole */
	WORK_BEFORE_DUALS = 150000, /* a node */
};

/* Spends about this much work on parts, going up a level whenever one stops gaining. */
static void search_parts(struct search *s, const struct columns *pooled, int64_t work)
{
	struct parts *p = &s->parts;

	for (int64_t end = s->budget.work - work;
	     s->best.stop && s->budget.work > end && goes_on(s);) {
		int64_t before = s->best.cost;

		int size = (int)fmin(FIRST_DISTRICT * pow(1.2, s->level), MOST_RELAXED_NODES);

		p->beam = (int64_t)(FIRST_BEAM * pow(1.25, MIN(s->level, 40)));
		solve_districts(p, pooled, size, true, &s->budget);
		s->level += s->best.cost == before;
		s->budget.work -= p->in->n;
	}
}

/* The pool's own routes are few, and mixing them gives most of what there is to gain. */
static void recombine_pool(struct search *s, const struct columns *pooled, int beam)
{
	struct columns routes = columns_new(s->parts.in);

	if (s->parts.in->n > MOST_RELAXED_NODES) {
		s->parts.beam = beam;
		solve_districts(&s->parts, pooled, MOST_RELAXED_NODES / 4, false, &s->budget);
		columns_free(&routes);
		return;
	}
	columns_add_solution(&routes, &s->best);
	columns_add_all(&routes, pooled);

	struct relaxation r = relaxation_new(routes, NULL, &s->best, &s->budget);

	relaxation_solve(&r, 0, beam, &s->best, &s->budget);
	relaxation_free(&r);
}

/* Once the duals have ruled out all but the listed routes, only their edges need a pass. */
static void pass_with_duals(struct search *s, struct relaxation *r, int beam)
{
	relaxation_solve(r, 16 * beam, beam, &s->best, &s->budget);
	s->bound = MAX(s->bound, r->bound);
	if (!s->whole || !r->listed_all || !goes_on(s))
		return;

	struct graph g = relaxation_graph(r, &s->best);
	struct whole *w = whole_new(s->parts.in, &g, s->turn, &s->best);

	pass(s, w, beam);
	whole_free(w);
	graph_free(&g);
}

static struct relaxation relax_graph(struct search *s, const struct columns *pooled)
{
	struct columns known = columns_new(s->parts.in);

	columns_add_all(&known, pooled);
	return relaxation_new(known, s->parts.graph, &s->best, &s->budget);
}

void search_routes(struct search *s)
{
	const struct instance *in = s->parts.in;
	bool priced =
	        (s->best.stop ? (double)s->best.cost : cost_ceiling(in) * in->n) < MOST_PRICED;
	bool wide = (!s->whole || s->whole->program.plan.weight > HEAVY_ROUTES) && s->best.stop;
	struct relaxation r = {0};
	struct columns routes = columns_new(in), *pooled = &routes;
	int64_t start = s->budget.work;

	for (int i = 0; i < s->parts.pool->count; i++)
		columns_add_solution(pooled, &s->parts.pool->at[i]);

	int64_t radial = radial_bound(in, s->parts.graph);

	s->bound = MAX(s->bound, radial);
	for (int beam = FIRST_BEAM; beam <= MOST_BEAM / 16 && goes_on(s); beam *= BEAM_GROWTH) {
		int64_t before = s->budget.work;

		if (s->whole && !wide && !r.listed_all)
			pass(s, s->whole, beam);
		if (s->best.stop && !r.listed_all && goes_on(s))
			recombine_pool(s, pooled, beam);

		/* On a wide graph the duals give only a bound, so they wait till they are cheap. */
		bool due = !wide || start - s->budget.work > (int64_t)WORK_BEFORE_DUALS * in->n;

		if (priced && due && in->n <= MOST_RELAXED_NODES && goes_on(s)) {
			r = r.graph ? r : relax_graph(s, pooled);
			pass_with_duals(s, &r, beam);
		}
		if (!r.listed_all)
			search_parts(s, pooled,
			             wide ? PARTS_SHARE * (before - s->budget.work)
			                  : (before - s->budget.work) / 2);
	}
	search_parts(s, pooled, s->budget.work);
	relaxation_free(&r);
	columns_free(pooled);
}
