/* tm-dp: writes the best solution on the stream's graph. */
#include "dp/search.h"
#include "format/filter.h"
#include "format/solutions.h"

#include <limits.h>
#include <stdio.h>

const char tool_name[] = "tm-dp";

/* The input solutions that lie in the graph, borrowed.  No other is optimal on it. */
static solution_vec known_solutions(struct stream *s)
{
	solution_vec known = {0};

	for (int i = 0; i < s->solutions.count; i++)
		if (graph_holds(&s->graph, &s->solutions.at[i]))
			PUSH(known, s->solutions.at[i]);
		else
			s->solutions.at[i].optimal = false;
	return known;
}

static void write_result(struct filter *f, const struct solution *best)
{
	struct stream *s = &f->stream;

	for (int i = 0; i < s->solutions.count; i++)
		s->solutions.at[i].optimal &= s->solutions.at[i].cost == best->cost;
	if (f->opt.keep)
		stream_write(s);
	write_solution(&s->instance, best);
}

int main(int argc, char **argv)
{
	int megabytes = 1024;
	double effort = 0;
	bool exact = false;
	const struct option_spec own[] = {
	        {'M', "megabytes", "cap on memory (1024)", .number = &megabytes, 1, INT_MAX},
	        {'W', "millions", "cap on work, which unlike time repeats", .real = &effort},
	        {'x', NULL, "exit 3 unless the result is proved best on the graph", .flag = &exact},
	        {0},
	};
	const struct usage usage = {"Find the best solution on the graph.", "stDjmbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	filter_read(&f, NULL);

	const struct instance *in = need_instance(&f);
	const struct decomposition *d = need_decomposition(&f);
	solution_vec known = known_solutions(&f.stream);
	struct search_options how = {(int64_t)ceil(fmin(effort, 1e12) * 1e6), (size_t)megabytes << 20,
	                             f.opt.seed, f.opt.threads, &f.watch};
	struct outcome out = search_graph(in, &f.stream.graph, d, &known, &how);
	char input[48] = "no input on the graph", verdict[64] = "optimal";

	if (!out.best.stop && out.proved)
		die_at(f.stream.graph_at, "the graph has no %s; merge more solutions into it",
		       !is_cvrp(in) ? "tour"
		       : in->fleet  ? "solution within the capacity and the fleet"
		                    : "solution within the capacity");
	if (!out.best.stop)
		die_at(f.stream.graph_at, "found no solution on the graph within the budget; raise "
		                          "-t or -M, or give a solution that lies in it");
	if (known.count)
		snprintf(input, sizeof input, "best input %lld", (long long)best_solution(&known)->cost);
	if (!out.proved)
		snprintf(verdict, sizeof verdict, "feasible, lower bound %lld", (long long)out.bound);
	out.best.optimal = out.proved;
	write_result(&f, &out.best);
	filter_end(&f, "%lld, %s, %s on the merged graph", (long long)out.best.cost, input, verdict);
	free(out.best.stop);
	free(known.at);
	return exact && !out.proved ? EXIT_UNPROVED : 0;
}
