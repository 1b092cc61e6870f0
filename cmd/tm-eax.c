/* tm-eax: appends the best tours of a population bred by edge assembly crossover. */
#include "cli/filter.h"
#include "tsp/eax/eax.h"

const char tool_name[] = "tm-eax";

int main(int argc, char **argv)
{
	struct eax_options how = {.tours = 10};
	const struct option_spec own[] = {
	        {'n', "count", "the most tours to write of a population (10)", .number = &how.tours,
	         1, 1000000},
	        {'p', "size", "tours in the population (100)", .number = &how.population, 2,
	         1000000},
	        {0},
	};
	const struct usage usage = {"Add tours by edge assembly crossover.", "stDGjwbk", own};
	struct filter t;

	filter_start(&t, &usage, argc, argv);
	filter_read(&t, NULL);
	how.seed = t.opt.seed;
	how.threads = t.opt.threads;
	how.deadline = &t.deadline;

	solution_vec made = eax_tours(need_support(&t, EAX_SUPPORTS), warm_start(&t), &how);

	filter_end_with(&t, &made);
	return 0;
}
