#include "tsp/lkh/lkh.h"

#include "base/threads.h"
#include "model/restrict.h"
#include "tsp/lkh/run.h"

#include <limits.h>

/* Under a deadline a run gets at least this long for each node; then more runs beat longer ones. */
#define RUN_SECONDS 5e-4
enum { MOST_TIMED_RUNS = 24 };

struct tours_job {
	const struct instance *in;
	struct problem problem;
	struct lkh_options opt;
	bool warm, timed;
	struct solution *made;
};

static void make_tour(void *context, int index, int worker)
{
	const struct tours_job *job = context;
	const struct lkh_options *opt = &job->opt;
	struct watch watch = watch_for_run(opt->watch, job->timed, index, opt->runs, opt->threads);
	struct run run = {opt->trials, opt->k, job->warm, random_for(opt->seed, index), &watch};

	(void)worker;
	if (index && time_is_up(opt->watch))
		return;

	struct solution tour = run_trials(&job->problem, &run);

	job->made[index] = problem_export(&job->problem, job->in, &tour);
	free(tour.stop);
}

solution_vec lkh_tours(const struct instance *in, const struct solution *known,
                       const struct lkh_options *opt)
{
	struct problem_options how = {opt->candidates, true, 1, opt->threads, opt->watch};
	struct tours_job job = {in, problem_new(in, known, &how), *opt, known};
	solution_vec made = {0};

	job.timed = opt->watch->deadline && !opt->trials;
	if (job.timed && !opt->runs) {
		double waves = time_left(opt->watch) / (RUN_SECONDS * in->n);

		job.opt.runs = opt->threads *
		               (int)fmax(1, fmin(waves, (double)MOST_TIMED_RUNS / opt->threads));
	}
	if (!job.opt.runs)
		job.opt.runs = USUAL_RUNS;
	if (!job.opt.trials)
		job.opt.trials = job.timed ? INT_MAX : USUAL_TRIALS;
	made.count = made.room = job.opt.runs;
	job.made = NEW(made.at, made.count);
	parallel_for(opt->threads, made.count, make_tour, &job);
	problem_free(&job.problem);
	return made;
}

struct route {
	int *stop, length; /* the depot first */
};

struct routes_job {
	const struct instance *in;
	const struct lkh_options *opt;
	VEC(struct route) route;
};

static void reorder_route(void *context, int index, int worker)
{
	const struct routes_job *job = context;
	const struct lkh_options *opt = job->opt;
	struct route r = job->route.at[index];
	struct watch silent = *opt->watch;
	struct fault unused;

	(void)worker;
	silent.progress = NULL;
	if (r.length <= 3 || time_is_up(&silent))
		return;

	struct instance part = instance_restrict(job->in, r.stop, r.length);
	int *node = duplicate(r.stop, r.length, sizeof *node), *stop = filled(r.length, 0);

	drop_routing(&part);
	for (int i = 0; i < r.length; i++) {
		stop[i] = i;
		if (is_fixed(job->in, node[i], node[(i + 1) % r.length]))
			fix_edge(&part, i, (i + 1) % r.length, &unused);
	}

	struct solution given = solution_of(&part, stop, r.length);
	struct problem p = problem_new(
	        &part, &given, &(struct problem_options){opt->candidates, false, 0.5, 1, &silent});
	struct run run = {opt->trials, opt->k, false, random_for(opt->seed, index), &silent};
	struct solution found = run_trials(&p, &run), tour = problem_export(&p, &part, &found);

	for (int i = 0; i < r.length; i++)
		r.stop[i] = node[tour.stop[i]];
	free(tour.stop);
	free(found.stop);
	free(given.stop);
	free(node);
	problem_free(&p);
	instance_free(&part);
}

void lkh_routes(const struct instance *in, solution_vec *solutions, const struct lkh_options *opt)
{
	struct routes_job job = {in, opt, {0}};
	struct solution *end = END(*solutions);

	for (struct solution *s = solutions->at; s != end; s++)
		for (int i = 0; i < s->length; i = route_end(in, s, i))
			PUSH(job.route, (struct route){s->stop + i, route_end(in, s, i) - i});
	parallel_for(opt->threads, job.route.count, reorder_route, &job);
	for (struct solution *s = solutions->at; s != end; s++)
		*s = solution_of(in, s->stop, s->length);
	free(job.route.at);
}
