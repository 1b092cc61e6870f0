#include "vrp/sisr/sisr.h"

#include "base/threads.h"
#include "base/tuning.h"
#include "rules/check.h"
#include "spatial/district.h"
#include "vrp/construct.h"
#include "vrp/sisr/fleet/fewest.h"
#include "vrp/sisr/fleet/first.h"
#include "vrp/sisr/fleet/phases.h"
#include "vrp/sisr/regions.h"
#include "vrp/sisr/sparse.h"

#include <limits.h>

enum {
	USUAL_RUNS = 4,
	START_NEIGHBOURS = 40, /* for savings: annealing soon makes up for more */
	USUAL_STEPS = 2000,    /* for each node */
	COMPLETING_STEPS = 200,
	SCARCE_STEPS =
	        2500, /* with fewer, threads share one run on a fleet rather than make several */
};

/*
 * Temperatures, in percent.  The first must let whole routes change, so it goes by the mean edge;
 * the last must settle their order, so it goes by the mean edge between customers.  A short run has
 * no time to cool from far up, so it starts at HEAT times the root of its steps per node.
 */
#define HOT 60.0
#define WARM 20.0
#define COLD 5.0
#define HEAT 6.0

/* A short run also ends warmer: at this divided by the same root. */
#define SHORT_COLD 350.0

/* Windows, and a choice of vehicles, raise the barriers between plans. */
#define BARRIER_FACTOR 2.5

/*
 * Good long routes are slender and point to the depot, so that they serve customers on the way out
 * and back (Daganzo 1984).  Savings makes them round, and no ruin is large enough to mend that, so
 * the start must have the shape.  With only a few routes the shape does not matter.
 */
#define SLENDERNESS 9.0
#define SLENDERNESS_PER_ROUTE 0.5

/* Only to guess the steps of a run from its time. */
#define STEPS_PER_SECOND 350000
#define FLEET_STEPS_PER_SECOND 120000

/* Of the time after a hasty plan. */
#define LATE_NEIGHBOURS_SHARE 0.7

/* Times the nodes to the fourth. */
#define AMPLE_STEPS 0.025

struct job {
	const struct instance *in;
	struct sisr_options opt;
	struct distance_cache cache;
	struct solution start;
	struct cooling cooling;
	bool timed;
	int regions;        /* 1 for none; else the runs take turns, and each has all threads */
	solution_vec *made; /* by run */
};

static void make_run(void *context, int index, int worker)
{
	const struct job *job = context;
	const struct sisr_options *opt = &job->opt;
	struct deadline deadline = deadline_for_run(opt->deadline, job->timed, index, opt->runs,
	                                            job->regions > 1 ? 1 : opt->threads);
	struct cooling how = job->cooling;

	(void)worker;
	how.random = random_for(opt->seed, index);
	how.deadline = &deadline;
	how.odd = index % 2;
	if (index && time_is_up(opt->deadline))
		return;
	if (job->cache.facts)
		anneal_fleet(&job->cache, &job->start, &how, &job->made[index]);
	else if (job->regions > 1)
		anneal_regions(job->in, &job->start, &how, job->regions, opt->threads,
		               &job->made[index]);
	else
		anneal(&job->cache, &job->start, &how, &job->made[index]);
}

double ample_steps(const struct instance *in)
{
	double n = in->n;

	return fmin(AMPLE_STEPS * n * n * n * n + USUAL_STEPS, 1e18);
}

double steps_that_fit(const struct instance *in, const struct deadline *deadline)
{
	return time_left(deadline) * (is_plain(in) ? STEPS_PER_SECOND : FLEET_STEPS_PER_SECOND);
}

/* Under rides, traffic and prices on lateness, so much heat did worse. */
static bool has_barriers(const struct job *job)
{
	const struct fleet_facts *f = job->cache.facts;

	return f ? f->has_similar || (job->in->window && !f->has_rides && !f->has_curves)
	         : job->in->window != NULL;
}

static struct cooling plan_cooling(const struct job *job, bool warm)
{
	const struct instance *in = job->in;
	const struct sisr_options *opt = &job->opt;
	const struct solution *s = &job->start;
	double n = in->n, mean = mean_leg(in, s, false);
	double steps = opt->iterations ? opt->iterations
	               : job->timed    ? ample_steps(in)
	                               : USUAL_STEPS * n;
	double sharing = is_plain(in) ? 1 : MIN(opt->threads, job->regions);
	double fitting =
	        steps_that_fit(in, opt->deadline) * fmin(sharing, (double)opt->threads / opt->runs);

