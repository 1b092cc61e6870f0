/* tm-dp: writes the best solution on the stream's graph. */
#include "cli/filter.h"
#include "confine/confine.h"
#include "recombine/search.h"

#include <limits.h>
#include <stdio.h>

const char tool_name[] = "tm-dp";

/* About half a second. */
enum { BRIEF_WORK = 10000000 };

/* For the tables. */
enum { LEAST_BYTES = 100000, USUAL_BYTES = 800000000 };

/* The input solutions that lie in the graph, borrowed.  No other is optimal on it. */
static solution_vec known_solutions(struct stream *s)
{
	solution_vec known = {0};

	for (int i = 0; i < s->solutions.count; i++)
		if (graph_holds(&s->graph, &s->instance, &s->solutions.at[i]))
			PUSH(known, s->solutions.at[i]);
		else
			s->solutions.at[i].optimal = UNPROVED;
	return known;
}

static size_t table_bytes(const struct stream *s, int megabytes)
{
	size_t cap = (size_t)megabytes * 1000000;
	size_t overhead =
	        search_overhead(&s->instance, &s->graph, &s->decomposition, &s->solutions);

	if (cap >= overhead + LEAST_BYTES || !cap)
		return cap ? cap - overhead : USUAL_BYTES;
	warn_at((struct place){0},
	        "this input alone may take %zu MB, so -M %d cannot be kept; raise it",
	        overhead / 1000000 + 1, megabytes);
	return LEAST_BYTES;
}

/* Without a solution to follow, a beam on a wide graph runs into dead ends. */
static struct outcome search_unguided(const struct filter *f, const struct search_options *how)
{
	const struct stream *s = &f->stream;
	struct watch watch = watch_share(&f->watch, 0.1);
	struct search_options brief = *how;
	solution_vec made = {0};

	brief.work = how->work ? how->work / 10 + 1 : BRIEF_WORK;
	brief.watch = &watch;

	struct outcome out =
	        search_graph(&s->instance, &s->graph, &s->decomposition, &made, &brief);

	if (out.proved)
		return out;
	watch = watch_share(&f->watch, 0.5);
	watch.progress = NULL;
	if (out.best.stop)
		PUSH(made, out.best);
	else
		made = solutions_on_graph(&s->instance, &s->graph, how->seed, how->threads, &watch);
	out = search_graph(&s->instance, &s->graph, &s->decomposition, &made, how);
	solutions_free(&made);
	return out;
}

static void write_result(struct filter *f, const struct solution *best)
{
	struct stream *s = &f->stream;

	for (int i = 0; i < s->solutions.count; i++)
		if (s->solutions.at[i].cost != best->cost)
			s->solutions.at[i].optimal = UNPROVED;
	if (f->opt.keep)
		stream_write(s);
	stream_write_solution(s, best);
}

int main(int argc, char **argv)
{
	int megabytes = 0, programs = BOTH_PROGRAMS;
	double effort = 0;
	bool exact = false;
	const struct option_spec own[] = {
	        {'a', "tree|routes|best", "which program to run (best: both)", .choice = &programs},
	        {'M', "megabytes", "cap on memory (800 more than the input needs)",
	         .number = &megabytes, 1, INT_MAX},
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
	struct search_options how = {.programs = programs,
	                             .bound = f.stream.bound,
	                             .work = (int64_t)ceil(fmin(effort, 1e12) * 1e6),
	                             .bytes = table_bytes(&f.stream, megabytes),
	                             .seed = f.opt.seed,
	                             .threads = f.opt.threads,
	                             .watch = &f.watch};
	struct outcome out = known.count ? search_graph(in, &f.stream.graph, d, &known, &how)
	                                 : search_unguided(&f, &how);
	char input[48] = "no input on the graph", verdict[64] = "optimal";

	if (!out.best.stop && out.proved)
		die_at(f.stream.graph_at, "the graph has no %s; merge more solutions into it",
		       !has_depot(in) ? "tour"
		       : in->fleet    ? "solution within the capacity and the fleet"
		                      : "solution within the capacity");
	if (!out.best.stop)
		die_at(f.stream.graph_at, "found no solution on the graph within the budget; raise "
		                          "-t or -M, or give a solution that lies in it");
	if (known.count)
		snprintf(input, sizeof input, "best input %lld",
		         (long long)best_solution(&known)->cost);
	if (!out.proved)
		snprintf(verdict, sizeof verdict, "feasible, lower bound %lld",
		         (long long)out.bound);
	out.best.optimal = out.proved ? SCOPE_GRAPH : UNPROVED;
	write_result(&f, &out.best);
	filter_end(&f, "%lld, %s, %s on the merged graph", (long long)out.best.cost, input,
	           verdict);
	free(out.best.stop);
	free(known.at);
	return exact && !out.proved ? EXIT_UNPROVED : 0;
}
