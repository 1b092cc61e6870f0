/* tm-sisr: appends routes found by ruin and recreate. */
#include "cli/filter.h"
#include "rules/check.h"
#include "vrp/sisr/sisr.h"

#include <limits.h>
#include <math.h>

const char tool_name[] = "tm-sisr";

/* For the run that lifts the fleet limit. */
enum { LAST_ITERATIONS_PER_NODE = 200 };
#define LAST_SHARE 0.05
#define LEAST_LAST_SECONDS 0.05

#define REMEDY "allow more time with -t, or see that there is one"
#define OR_PARTIAL ", or give -P to leave out what does not fit"

static bool has_plan(const struct instance *in, const solution_vec *made)
{
	struct fault fault;

	for (const struct solution *s = made->at; s != END(*made); s++)
		if (s->stop && solution_check(in, s, &fault) && fits_fleet(in, s))
			return true;
	return false;
}

/* Fails with the trucks that one run without the limit needs, unless that run is lucky. */
static solution_vec lift_limit(const struct instance *in, const struct sisr_options *first)
{
	double seconds = fmax(LAST_SHARE * (now() - first->deadline->start), LEAST_LAST_SECONDS);
	struct deadline deadline = {now(), first->deadline->at ? now() + seconds : 0};
	struct sisr_options how = {.runs = 1,
	                           .iterations = in->n * LAST_ITERATIONS_PER_NODE,
	                           .seed = first->seed,
	                           .threads = first->threads,
	                           .deadline = &deadline};
	const char *trucks = in->fleet == 1 ? "truck" : "trucks";
	struct instance lifted = *in;
	solution_vec made = {0};

	if (!in->fleet)
		die("found no plan that reaches every stop; " REMEDY OR_PARTIAL);
	lifted.fleet = 0;
	lifted.one_tour = false;
	if (!in->open || in->last < 0) /* only one route can end at a given stop */
		made = sisr_solutions(&lifted, NULL, &how);
	if (!has_plan(&lifted, &made))
		die("found no plan for %d %s, nor for more; " REMEDY OR_PARTIAL, in->fleet, trucks);

	int enough = route_count(in, made.at);

	if (enough > in->fleet)
		die("found no plan for %d %s, but %d were enough; give -m %d, or more time with "
		    "-t" OR_PARTIAL,
		    in->fleet, trucks, enough, enough);
	return made;
}

int main(int argc, char **argv)
{
	struct sisr_options how = {0};
	bool insists = false;
	const struct option_spec own[] = {
	        {'n', "runs", "number of runs, each giving its best (4)", .number = &how.runs, 1,
	         1000000},
	        {'r', "iterations", "iterations in a run (2000 a node)", .number = &how.iterations,
	         1, INT_MAX},
	        {'e', "count", "extra solutions that a run samples on its way (0)",
	         .number = &how.samples, 0, 1000000},
	        {'H', "heat", "first temperature, in % of a typical edge", .real = &how.hot},
	        {'L', "heat", "last temperature", .real = &how.cold},
	        {'x', NULL, "fail, and say why, if the stream is left without a plan",
	         .flag = &insists},
	        {0},
	};
	const struct usage usage = {"Add routes by ruin and recreate.", "stDGjmwbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	filter_read(&f, NULL);
	how.seed = f.opt.seed;
	how.threads = f.opt.threads;
	how.deadline = &f.deadline;

	const struct instance *in = need_support(&f, SISR_SUPPORTS);
	solution_vec made = sisr_solutions(in, warm_start(&f), &how);

	f.insists = insists;
	if (insists && is_plain(in) && !f.stream.solutions.count && !has_plan(in, &made)) {
		solutions_free(&made);
		made = lift_limit(in, &how);
	}
	filter_end_with(&f, &made);
	return 0;
}
