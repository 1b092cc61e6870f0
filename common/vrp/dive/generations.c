#include "vrp/dive/generations.h"

#include "base/threads.h"
#include "base/tuning.h"
#include "rules/check.h"
#include "setpart/dive.h"
#include "vrp/dive/archive.h"
#include "vrp/sisr/fleet/first.h"
#include "vrp/sisr/fleet/phases.h"
#include "vrp/sisr/sisr.h"

/* Temperatures in percent, as in sisr.c.  Later dives need less mending, so runs start cooler. */
#define HOT 40.0
#define LAST_HOT 0.4 /* of the first */
#define COLD 5.0

/* Of a task's time; or without a deadline, the work for each of its steps. */
#define MERGING_SHARE 0.12
#define MERGING_WORK 8
#define LAST_MERGE 0.24 /* of a generation's time */

enum {
	USUAL_RUNS = 24,
	USUAL_STEPS = 700,      /* for each node: enough to mend a dive, and to vary its routes */
	UNTIMED_GENERATION = 4, /* fixed, so that threads change no result */
	STEPS_MARGIN = 4, /* under a deadline the clock ends a run, unless it is this much faster */
	FEWEST_GENERATIONS = 3,
	MOST_GENERATIONS = 400,
	AMPLE_RUNS = 8,       /* all runs together take no more steps than so many ample ones */
	STEPS_PER_SAMPLE = 3, /* for each node; each route changes a few times in so many */
	MOST_SAMPLES = 400,
	LINKING_SOLUTIONS = 16, /* the latest, whose edges tell which routes are neighbours */
	MERGING_BYTES = 200000000,
};

struct harvest {
	struct column_pool routes;
	struct solution best; /* of the run; it may have no stops */
};

struct breeder {
	const struct instance *in;
	struct dive_options opt;
	struct distance_cache cache;
	struct archive *archive;
	solution_vec made;
	bool timed;
	int size, generations;
	double steps; /* that a run is expected to take */

	/* Of the generation under way.  The arrays go by task. */
	int first, count; /* its runs */
	struct cooling cooling;
	struct graph links;
	struct harvest *harvest;
	struct solution *merged;
};

static struct budget budget_until(const struct deadline *deadline)
{
	return (struct budget){INT64_MAX / 2, MERGING_BYTES, 1, deadline};
}

/* The stops that a dive leaves out are inserted into a fleet's plan, or else get a route each. */
static struct solution complete_dive(const struct breeder *b, const struct column_pool *fixed)
{
	const struct universe *g = fixed->universe;
	bool *served = allocate(g->n, sizeof *served);
	route_vec routes = {0};
	int_vec nodes = {0};

	RESERVE(nodes, (size_t)fixed->stop.count + fixed->path.count); /* so that none moves */
	for (const struct column *c = fixed->column.at; c != END(fixed->column); c++)
		PUSH(routes, column_route(fixed, c, &nodes));
	for (int i = 0; i < fixed->stop.count; i++)
		served[fixed->stop.at[i]] = true;
	for (int e = 1; e < g->n && is_plain(b->in); e++)
		if (!served[e])
			PUSH(routes, (struct route){0, -1, &g->node[e], 1});

	struct solution s = solution_of_routes(b->in, routes.at, routes.count);

	free(served);
	free(routes.at);
	free(nodes.at);
	if (is_plain(b->in))
		return s;

	struct solution plan = first_plan(&b->cache, &s, b->opt.deadline);

	free(s.stop);
	return plan;
}

static struct solution draw_start(const struct breeder *b, struct random *random)
{
	const struct archive *a = b->archive;
	struct budget budget = budget_until(b->opt.deadline);

	if (random_unit(random) >= tuned("dives"))
		return archived_best(a);

	struct column_pool fixed = dive(&a->master, a->temperature, random, &budget);
	struct solution start = complete_dive(b, &fixed);

	columns_free(&fixed);
	return start;
}

static struct harvest make_run(const struct breeder *b, struct cooling *how)
{
	struct budget budget = budget_until(b->opt.deadline);
	struct solution start = draw_start(b, &how->random);
	solution_vec met = {0};
	struct fault unused;

	if (is_plain(b->in))
		anneal(&b->cache, &start, how, &met);
	else
		anneal_fleet(&b->cache, &start, how, &met);

