#include "vrp/sisr/sisr.h"

#include "base/threads.h"
#include "model/check.h"
#include "vrp/construct.h"
#include "vrp/sisr/regions.h"

enum {
	USUAL_RUNS = 4,
	USUAL_STEPS = 2000, /* for each node */
};

/*
 * Temperatures, in percent.  The first must let whole routes change, so it goes by the mean edge;
 * the last must settle their order, so it goes by the mean edge between customers.  A short run
 * cannot cool what a long one can: it starts at HEAT times the root of its steps a node.
 */
#define HOT 100.0
#define WARM 20.0
#define COLD 5.0
#define HEAT 6.0

/* Only to guess the steps of a run from its time. */
#define STEPS_A_SECOND 250000

/* Under a deadline a run stops after this times the nodes to the fourth: a tiny one ends soon. */
#define AMPLE_STEPS 0.025

struct job {
	const struct instance *in;
	struct sisr_options opt;
	struct terrain terrain;
	struct solution start;
	struct cooling cooling;
	bool timed, by_regions;
	solution_vec *made; /* by run */
};

static void make_run(void *context, int index, int worker)
{
	const struct job *job = context;
	const struct sisr_options *opt = &job->opt;
	struct watch watch = watch_for_run(opt->watch, job->timed, index, opt->runs,
	                                   job->by_regions ? 1 : opt->threads);
	struct cooling how = job->cooling;

	(void)worker;
	how.random = random_for(opt->seed, index);
	how.watch = &watch;
	if (index && time_is_up(opt->watch))
		return;
	if (job->by_regions)
		anneal_regions(job->in, &job->start, &how, opt->threads, &job->made[index]);
	else
		anneal(&job->terrain, &job->start, &how, &job->made[index]);
}

static struct cooling plan_cooling(const struct job *job, bool warm)
{
	const struct instance *in = job->in;
	const struct sisr_options *opt = &job->opt;
	const struct solution *s = &job->start;
	double n = in->n, mean = mean_leg(in, s, false);
	double steps = opt->iterations ? opt->iterations
	               : job->timed    ? fmin(AMPLE_STEPS * n * n * n * n + USUAL_STEPS, 1e18)
	                               : USUAL_STEPS * n;
	double fitting =
	        time_left(opt->watch) * STEPS_A_SECOND * fmin(1, (double)opt->threads / opt->runs);

	double hot = opt->hot ? opt->hot
	                      : fmin(warm ? WARM : HOT, HEAT * sqrt(fmin(steps, fitting) / n));
	double cold = (opt->cold ? opt->cold : COLD) * fmax(mean_leg(in, s, true), mean / 100);

	return (struct cooling){fmax(hot * mean, cold) / 100, cold / 100, (int64_t)steps,
	                        opt->samples};
}

solution_vec sisr_solutions(const struct instance *in, const struct solution *known,
                            const struct sisr_options *opt)
{
	struct job job = {in, *opt, terrain_new(in, opt->threads)};
	solution_vec made = {0};

	job.start = known ? solution_copy(known) : savings(in, &job.terrain.near, NULL);
	job.timed = opt->watch->deadline && !opt->iterations;
	job.by_regions = in->n > REGION_NODES && in->point && fits_fleet(in, &job.start) &&
	                 solution_check(in, &job.start, &(struct fault){0});
	if (!opt->runs)
		job.opt.runs = job.by_regions ? 1 : job.timed ? opt->threads : USUAL_RUNS;
	job.cooling = plan_cooling(&job, known);
	NEW(job.made, job.opt.runs);
	parallel_for(job.by_regions ? 1 : opt->threads, job.opt.runs, make_run, &job);
	for (int run = 0; run < job.opt.runs; run++) {
		for (int i = 0; i < job.made[run].count; i++)
			PUSH(made, job.made[run].at[i]);
		free(job.made[run].at);
	}
	free(job.made);
	free(job.start.stop);
	terrain_free(&job.terrain);
	return made;
}