	double gentle = job->cache.facts ? 1 - job->cache.facts->gentleness : 1;
	double hot = opt->hot ? opt->hot
	                      : (has_barriers(job) ? BARRIER_FACTOR : 1) * gentle * gentle *
	                                fmin(warm ? WARM : HOT * melting_factor(in, s),
	                                     HEAT * sqrt(fmin(steps, fitting) / n));
	double usual_cold = CLAMP(SHORT_COLD / sqrt(fmin(steps, fitting) / n), COLD, 2 * COLD);
	double cold =
	        (opt->cold ? opt->cold : usual_cold) * fmax(mean_leg(in, s, true), mean / 100);

	return (struct cooling){.hot = fmax(hot * mean, cold) / 100,
	                        .cold = cold / 100,
	                        .steps = (int64_t)steps,
	                        .samples = opt->samples,
	                        .warm = warm,
	                        .regions = job->regions,
	                        .threads = opt->threads,
	                        .until_feasible = opt->until_feasible};
}

/* Regions need a feasible start, so a chain on the whole looks for one.  False if it fails. */
static bool make_feasible(struct job *job)
{
	struct cooling how = job->cooling;
	struct fault unused;
	solution_vec found = {0};

	if (fits_fleet(job->in, &job->start) && solution_check(job->in, &job->start, &unused))
		return true;

	struct distance_cache cache =
	        distance_cache_new(job->in, RUIN_NEIGHBOURS, job->opt.threads);

	how.until_feasible = true;
	how.samples = 0;
	how.hot = sqrt(how.hot * how.cold);
	how.random = random_for(job->opt.seed, job->opt.runs);
	how.deadline = job->opt.deadline;
	anneal(&cache, &job->start, &how, &found);
	distance_cache_free(&cache);

	bool feasible = found.count;

	if (feasible)
		SWAP(struct solution, job->start, found.at[0]);
	solutions_free(&found);
	return feasible;
}

static struct job job_new(const struct instance *in, const struct sisr_options *opt)
{
	return (struct job){.in = in,
	                    .opt = *opt,
	                    .timed = opt->deadline->at && !opt->iterations,
	                    .regions = 1};
}

/* This takes its share of all runs at once, and they start from what it finds. */
static void begin_with_fewest(struct job *job)
{
	const struct sisr_options *opt = &job->opt;
	double share = tuned("save_vehicles");

	if (!share || opt->until_feasible || !job->cache.near.row ||
	    !vehicles_come_first(job->cache.facts, &job->start))
		return;

	struct deadline deadline = deadline_share(opt->deadline, share);
	struct cooling how = job->cooling;

	deadline.progress = NULL;
	how.deadline = &deadline;
	how.steps = (int64_t)(share * (double)how.steps);
	how.random = random_for(opt->seed, opt->runs);
	keep_better(&job->start, save_vehicles(&job->cache, &job->start, &how,
	                                       job->timed ? opt->threads : opt->runs));
	job->cooling.steps = MAX(job->cooling.steps - how.steps, 1);
}

/* Makes the runs, and frees the job. */
static solution_vec finish_job(struct job *job, bool warm)
{
	struct sisr_options *opt = &job->opt;
	solution_vec made = {0};

	if (!opt->runs)
		opt->runs = job->regions > 1 ? 1 : job->timed ? opt->threads : USUAL_RUNS;
	job->cooling = plan_cooling(job, warm);
	if (job->cache.facts)
		begin_with_fewest(job);
	NEW(job->made, opt->runs);
	if (job->regions == 1 || job->cache.facts || make_feasible(job))
		parallel_for(job->regions > 1 ? 1 : opt->threads, opt->runs, make_run, job);
	for (int run = 0; run < opt->runs; run++) {
		for (int i = 0; i < job->made[run].count; i++)
			PUSH(made, job->made[run].at[i]);
		free(job->made[run].at);
	}
	free(job->made);
	free(job->start.stop);
	distance_cache_free(&job->cache);
	return made;
}

/* Only under a deadline may the result depend on the threads. */
static int sharing_threads(const struct job *job)
{
	const struct instance *in = job->in;
	bool scarce = !is_plain(in) && !job->opt.runs &&
	              steps_that_fit(in, job->opt.deadline) < SCARCE_STEPS * (double)in->n;

	return job->timed && (job->opt.runs == 1 || in->n > TABLED_NODES || scarce)
	               ? job->opt.threads
	               : 1;
}

