#include "merge/recombine/subproblem.h"

#include "bound/routes/certify.h"
#include "setpart/set_partitioning.h"

enum {
	PRICED_ROUNDS = 2, /* of a relaxation: the rough one, and one with cuts */
	MAPPED_NODES_PER_WORK = 2,
	POOLED_ROUTES_PER_WORK = 4,
};

struct subproblem {
	struct universe universe;
	struct solution best; /* as the universe values it */
};

/* One pass of subproblems over the graph. */
struct subproblem_pass {
	struct parts *parts;
	const struct column_pool *pooled;
	int *starting; /* by node: a pooled route that starts with it, or -1 */
	int *likewise; /* by pooled route: another that starts as it does, or -1 */
	bool *visited; /* by node: it has been in a subproblem */

	const struct universe *whole;
	struct districts districts;
	struct subproblem *part; /* by district */
	uint64_t seed;
	int first; /* of the batch being solved */
	struct budget budget[BATCH];
	bool solved[BATCH];
	int unsolved; /* customers in subproblems that were not solved to the end */
};

/* Lists v's neighbours in other groups.  Those that are left out beside a route join at once. */
static void look_around(struct districts *d, const struct graph *g, int v, int_vec *beyond)
{
	for (int arc = g->first[v]; arc < g->first[v + 1]; arc++) {
		int w = g->to[arc];

		if (d->group[w] < 0 || owner_of(d, w) >= 0)
			continue;
		if (is_served(d, v) && !is_served(d, w))
			annex(d, w);
		else
			PUSH(*beyond, w);
	}

	const struct task *task = task_of(d->in, v);

	for (int i = 0; task && i < task->node.count;
	     i++) /* only with all its visits can it change days */
		if (d->group[task->node.at[i]] >= 0)
			PUSH(*beyond, task->node.at[i]);
}

/*
 * Grows a district to about `size` stops, and returns their number.  It takes the group at the far
 * end of a random edge out, so the better linked is the likelier.
 */
static int grow_district(struct districts *d, const struct graph *g, int seed, int size,
                         struct random *random)
{
	const struct district *p = open_district(d);
	int_vec beyond = {0};

	annex(d, seed);
	for (int listed = 1, groups = 1;; groups++) {
		int kept = 0;

		for (; listed < p->node.count; listed++)
			look_around(d, g, p->node.at[listed], &beyond);
		for (int i = 0; i < beyond.count; i++)
			if (owner_of(d, beyond.at[i]) < 0)
				beyond.at[kept++] = beyond.at[i];
		beyond.count = kept;
		if (!kept || (groups >= 2 && p->node.count > size))
			break;

		/* The lesser of two draws favours the first edges, which keeps it compact. */
		int a = random_below(random, kept), b = random_below(random, kept);

		annex(d, beyond.at[MIN(a, b)]);
	}
	free(beyond.at);
	return p->node.count - 1;
}

static bool lies_within(const struct universe *g, const struct column_pool *pooled,
                        const struct column *route)
{
	const int *stop = stops_of(pooled, route);

	for (int i = 0; i < route->size; i++)
		if (!holds_stop(g, pooled->universe->node[stop[i]]))
			return false;
	return route->type != SKIP && g->allowed.count[route->type] > 0;
}

static struct column_pool routes_within(const struct subproblem_pass *s, const struct subproblem *p,
                                        struct budget *budget)
{
	struct column_pool within = columns_new(&p->universe);
	int seen = 0;

	columns_add_solution(&within, &p->best);
	columns_add_skips(&within);
	for (int e = 1;
	     e < p->universe.n && within.column.count * column_bytes(&within) < budget->bytes / 2;
	     e++)
		for (int j = s->starting[p->universe.node[e]]; j >= 0; j = s->likewise[j], seen++)
			if (lies_within(&p->universe, s->pooled, &s->pooled->column.at[j]))
				columns_adopt(&within, s->pooled, &s->pooled->column.at[j]);
	budget->work -= seen / POOLED_ROUTES_PER_WORK + within.stop.count / MAPPED_NODES_PER_WORK;
	return within;
}

/* Each way returns whether it proved its result the best of the subproblem. */
static bool solve_pooled(const struct subproblem_pass *s, struct subproblem *p, uint64_t seed,
                         struct budget *budget)
{
	struct partitioning x =
	        partitioning_new(routes_within(s, p, budget), NULL, &p->best, budget);

	x.seed = seed;
	partitioning_solve(&x, (int)s->parts->beam, &p->best, budget);

	bool solved = is_exhausted(&x, &p->best);

	master_free(&x.master);
	return solved;
}

static bool solve_priced(const struct subproblem_pass *s, struct subproblem *p,
                         struct budget *budget)
{
	if (!can_relax(&p->universe, s->parts->graph, budget))
		return false;

	struct relaxation *r = relaxation_new(&p->universe, s->parts->graph, &p->best);

