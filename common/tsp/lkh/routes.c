/* Each route of a solution as a tour of its own. */
#include "base/threads.h"
#include "model/restrict.h"
#include "tsp/lkh/lkh.h"
#include "tsp/lkh/run.h"

/* A route is small, and there are many: half the usual ascent is enough. */
#define ASCENT 0.5

struct lone_route {
	int *stop, length; /* the depot first */
};

struct routes_job {
	const struct instance *in;
	const struct lkh_options *opt;
	VEC(struct lone_route) route;
};

/* A closed route is a tour, and an open one a path from the depot. */
static struct instance route_instance(const struct instance *in, struct lone_route r)
{
	struct instance part = instance_restrict(in, r.stop, r.length);
	int last = part.last;
	struct fault unused;

	drop_routing(&part);
	part.open = in->open;
	part.first = in->open ? 0 : -1;
	part.last = in->open ? last : -1;
	free(part.fixed);
	part.fixed = NULL;
	for (int i = 0; i < r.length; i++) {
		if (!is_fixed(in, r.stop[i], r.stop[(i + 1) % r.length]))
			continue;
		if (part.open && i == r.length - 1) /* it is the free way back */
			part.last = i;
		else
			fix_edge(&part, i, (i + 1) % r.length, &unused);
	}
	return part;
}

/* Returns a tour that is feasible and no longer than the given one, or none. */
static struct solution improve_tour(const struct instance *in, const struct solution *given,
                                    const struct lkh_options *opt, struct run *run)
{
	solution_vec only = {0};
	struct solution tour = {0};

	if (is_foregone(in, &only)) {
		tour = only.count ? only.at[0] : tour;
		free(only.at);
		return tour;
	}

	struct problem_options how = {.candidates = opt->candidates,
	                              .ascent = ASCENT,
	                              .threads = 1,
	                              .deadline = run->deadline};
	struct problem p = problem_new(in, given, &how);

	problem_refine(&p, &how);

	struct solution found = run_trials(&p, run);

	tour = problem_export(&p, &found);
	free(found.stop);
	problem_free(&p);
	return tour;
}

/* Without windows, a shorter route is better in every way: the limit is on its length too. */
static void reorder_route(void *context, int index, int worker)
{
	const struct routes_job *job = context;
	struct lone_route r = job->route.at[index];
	struct deadline silent = *job->opt->deadline;
	struct run run = {.trials = job->opt->trials,
	                  .k = job->opt->k,
	                  .random = random_for(job->opt->seed, index),
	                  .deadline = &silent};

	(void)worker;
	silent.progress = NULL;
	if (r.length <= (is_directed(job->in) ? 2 : 3) || time_is_up(&silent))
		return;
	if (job->in->window) {
		reorder_timed(job->in, r.stop, r.length, &silent);
		return;
	}

	struct instance part = route_instance(job->in, r);
	int *node = duplicate(r.stop, r.length, sizeof *node);
	struct solution given = solution_of(&part, numbered(r.length), r.length);
	struct solution tour = improve_tour(&part, &given, job->opt, &run);

	for (int i = 0; i < r.length && tour.stop && tour.cost <= given.cost; i++)
		r.stop[i] = node[tour.stop[i]];
	free(tour.stop);
	free(given.stop);
	free(node);
	instance_free(&part);
}

void lkh_routes(const struct instance *in, solution_vec *solutions, const struct lkh_options *opt)
{
	struct routes_job job = {.in = in, .opt = opt};
	struct solution *end = END(*solutions);

	for (struct solution *s = solutions->at; s != end; s++)
		for (int i = 0; i < s->length; i = route_end(in, s, i))
			PUSH(job.route, (struct lone_route){s->stop + i, route_end(in, s, i) - i});
	parallel_for(opt->threads, job.route.count, reorder_route, &job);
	for (struct solution *s = solutions->at; s != end; s++)
		*s = solution_of(in, s->stop, s->length);
	free(job.route.at);
}