/* Takes over the start. */
static solution_vec make_runs(const struct instance *in, struct solution start, bool warm,
                              const struct sisr_options *opt)
{
	struct job job = job_new(in, opt);

	job.start = start;
	job.regions = region_count(in, &start, sharing_threads(&job));
	if (job.regions == 1)
		job.cache = distance_cache_new(in, RUIN_NEIGHBOURS, opt->threads);
	return finish_job(&job, warm);
}

static struct solution first_solution(const struct instance *in, const struct sisr_options *opt)
{
	struct deadline building = deadline_share(opt->deadline, CONSTRUCTION_SHARE);
	int neighbours = affordable_neighbours(in, START_NEIGHBOURS, &building);

	if (!neighbours)
		return hasty_plan(in);

	struct neighbours near = partners_new(in, neighbours, opt->threads);
	struct solution s = savings(in, &near, NULL);
	double slenderness = how_long(in, &s) *
	                     fmin(SLENDERNESS, SLENDERNESS_PER_ROUTE * (route_count(in, &s) - 1));

	if (slenderness > 0 && !is_timed(in) && !in->no_road && !time_is_up(opt->deadline)) {
		free(s.stop);
		s = slender_savings(in, &near, slenderness);
	}
	free(near.row);
	return s;
}

/* With the nodes numbered along the routes, a step reads few lines of a table. */
static solution_vec make_renumbered_runs(const struct instance *in, struct solution start,
                                         bool warm, const struct sisr_options *opt)
{
	struct districts d = single_district(in, &start);
	struct instance own = district_instance(&d, 0);
	solution_vec made = make_runs(&own, district_solution(&d, 0, &own, d.route), warm, opt);

	leave_district(&d, &made);
	instance_free(&own);
	districts_free(&d);
	free(start.stop);
	return made;
}

static solution_vec make_fleet_runs(const struct instance *in, const struct solution *known,
                                    bool warm, const struct sisr_options *opt)
{
	struct deadline building = deadline_share(opt->deadline, CONSTRUCTION_SHARE);
	int neighbours = affordable_neighbours(in, RUIN_NEIGHBOURS, &building);
	struct job job = job_new(in, opt);
	solution_vec made = {0};

	job.cache = distance_cache_new(in, neighbours, opt->threads);
	job.start = first_plan(&job.cache, known, opt->deadline);
	if (!opt->until_feasible)
		job.regions = region_count(in, &job.start, sharing_threads(&job));
	if (neighbours || job.regions > 1)
		return finish_job(&job, warm);

	/* Regions find their own neighbours.  For the whole, haste may have left the time. */
	distance_cache_free(&job.cache);
	building = deadline_share(opt->deadline, LATE_NEIGHBOURS_SHARE);
	neighbours = affordable_neighbours(in, RUIN_NEIGHBOURS, &building);
	if (!neighbours || time_is_up(&building)) {
		PUSH(made, job.start);
		return made;
	}
	job.cache = distance_cache_new(in, neighbours, opt->threads);
	return finish_job(&job, warm);
}

static solution_vec make_sparse_runs(const struct instance *in, struct solution start, bool warm,
                                     const struct sisr_options *opt)
{
	struct instance view = fleet_view(in);
	struct solution known = same_routes(in, &start, &view);
	solution_vec plans = make_fleet_runs(&view, &known, warm, opt), made = {0};

	for (const struct solution *s = plans.at; s != END(plans); s++)
		if (!s->shortfall.stops)
			PUSH(made, same_routes(&view, s, in));
	solutions_free(&plans);
	free(known.stop);
	free(start.stop);
	fleet_view_free(&view);
	return made;
}

solution_vec sisr_solutions(const struct instance *in, const struct solution *known,
                            const struct sisr_options *opt)
{
	if (!is_plain(in))
		return make_fleet_runs(in, known, known, opt);

	struct solution start = known ? solution_copy(known) : first_solution(in, opt);

	if (roads_are_sparse(in, &start))
		return make_sparse_runs(in, start, known, opt);
	return in->n <= TABLED_NODES ? make_renumbered_runs(in, start, known, opt)
	                             : make_runs(in, start, known, opt);
}

struct solution complete_plan(const struct instance *in, const struct solution *start,
                              uint64_t seed, const struct deadline *deadline)
{
	struct sisr_options how = {
	        .runs = 1,
	        .iterations = (int)MIN((int64_t)COMPLETING_STEPS * in->n + USUAL_STEPS, INT_MAX),
	        .until_feasible = true,
	        .seed = seed,
	        .threads = 1,
	        .deadline = deadline};
	solution_vec made = sisr_solutions(in, start, &how);
	struct solution plan = made.count ? made.at[0] : (struct solution){0};

	free(made.at);
	return plan;
}
