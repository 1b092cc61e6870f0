/* tm-dp: writes the best solution on the stream's graph. */
#include "cli/filter.h"
#include "merge/recombine/search.h"
#include "model/units.h"
#include "vrp/on_graph.h"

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

static size_t table_bytes(const struct stream *s, const struct decomposition *d, int megabytes)
{
	size_t cap = (size_t)megabytes * 1000000;
	size_t overhead = search_overhead(&s->instance, &s->graph, d, &s->solutions);

	if (cap >= overhead + LEAST_BYTES || !cap)
		return cap ? cap - overhead : USUAL_BYTES;
	warn_at((struct file_line){0},
	        "this input alone may take %zu MB, so -M %d cannot be kept; raise it",
	        overhead / 1000000 + 1, megabytes);
	return LEAST_BYTES;
}

/* Without a solution to follow, a beam on a wide graph runs into dead ends. */
static struct merge_outcome search_unguided(const struct filter *f, const struct decomposition *d,
                                            const struct search_options *how)
{
	const struct stream *s = &f->stream;
	struct deadline deadline = deadline_share(&f->deadline, 0.1);
	struct search_options brief = *how;
	solution_vec made = {0};

	brief.work = how->work ? how->work / 10 + 1 : BRIEF_WORK;
	brief.deadline = &deadline;

	struct merge_outcome out = search_graph(&s->instance, &s->graph, d, &made, &brief);

	if (out.proved)
		return out;

	struct search_options rest = *how;
	enum credit first_by = out.best.stop ? out.found_by : BY_HEURISTIC;

	rest.work = how->work ? MAX(how->work - out.work, 1) : 0;
	deadline = deadline_share(&f->deadline, 0.5);
	deadline.progress = NULL;
	if (out.best.stop)
		PUSH(made, out.best);
	else if (is_plain(&s->instance))
		made = solutions_on_graph(&s->instance, &s->graph, how->seed, how->threads,
		                          &deadline);
	out = search_graph(&s->instance, &s->graph, d, &made, &rest);
	if (out.found_by == BY_INPUT)
		out.found_by = first_by;
	solutions_free(&made);
	return out;
}

/* Whether every road is an edge.  It stops at the first that is not. */
static bool is_complete(const struct instance *in, const struct graph *g)
{
	for (int a = 0; a < matrix_rows(in); a++)
		for (int b = 0; b < a; b++)
			if ((has_road(in, a, b) || has_road(in, b, a)) && find_arc(g, a, b) < 0)
				return false;
	return true;
}

/* A solution lies in the graph, where the bound holds, or else it is no better than the cutoff. */
static void make_claims(struct stream *s, struct merge_outcome *out, bool staged)
{
	int order = compare_shortfalls(out->shortfall, s->cutoff_shortfall);

	if ((order ? order < 0 : out->bound < s->cutoff) || is_complete(&s->instance, &s->graph))
		stream_raise_bound(s, out->shortfall, out->bound);
	else
		stream_raise_bound(s, s->cutoff_shortfall, s->cutoff);
	out->best.optimal = !out->proved                 ? UNPROVED
	                    : meets_bound(s, &out->best) ? SCOPE_INSTANCE
	                    : staged                     ? UNPROVED
	                                                 : SCOPE_GRAPH;
}

static void explain_failure(const struct filter *f, const struct merge_outcome *out)
{
	const struct stream *s = &f->stream;
	const struct instance *in = &s->instance;
	const char *wanted = !has_depot(in)  ? (is_path(in) ? "path through all nodes" : "tour")
	                     : !is_plain(in) ? "plan that keeps all the rules"
	                     : is_timed(in)  ? "solution within the limits on trucks and time"
	                     : in->fleet     ? "solution within the capacity and the fleet"
	                                     : "solution within the capacity";

	pass_if_staged(f, "found no solution on the graph");
	if (!out->proved)
		die_at(s->graph_at, "found no solution on the graph within the budget; raise "
		                    "-t or -M, or give a solution that lies in it");
	die_at(s->graph_at, "the graph has no %s; %s", wanted,
	       is_complete(in, &s->graph) ? "it holds every road, so the instance has none"
	                                  : "merge more solutions into it");
}

