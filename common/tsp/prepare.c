
#include "tsp/candidates/patch.h"
#include "tsp/chained/chained.h"

/* The first descent gets this long however late it is: without it a tour is of no use. */
#define GRACE_SECONDS 0.03

/* Alpha-nearness pays only if the time left is this many times that of the first descent. */
#define REFINING_DESCENTS 10

/* The assignment is cubic at worst: the most stops that it gets, and its share of the time. */
enum { PATCHED_STOPS = 1000 };
#define PATCHING_SHARE 0.2

/*
 * The search on averaged costs: its share of the time, and its kicks per node.  It kicks only if
 * its first tour costs at most the margin times the first tour on the one-way costs.
 */
#define AVERAGED_SHARE 0.4
#define AVERAGED_KICKS 1.0
#define AVERAGED_MARGIN 1.05

static struct deadline with_grace(const struct deadline *deadline)
{
	struct deadline longer = *deadline;

	if (longer.at)
		longer.at = fmax(longer.at, now() + GRACE_SECONDS);
	return longer;
}

/* Returns the seconds that it took. */
static double descend_from_start(struct problem *p, const struct deadline *deadline)
{
	struct deadline longer = with_grace(deadline);
	double start = now();

	keep_better(&p->start, chained_search(p, 0, NULL, &longer));
	return now() - start;
}

static void refine_if_time(struct problem *p, double descent, const struct problem_options *opt)
{
	if (p->start.cost > p->bound && time_left(opt->deadline) > REFINING_DESCENTS * descent)
		problem_refine(p, opt);
}

/* The averaged problem's start as a tour of p.  Being a matrix, p keeps its nodes' numbers. */
static struct solution twinned_start(const struct problem *p, const struct problem *averaged)
{
	struct solution real = problem_export(averaged, &averaged->start);
	struct solution tour = real.stop ? transformed_tour(p->transform, &real) : real;

	free(real.stop);
	return tour;
}

/*
 * With twins, no move reverses a subpath of the tour, though on roads that costs little and often
 * gains much.  So a good tour for the mean of both directions, driven the cheaper way, is often a
 * far better start.
 */
static void start_from_average(struct problem *p, const struct problem_options *opt)
{
	struct deadline share = deadline_share(opt->deadline, AVERAGED_SHARE);
	struct problem_options how = *opt;

	how.averaged = true;
	how.deadline = &share;

	struct problem averaged = problem_new(p->transform->real, NULL, &how);

	if (averaged.candidate) {
		double descent = descend_from_start(&averaged, opt->deadline);
		struct solution first = twinned_start(p, &averaged);
		struct random random = random_for(opt->seed, 0);

		if (first.stop &&
		    (double)real_cost(p->transform, first.cost) <
		            AVERAGED_MARGIN * (double)real_cost(p->transform, p->start.cost)) {
			refine_if_time(&averaged, descent, &how);
			keep_better(&averaged.start,
			            chained_search(&averaged,
			                           (int64_t)(AVERAGED_KICKS * averaged.in.n),
			                           &random, &share));
			keep_better(&first, twinned_start(p, &averaged));
		}
		if (keep_better(&p->start, first))
			descend_from_start(p, opt->deadline);
	}
	problem_free(&averaged);
}

static void start_from_assignment(struct problem *p, const struct deadline *deadline)
{
	struct deadline share = deadline_share(deadline, PATCHING_SHARE);

	if (keep_better(&p->start, patched_tour(p->transform, &share, &p->bound)))
		descend_from_start(p, deadline);
}

struct problem prepare_problem(const struct instance *real, const struct solution *known,
                               const struct problem_options *opt)
{
	struct deadline longer = with_grace(opt->deadline);
	struct problem_options first = *opt;

	first.deadline = &longer;

	struct problem p = problem_new(real, known, &first);

	if (!p.candidate)
		return p;

	double descent = descend_from_start(&p, opt->deadline);

	if (p.transform->twinned && !known && !time_is_up(opt->deadline))
		start_from_average(&p, opt);
	if (p.transform->twinned && p.transform->stops <= PATCHED_STOPS)
		start_from_assignment(&p, opt->deadline);
	refine_if_time(&p, descent, opt);
	return p;
}