	struct harvest h = {promising_routes(b->archive, &met, &budget)};

	/* A fleet's run may end without a position for a stop that must be served. */
	if (met.count && solution_check(b->in, &met.at[met.count - 1], &unused))
		h.best = met.at[--met.count];
	solutions_free(&met);
	free(start.stop);
	return h;
}

static struct solution merge_archive(const struct breeder *b, struct random *random,
                                     const struct deadline *deadline)
{
	struct budget budget = budget_until(deadline);

	if (!b->timed)
		budget.work = (int64_t)(MERGING_WORK * b->steps);
	return merged_best(b->archive, &b->links, random, &budget);
}

/* Each task first merges what earlier generations have met, so that no thread waits for that. */
static void do_task(void *context, int task, int worker)
{
	const struct breeder *b = context;
	struct deadline deadline =
	        deadline_for_run(b->cooling.deadline, b->timed, task, b->count, b->opt.threads);
	struct deadline merging = deadline_share(&deadline, b->timed ? MERGING_SHARE : 1);
	struct cooling how = b->cooling;

	(void)worker;
	how.random = random_for(b->opt.seed, b->first + task);
	how.deadline = &deadline;
	how.odd = (b->first + task) % 2;
	b->merged[task] = merge_archive(b, &how.random, &merging);
	b->harvest[task] = make_run(b, &how);
}

static void do_last_merge(void *context, int task, int worker)
{
	const struct breeder *b = context;
	struct random random = random_for(b->opt.seed, b->opt.runs + task);

	(void)worker;
	b->merged[task] = merge_archive(b, &random, b->opt.deadline);
}

static void link_routes(struct breeder *b, const solution_vec *pool)
{
	edge_vec edges = {0};
	int own = MIN(b->made.count, LINKING_SOLUTIONS),
	    given = MIN(pool->count, LINKING_SOLUTIONS - own);

	add_solution_edges(&edges, b->in, &b->archive->best);
	for (int i = 0; i < own; i++)
		add_solution_edges(&edges, b->in, &b->made.at[b->made.count - 1 - i]);
	for (int i = 0; i < given; i++)
		add_solution_edges(&edges, b->in, &pool->at[(int64_t)i * pool->count / given]);
	graph_free(&b->links);
	b->links = graph_of(b->in->n, &edges);
}

/* This is quick, and the gains would be lost without it, so it goes on even if time is up. */
static void take_merged(struct breeder *b, int count, int runs)
{
	struct deadline never = {.deaf = true};
	struct budget budget = budget_until(&never);
	solution_vec merged = {b->merged, count}, ran = {b->made.at + b->made.count - runs, runs};

	archive_offer(b->archive, &merged, &budget);
	archive_offer(b->archive, &ran, &budget);
	for (int i = 0; i < count; i++)
		free(b->merged[i].stop);
}

static struct cooling cooling_for(const struct breeder *b, int generation)
{
	const struct solution *best = &b->archive->best;
	double mean = mean_leg(b->in, best, false);
	double cold = COLD * fmax(mean_leg(b->in, best, true), mean / 100);
	double hot = b->opt.hot * pow(LAST_HOT, (double)generation / b->generations) * mean;

	return (struct cooling){
	        .hot = fmax(hot, cold) / 100,
	        .cold = cold / 100,
	        .steps = (int64_t)fmin(b->timed ? STEPS_MARGIN * b->steps : b->steps, 1e18),
	        .samples = (int)CLAMP(b->steps / STEPS_PER_SAMPLE / b->in->n, 1, MOST_SAMPLES),
	        .warm = true};
}

static void breed_generation(struct breeder *b, int generation)
{
	struct budget budget = budget_until(b->opt.deadline);
	double share = 1 / (b->generations - generation + LAST_MERGE);
	struct deadline deadline = deadline_share(b->opt.deadline, b->timed ? share : 1);
	int before = b->made.count;

	archive_relax(b->archive, &budget);
	b->cooling = cooling_for(b, generation);
	b->cooling.deadline = &deadline;
	b->first = generation * b->size;
	b->count = MIN(b->size, b->opt.runs - b->first);
	parallel_for(b->opt.threads, b->count, do_task, b);
	for (const struct harvest *h = b->harvest; h < b->harvest + b->count; h++) {
		archive_add(b->archive, h->routes);
		if (h->best.stop)
			PUSH(b->made, h->best);
	}
	take_merged(b, b->count, b->made.count - before);
}

