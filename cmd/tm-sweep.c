/* tm-sweep: appends sweep solutions, from starts spread evenly round the depot. */
#include "cli/filter.h"
#include "tsp/lkh/lkh.h"
#include "vrp/construct.h"

const char tool_name[] = "tm-sweep";

static solution_vec by_sweeps(const struct instance *in, int count, const struct deadline *deadline)
{
	int *clockwise = is_plain(in) ? clockwise_customers(in) : NULL;
	solution_vec made = {0};

	for (int i = 0; i < count && !(i && time_is_up(deadline)); i++)
		PUSH(made, clockwise ? sweep(in, clockwise, (int)((int64_t)i * (in->n - 1) / count))
		                     : fleet_sweep(in, (double)i / count));
	free(clockwise);
	return made;
}

int main(int argc, char **argv)
{
	int count = 9;
	const struct option_spec own[] = {
	        {'n', "count", "number of solutions (9)", .number = &count, 1, 1000000},
	        {0},
	};
	const struct usage usage = {"Add plans by the sweep method.", "stDGjmbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	filter_read(&f, NULL);

	const struct instance *in = need_support(&f, CONSTRUCTION_SUPPORTS);

	if (!in->point)
		die_at(f.stream.instance_at,
		       "a sweep needs coordinates; use tm-savings or tm-sisr");

	struct lkh_options how = route_options(f.opt.seed, f.opt.threads, &f.deadline);
	struct deadline building = deadline_share(&f.deadline, CONSTRUCTION_SHARE);
	solution_vec made = {0};

	if (has_time_to_sweep(in, &f.deadline))
		made = by_sweeps(in, count, &building);
	else
		PUSH(made, hasty_plan(in));
	if (is_plain(in))
		lkh_routes(in, &made, &how);
	else
		complete_plans(in, &made, f.opt.seed, f.opt.threads, &f.deadline);
	filter_end_with(&f, &made);
	return 0;
}
