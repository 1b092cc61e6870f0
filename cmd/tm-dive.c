/* tm-dive: appends routes bred from the stream's, by diving and by ruin and recreate. */
#include "cli/filter.h"
#include "vrp/dive/generations.h"

#include <limits.h>

const char tool_name[] = "tm-dive";

int main(int argc, char **argv)
{
	struct dive_options how = {0};
	const struct option_spec own[] = {
	        {'n', "runs", "number of runs, each giving its best (24)", .number = &how.runs, 1,
	         1000000},
	        {'r', "iterations", "iterations in a run (700 a node)", .number = &how.iterations,
	         1, INT_MAX},
	        {'H', "heat", "first temperature of a run, in % of a typical edge",
	         .real = &how.hot},
	        {0},
	};
	const struct usage usage = {
	        "Add routes by diving in the relaxation of the stream's routes.", "stDGjmbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	filter_read(&f, NULL);
	how.seed = f.opt.seed;
	how.threads = f.opt.threads;
	how.deadline = &f.deadline;

	const struct instance *in = need_support(&f, DIVE_SUPPORTS);

	need_solution(&f);

	solution_vec made = dive_solutions(in, &f.stream.solutions, &how);

	filter_end_with(&f, &made);
	return 0;
}
