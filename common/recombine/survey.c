#include "recombine/survey.h"

#include "spatial/district.h"

/* Routes listed for each unit of the beam. */
enum { ROUTES_A_BEAM = 8 };

struct survey {
	struct parts *parts;
	const struct columns *pooled;
	bool priced;
	int *route_of; /* by node: where its route starts in the best solution */
	int *owner;    /* by such a start: its district, or -1 */
	int *index;    /* by node: its number in its district */
	bool *visited; /* by node: it has been in a district */
	struct district district[BATCH];
	struct budget budget[BATCH];
};

static void annex(struct survey *s, int which, int start)
{
	s->owner[start] = which;
	district_add(&s->district[which], s->parts->in, s->parts->best, start, s->index);
}

static bool belongs(const struct survey *s, int which, int v)
{
	return v == s->parts->in->depot || s->owner[s->route_of[v]] == which;
}

/* Grows by the route at the far end of a random edge out, so the better linked is the likelier. */
static void grow(struct survey *s, int which, int seed, int size)
{
	const struct graph *g = s->parts->graph;
	struct district *d = &s->district[which];
	int_vec beyond = {0};
	int listed = 1;

	annex(s, which, s->route_of[seed]);
	for (int routes = 1; routes < 2 || d->node.count <= size;) {
		for (; listed < d->node.count; listed++)
			for (int v = d->node.at[listed], arc = g->first[v]; arc < g->first[v + 1];
			     arc++)
				if (!belongs(s, which, g->to[arc]))
					PUSH(beyond, s->route_of[g->to[arc]]);
		if (!beyond.count)
			break;

		/* The lesser of two draws favours the first edges, which keeps it compact. */
		int a = random_below(&s->parts->random, beyond.count),
		    b = random_below(&s->parts->random, beyond.count);
		int start = beyond.at[MIN(a, b)], kept = 0;

		for (int i = 0; i < beyond.count; i++)
			if (beyond.at[i] != start)
				beyond.at[kept++] = beyond.at[i];
		beyond.count = kept;
		if (s->owner[start] < 0) {
			annex(s, which, start);
			routes++;
		}
	}
	free(beyond.at);
}

static struct graph graph_within(const struct survey *s, int which, const struct district *d)
{
	const struct graph *g = s->parts->graph;
	edge_vec edges = {0};

	for (int i = 1; i < d->in.n; i++)
		for (int v = d->node.at[i], arc = g->first[v]; arc < g->first[v + 1]; arc++)
			if (belongs(s, which, g->to[arc]))
				PUSH(edges, (struct edge){i, s->index[g->to[arc]]});
	return graph_of(d->in.n, &edges);
}

static struct columns routes_within(const struct survey *s, int which, const struct district *d)
{
	const struct columns *all = s->pooled;
	struct columns within = columns_new(&d->in);
	int *local = filled(d->in.n, 0);

	columns_add_solution(&within, &d->solution);
	for (const struct column *c = all->column.at; c != END(all->column); c++) {
		int size = 0;

		for (const int *stop = stops_of(all, c); size < c->size && belongs(s, which, *stop);
		     stop++)
			local[size++] = s->index[*stop];
		if (size == c->size)
			columns_add(&within, local, size, 0);
	}
	free(local);
	return within;
}

static void solve_district(void *context, int which, int worker)
{
	struct survey *s = context;
	struct district *d = &s->district[which];
	struct budget *budget = &s->budget[which];
	int beam = (int)s->parts->beam;
	struct graph graph = graph_within(s, which, d);
	struct relaxation r = relaxation_new(routes_within(s, which, d), s->priced ? &graph : NULL,
	                                     &d->solution, budget);

	(void)worker;
	relaxation_solve(&r, ROUTES_A_BEAM * beam, beam, &d->solution, budget);
	budget->work -= s->pooled->column.count / 4;
	relaxation_free(&r);
	graph_free(&graph);
}

static void adopt_districts(struct survey *s, int count)
{
	const struct instance *in = s->parts->in;
	int *next = solution_successors(s->parts->best, in->n);

	for (struct district *d = s->district; d < s->district + count; d++) {
		for (int i = 1; i < d->in.n; i++)
			s->visited[d->node.at[i]] = true;
		district_return(d, next);
	}
	keep_better(s->parts->best, solution_from_successors(in, next));
	free(next);
}

static void map_routes(struct survey *s)
{
	const struct solution *best = s->parts->best;

	for (int i = 0, start = 0; i < best->length; i++) {
		start = best->stop[i] == s->parts->in->depot ? i : start;
		s->route_of[best->stop[i]] = start;
		s->owner[i] = -1;
	}
}

void solve_districts(struct parts *p, const struct columns *pooled, int size, bool priced,
                     struct budget *budget)
{
	const struct instance *in = p->in;
	int n = in->n, *seed = filled(n, 0);
	struct survey s = {p,
	                   pooled,
	                   priced,
	                   filled(n, 0),
	                   filled(2 * (size_t)n, 0),
	                   filled(n, 0),
	                   allocate(n, sizeof(bool))};

	for (int v = 0; v < n; v++)
		seed[v] = v;
	shuffle(&p->random, seed, n);
	s.visited[in->depot] = true;
	for (int next = 0; next < n && !is_spent(budget);) {
		int count = 0, spare = in->fleet - route_count(in, p->best);

		/* Districts side by side must leave each other room to grow. */
		map_routes(&s);
		for (; next < n && count < CLAMP(n / (2 * size), 1, BATCH); next++) {
			if (s.visited[seed[next]] || s.owner[s.route_of[seed[next]]] >= 0)
				continue;
			grow(&s, count, seed[next], size);
			district_close(&s.district[count], in, count ? 0 : spare);
			count++;
		}
		run_batch(&s, s.budget, count, solve_district, budget);
		adopt_districts(&s, count);
		budget->work -= n / 2;
		report_progress(budget->watch, p->best->cost);
	}
	free(seed);
	free(s.route_of);
	free(s.owner);
	free(s.index);
	free(s.visited);
}
