/* tm-lkh: appends Lin-Kernighan-Helsgaun tours, or on a CVRP solutions with reordered routes. */
#include "cli/filter.h"
#include "tsp/lkh/lkh.h"
#include "tsp/lkh/tour.h"

const char tool_name[] = "tm-lkh";

static solution_vec reorder_routes(const struct filter *t, struct lkh_options *how)
{
	const solution_vec *given = &t->stream.solutions;
	const struct solution *best = need_solution(t);
	solution_vec made = {0};

	for (const struct solution *s = given->at; s != END(*given); s++)
		if (!t->opt.warm || s == best)
			PUSH(made, solution_copy(s));
	how->trials = how->trials ? how->trials : USUAL_TRIALS;
	lkh_routes(&t->stream.instance, &made, how);
	return made;
}

int main(int argc, char **argv)
{
	struct lkh_options how = {.k = USUAL_K, .candidates = USUAL_CANDIDATES};
	const struct option_spec own[] = {
	        {'n', "runs", "number of runs, each giving a tour (10)", .number = &how.runs, 1,
	         1000000},
	        {'r', "trials", "trials in a run (100)", .number = &how.trials, 1, 1000000000},
	        {'K', "size", "edges in a basic move (5)", .number = &how.k, 2, MOST_K},
	        {'c', "count", "candidate edges at a node (5)", .number = &how.candidates, 1,
	         MOST_CANDIDATES},
	        {0},
	};
	const struct usage usage = {"Add tours by Lin-Kernighan-Helsgaun.", "stDGjmwbk", own};
	struct filter t;

	filter_start(&t, &usage, argc, argv);
	filter_read(&t, NULL);
	how.seed = t.opt.seed;
	how.threads = t.opt.threads;
	how.deadline = &t.deadline;

	const struct instance *in = need_support(&t, LKH_SUPPORTS);
	solution_vec made =
	        has_depot(in) ? reorder_routes(&t, &how) : lkh_tours(in, warm_start(&t), &how);

	filter_end_with(&t, &made);
	return 0;
}
