#include "tsp/lkh/lkh.h"

#include "base/threads.h"
#include "base/tuning.h"
#include "tsp/chained/chained.h"
#include "tsp/lkh/descent.h"
#include "tsp/lkh/run.h"

#include <limits.h>

/* Under a deadline, further runs are made only while each gets this long per node. */
#define RUN_SECONDS 5e-4
enum { MOST_TIMED_RUNS = 24 };

/* Runs that are asked for get at least this long per node, or they would only copy the start. */
#define LEAST_RUN_SECONDS 1e-5

/*
 * Kicks gain faster than trials at first, but stall sooner.  So each thread's first run begins with
 * this many per node.
 */
#define KICKS_EACH 0.3

/* Costs count as nearly symmetric if the start, driven backwards, costs at most this times more. */
#define REVERSAL_MARGIN 1.25

struct tours_job {
	struct problem problem;
	struct lkh_options opt;
	bool warm, timed;
	struct solution reversed; /* the start of every other run; it may have no stops */
	struct solution *made;
};

/*
 * On roads, the good tours fall into two families, one for each direction round the region.  Runs
 * from one start stay in its family, since no local move reverses the whole tour.
 */
static struct solution reversed_start(const struct problem *p)
{
	if (!p->candidate || !p->transform->twinned || !tuned("reversed_starts"))
		return (struct solution){0};

	struct solution back = reversed_tour(&p->in, &p->start);

	if ((double)real_cost(p->transform, back.cost) <
	    REVERSAL_MARGIN * (double)real_cost(p->transform, p->start.cost))
		return back;
	free(back.stop);
	return (struct solution){0};
}

static void make_tour(void *context, int index, int worker)
{
	const struct tours_job *job = context;
	const struct lkh_options *opt = &job->opt;
	struct deadline deadline =
	        deadline_for_run(opt->deadline, job->timed, index, opt->runs, opt->threads);
	struct run run = {.trials = opt->trials,
	                  .k = opt->k,
	                  .warm = job->warm,
	                  .random = random_for(opt->seed, index),
	                  .deadline = &deadline};

	(void)worker;
	if (index && time_is_up(opt->deadline))
		return;

	struct problem p = job->problem; /* with a start of its own */
	bool reverses = index % 2 && job->reversed.stop;
	bool leads = job->timed && !job->warm && index < opt->threads;

	p.start = solution_copy(reverses ? &job->reversed : &p.start);
	if (p.candidate && (!p.refined || leads || reverses)) {
		int64_t kicks = p.refined ? (int64_t)(KICKS_EACH * p.in.n) : INT64_MAX;

		keep_better(&p.start, chained_search(&p, kicks, &run.random, &deadline));
		run.warm = true;
	}

	struct solution tour = run_trials(&p, &run);

	job->made[index] = problem_export(&p, &tour);
	free(tour.stop);
	free(p.start.stop);
}

static int timed_runs(int n, const struct lkh_options *opt)
{
	double each = time_left(opt->deadline) / n;

	if (opt->runs)
		return (int)fmin(opt->runs,
		                 opt->threads * fmax(1, floor(each / LEAST_RUN_SECONDS)));
	return opt->threads *
	       (int)fmax(1, fmin(each / RUN_SECONDS, (double)MOST_TIMED_RUNS / opt->threads));
}

solution_vec lkh_tours(const struct instance *in, const struct solution *known,
                       const struct lkh_options *opt)
{
	solution_vec made = {0};

	if (is_foregone(in, &made))
		return made;

	struct problem_options how = {.candidates = opt->candidates,
	                              .quadrants = true,
	                              .ascent = 1,
	                              .seed = opt->seed,
	                              .threads = opt->threads,
	                              .deadline = opt->deadline};
	struct tours_job job = {
	        .problem = prepare_problem(in, known, &how), .opt = *opt, .warm = known};

	if (!known)
		job.reversed = reversed_start(&job.problem);
	job.timed = opt->deadline->at && !opt->trials;
	job.opt.runs = job.timed ? timed_runs(in->n, opt) : opt->runs ? opt->runs : USUAL_RUNS;
	if (!opt->trials)
		job.opt.trials = job.timed ? INT_MAX : USUAL_TRIALS;
	NEW(job.made, job.opt.runs);
	parallel_for(opt->threads, job.opt.runs, make_tour, &job);
	for (int i = 0; i < job.opt.runs; i++)
		if (job.made[i].stop)
			PUSH(made, job.made[i]);
	free(job.made);
	free(job.reversed.stop);
	problem_free(&job.problem);
	return made;
}