/* Under a deadline a generation fills the threads, and has as many runs as keep their length. */
static void plan_runs(struct breeder *b)
{
	struct dive_options *opt = &b->opt;
	double usual = (double)USUAL_STEPS * b->in->n;
	double fitting = fmin(steps_that_fit(b->in, opt->deadline) * opt->threads,
	                      AMPLE_RUNS * ample_steps(b->in));

	b->timed = opt->deadline->at && !opt->iterations;
	b->size = b->timed ? MAX(opt->threads, 2) : UNTIMED_GENERATION;
	if (!opt->runs)
		opt->runs = b->timed ? b->size * (int)CLAMP(fitting / usual / b->size,
		                                            FEWEST_GENERATIONS, MOST_GENERATIONS)
		                     : USUAL_RUNS;
	b->generations = (opt->runs + b->size - 1) / b->size;
	b->steps = b->timed ? fitting / opt->runs + 1 : opt->iterations ? opt->iterations : usual;
	opt->hot = opt->hot ? opt->hot : HOT;
}

static solution_vec breed(const struct instance *in, const solution_vec *pool,
                          const struct dive_options *opt)
{
	struct budget budget = budget_until(opt->deadline);
	struct breeder b = {.in = in,
	                    .opt = *opt,
	                    .cache = distance_cache_new(in, RUIN_NEIGHBOURS, opt->threads),
	                    .archive = archive_new(in, pool, &budget)};

	plan_runs(&b);
	NEW(b.harvest, b.size);
	NEW(b.merged, b.size);
	RESERVE(b.made, 1);
	link_routes(&b, pool);
	for (int i = 0; i < b.generations && !time_is_up(opt->deadline); i++) {
		breed_generation(&b, i);
		link_routes(&b, pool);
	}
	parallel_for(opt->threads, b.size, do_last_merge, &b);
	take_merged(&b, b.size, 0);
	PUSH(b.made, archived_best(b.archive));
	free(b.harvest);
	free(b.merged);
	graph_free(&b.links);
	archive_free(b.archive);
	distance_cache_free(&b.cache);
	return b.made;
}

/* With the nodes numbered along the best routes, a step reads few lines of a table. */
static solution_vec breed_renumbered(const struct instance *in, const solution_vec *pool,
                                     const struct dive_options *opt)
{
	struct districts d = single_district(in, best_solution(pool));
	struct instance own = district_instance(&d, 0);
	solution_vec parents = {0};
	route_vec routes = {0};

	for (const struct solution *s = pool->at; s != END(*pool); s++, routes.count = 0) {
		list_routes(&routes, in, s);
		PUSH(parents, district_solution(&d, 0, &own, routes));
	}

	solution_vec made = breed(&own, &parents, opt);

	leave_district(&d, &made);
	solutions_free(&parents);
	free(routes.at);
	instance_free(&own);
	districts_free(&d);
	return made;
}

/* A dive fixes routes one by one, which would leave most tasks half done. */
static solution_vec reheat(const struct instance *in, const solution_vec *pool,
                           const struct dive_options *opt)
{
	struct sisr_options how = {.runs = opt->runs,
	                           .iterations = opt->iterations,
	                           .hot = opt->hot ? opt->hot : HOT,
	                           .seed = opt->seed,
	                           .threads = opt->threads,
	                           .deadline = opt->deadline};

	return sisr_solutions(in, best_solution(pool), &how);
}

solution_vec dive_solutions(const struct instance *in, const solution_vec *pool,
                            const struct dive_options *opt)
{
	solution_vec made = {0};
	bool renumbers = is_plain(in) && in->n <= TABLED_NODES;
	int stops = 0;

	if (in->tasks)
		return reheat(in, pool, opt);
	for (int v = 0; v < in->n; v++)
		stops += !is_depot(in, v);
	if (stops > 1 && !time_is_up(opt->deadline))
		return renumbers ? breed_renumbered(in, pool, opt) : breed(in, pool, opt);
	PUSH(made, solution_copy(best_solution(pool)));
	made.at->optimal = UNPROVED;
	return made;
}