static void check_support(const struct filter *f, enum methods methods)
{
	unsigned refused = instance_features(need_instance(f)) & ~search_supports(methods);

	if (refused && methods != BOTH_METHODS)
		die_at(f->stream.instance_at, "-a %s does not handle %s; use -a %s",
		       methods == TREE_ONLY   ? "tree"
		       : methods == POOL_ONLY ? "pool"
		                              : "routes",
		       feature_name(refused), methods == TREE_ONLY ? "routes" : "tree");
	need_support(f, search_supports(methods));
}

static void summarise(struct filter *f, const struct merge_outcome *out,
                      const struct solution *best_input)
{
	static const char *const name[] = {
	        [BY_INPUT] = "the input",         [BY_HEURISTIC] = "a heuristic",
	        [BY_BOUND] = "the bounds",        [BY_TREE] = "the tree DP",
	        [BY_ROUTES] = "set partitioning",
	};
	const struct instance *in = &f->stream.instance;
	char input[96] = "no input on the graph", verdict[64] = "optimal", proof[48] = "";

	if (best_input)
		snprintf(input, sizeof input, "best input %lld%s", (long long)best_input->cost,
		         shortfall_label(in, best_input->shortfall).text);
	if (out->proved)
		snprintf(proof, sizeof proof, ", proved by %s", name[out->proved_by]);
	else
		snprintf(verdict, sizeof verdict, "feasible, lower bound %lld",
		         (long long)out->bound);
	filter_end(f, "%lld%s, %s, %s on the merged graph%s, found %s %s%s%s",
	           (long long)out->best.cost, shortfall_label(in, out->best.shortfall).text, input,
	           verdict, out->best.optimal == SCOPE_INSTANCE ? " and for the instance" : "",
	           out->found_by == BY_INPUT ? "in" : "by", name[out->found_by], proof,
	           out->set_aside ? ", with the decomposition set aside for a greedy one" : "");
}

static void write_result(struct filter *f, const struct solution *best)
{
	struct stream *s = &f->stream;

	for (int i = 0; i < s->solutions.count; i++)
		if (s->solutions.at[i].cost != best->cost ||
		    compare_shortfalls(s->solutions.at[i].shortfall, best->shortfall))
			s->solutions.at[i].optimal = UNPROVED;
	if (f->opt.keep)
		stream_write(s);
	stream_write_solution(s, best);
}

int main(int argc, char **argv)
{
	int megabytes = 0, methods = BOTH_METHODS;
	double effort = 0;
	bool exact = false;
	const struct option_spec own[] = {
	        {'a', "tree|routes|best|pool", "which method to run (best: all)",
	         .choice = &methods},
	        {'M', "megabytes", "cap on memory (800 more than the input needs)",
	         .number = &megabytes, 1, INT_MAX},
	        {'W', "millions", "cap on work, which unlike time repeats", .real = &effort},
	        {'x', NULL, "exit 3 unless the result is proved best on the graph", .flag = &exact},
	        {0},
	};
	const struct usage usage = {"Find the best solution on the graph.", "stDGjmbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	f.opt.bare = !f.opt.keep;
	filter_read(&f, NULL);
	check_support(&f, methods);
	if (megabytes)
		keep_heap_tight();

	const struct instance *in = &f.stream.instance;
	const struct graph *g = need_graph(&f);
	const struct decomposition *d =
	        uses_decomposition(in, methods) ? need_decomposition(&f) : NULL;
	solution_vec known = known_solutions(&f.stream);

	if (methods == POOL_ONLY && !known.count)
		die_at(f.stream.graph_at, "-a pool needs a solution that lies in the graph; "
		                          "give one, or use -a routes");

	struct search_options how = {.methods = methods,
	                             .shortfall = f.stream.bound_shortfall,
	                             .bound = f.stream.bound,
	                             .work = (int64_t)ceil(fmin(effort, 1e12) * 1e6),
	                             .bytes = table_bytes(&f.stream, d, megabytes),
	                             .seed = f.opt.seed,
	                             .threads = f.opt.threads,
	                             .deadline = &f.deadline};
	struct merge_outcome out = known.count || methods == TREE_ONLY
	                                   ? search_graph(in, g, d, &known, &how)
	                                   : search_unguided(&f, d, &how);

	if (!out.best.stop)
		explain_failure(&f, &out);
	make_claims(&f.stream, &out, f.opt.staged);
	write_result(&f, &out.best);
	summarise(&f, &out, best_solution(&known));
	free(out.best.stop);
	free(known.at);
	return exact && !out.proved ? EXIT_UNPROVED : 0;
}