	for (int i = 0; i < PRICED_ROUNDS && r->bound < p->best.cost; i++)
		relaxation_improve(r, &p->best, budget);
	if (r->bound < p->best.cost)
		partition_listed(r, (int)s->parts->beam, &p->best, budget);

	bool solved = r->bound >= p->best.cost;

	relaxation_free(r);
	return solved;
}

static void solve_one(void *context, int task, int worker)
{
	struct subproblem_pass *s = context;
	struct subproblem *p = &s->part[s->first + task];

	(void)worker;
	s->solved[task] =
	        !p->best.cost ||
	        (s->pooled ? solve_pooled(s, p, s->seed + s->first + task, &s->budget[task])
	                   : solve_priced(s, p, &s->budget[task]));
}

/* Frees them too.  Two may have given out the same vehicle, so all are given out anew. */
static struct solution join_subproblems(struct subproblem_pass *s)
{
	const struct districts *d = &s->districts;
	route_vec routes = {0};

	for (int r = 0; r < d->route.count; r++)
		if (d->owner[r] < 0)
			PUSH(routes, d->route.at[r]);
	for (int i = 0; i < d->part.count; i++)
		list_routes(&routes, d->in, &s->part[i].best);
	for (struct route *r = routes.at; r != END(routes); r++)
		r->vehicle = -1;

	struct solution joined = universe_solution(s->whole, routes.at, routes.count);

	for (int i = 0; i < d->part.count; i++) {
		universe_free(&s->part[i].universe);
		free(s->part[i].best.stop);
	}
	free(s->part);
	free(routes.at);
	return joined;
}

/* Solves the districts that have been grown, and puts their routes into the best solution. */
static void solve_grown(struct subproblem_pass *s, struct budget *budget)
{
	struct districts *d = &s->districts;

	annex_tasks(d);
	share_allowance(d, &s->whole->allowed);
	NEW(s->part, d->part.count);
	for (int i = 0; i < d->part.count; i++) {
		const struct district *own = &d->part.at[i];
		struct subproblem *p = &s->part[i];

		p->universe =
		        universe_new(d->in, s->whole->goal, own->allowed, own->node, d->index);
		p->best = universe_solution(&p->universe, own->route.at, own->route.count);
	}
	s->seed = random_bits(&s->parts->random);
	for (s->first = 0; s->first < d->part.count && !is_spent(budget); s->first += BATCH) {
		const struct district *batch = d->part.at + s->first;
		int count = MIN(BATCH, d->part.count - s->first);

		run_batch(s, s->budget, count, solve_one, budget);
		for (int i = 0; i < count; i++) {
			for (int e = 1; e < batch[i].node.count; e++)
				s->visited[batch[i].node.at[e]] = true;
			s->unsolved += s->solved[i] ? 0 : batch[i].node.count;
		}
	}

	struct parts *p = s->parts;
	struct solution joined = join_subproblems(s);

	if (!p->accepts || (joined.cost < p->best->cost && p->accepts(p->context, &joined)))
		keep_better(p->best, joined);
	else
		free(joined.stop);
}

static struct subproblem_pass pass_new(struct parts *p, const struct column_pool *pooled)
{
	int n = p->in->n, routes = pooled ? pooled->column.count : 0;
	struct subproblem_pass s = {.parts = p,
	                            .pooled = pooled,
	                            .starting = filled(n, -1),
	                            .likewise = filled(routes, -1),
	                            .visited = allocate(n, sizeof(bool))};

	for (int j = 0; j < routes; j++) {
		int v = pooled->universe->node[*stops_of(pooled, &pooled->column.at[j])];

		s.likewise[j] = s.starting[v];
		s.starting[v] = j;
	}

	/* No route of the graph serves a stop without edges, unless it starts and ends there. */
	for (int v = 0; v < n; v++)
		s.visited[v] = is_depot(p->in, v) || !degree(p->graph, v);
	return s;
}

bool solve_subproblems(struct parts *p, const struct universe *whole,
                       const struct column_pool *pooled, int size, struct budget *budget)
{
	struct subproblem_pass s = pass_new(p, pooled);
	int n = p->in->n, *seed = numbered(n);

	s.whole = whole;
	shuffle(&p->random, seed, n);
	for (int next = 0; next < n && !is_spent(budget);) {
		s.districts = districts_new(p->in, p->best);

		/* Districts side by side must leave each other room to grow. */
		for (int taken = 0; next < n && (!taken || (taken + size <= n / 2 && !p->accepts));
		     next++)
			if (!s.visited[seed[next]] && s.districts.group[seed[next]] >= 0 &&
			    owner_of(&s.districts, seed[next]) < 0)
				taken += grow_district(&s.districts, p->graph, seed[next], size,
				                       &p->random);
		if (s.districts.part.count)
			solve_grown(&s, budget);
		districts_free(&s.districts);
		budget->work -= n / MAPPED_NODES_PER_WORK;
		report_progress(budget->deadline, p->best->cost);
	}
	free(s.starting);
	free(s.likewise);
	free(s.visited);
	free(seed);
	return s.unsolved <= n / 2;
}
