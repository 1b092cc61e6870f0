/* tm-savings: appends Clarke-Wright solutions, the classic one and then varied ones. */
#include "cli/filter.h"
#include "tsp/lkh/lkh.h"
#include "vrp/construct.h"

const char tool_name[] = "tm-savings";

static solution_vec by_savings(const struct instance *in, int neighbours, int count,
                               const struct options *opt, const struct deadline *deadline)
{
	struct neighbours near = partners_new(in, neighbours, opt->threads);
	solution_vec made = {0};

	for (int i = 0; i < count && !(i && time_is_up(deadline)); i++) {
		struct random random = random_for(opt->seed, i), *varied = i ? &random : NULL;

		PUSH(made, is_plain(in) ? savings(in, &near, varied)
		                        : fleet_savings(in, &near, varied, deadline));
	}
	free(near.row);
	return made;
}

int main(int argc, char **argv)
{
	int count = 1;
	const struct option_spec own[] = {
	        {'n', "count", "number of solutions (1)", .number = &count, 1, 1000000},
	        {0},
	};
	const struct usage usage = {"Add plans by the savings method.", "stDGjmbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	filter_read(&f, NULL);

	const struct instance *in = need_support(&f, CONSTRUCTION_SUPPORTS);
	struct lkh_options how = route_options(f.opt.seed, f.opt.threads, &f.deadline);
	struct deadline building = deadline_share(&f.deadline, CONSTRUCTION_SHARE);
	int neighbours = affordable_neighbours(in, SAVINGS_NEIGHBOURS, &building);
	solution_vec made = {0};

	if (neighbours)
		made = by_savings(in, neighbours, count, &f.opt, &building);
	else
		PUSH(made, hasty_plan(in));
	if (is_plain(in))
		lkh_routes(in, &made, &how);
	else
		complete_plans(in, &made, f.opt.seed, f.opt.threads, &f.deadline);
	filter_end_with(&f, &made);
	return 0;
}
