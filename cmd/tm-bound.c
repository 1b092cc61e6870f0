/* tm-bound: bounds the whole instance, and appends the graph of the edges that can still matter. */
#include "bound/routes/certify.h"
#include "bound/tours/bound_tours.h"
#include "cli/filter.h"
#include "model/units.h"

#include <limits.h>
#include <stdio.h>

const char tool_name[] = "tm-bound";

/* No later stage gains from a denser graph, unless it is small anyway. */
enum { USUAL_EDGES_PER_NODE = 10, FEW_EDGES = 5000 };

static struct bound find_bound(const struct filter *f, const struct solution *best,
                               const struct bound_options *how)
{
	if (f->stream.instance.n == 1 && is_plain(&f->stream.instance))
		return (struct bound){.value = best->cost};
	if (has_depot(&f->stream.instance))
		return bound_routes(&f->stream.instance, best, how);
	return bound_tours(need_support(f, TOUR_BOUND_SUPPORTS), NULL, best, how);
}

/* Moves the result into the stream.  A bound that the stream had is kept if it is higher. */
static void record(struct stream *s, struct bound *found)
{
	if (found->better.stop)
		PUSH(s->solutions, found->better);

	const struct solution *best = best_solution(&s->solutions);

	stream_drop_graph(s);
	stream_raise_bound(s, found->shortfall, found->value);
	if (meets_bound(s, best)) {
		edge_vec edges = {0};

		add_solution_edges(&edges, &s->instance, best);
		graph_free(&found->graph);
		found->graph = graph_of(s->instance.n, &edges);
	}
	s->graph = found->graph;
	if (s->graph.first) {
		s->cutoff_shortfall = best->shortfall;
		s->cutoff = best->cost;
	}
	for (int i = 0; i < s->solutions.count; i++)
		if (meets_bound(s, &s->solutions.at[i]))
			s->solutions.at[i].optimal = SCOPE_INSTANCE;
}

/* The bound travels with a solution. */
static void write_claims(const struct stream *s)
{
	stream_write_solution(s, stream_best(s));
	if (s->graph.first)
		stream_write_graph(s);
}

static void summarise(struct filter *f)
{
	const struct stream *s = &f->stream;
	const struct solution *best = best_solution(&s->solutions);
	int64_t cost = best->cost, bound = s->bound;
	char gap[64] = "", left[64] = "no graph: too many edges are left";

	if (compare_shortfalls(s->bound_shortfall, best->shortfall))
		snprintf(left, sizeof left, "not proved %s",
		         best->shortfall.stops || best->shortfall.priority
		                 ? "to leave out the least"
		                 : "the best balanced");
	else if (bound && bound < cost)
		snprintf(gap, sizeof gap, ", at most %.2f%% above it",
		         ceil(1e4 * (double)(cost - bound) / (double)bound) / 100);
	if (s->graph.first)
		snprintf(left, sizeof left, "%d edges left", edge_count(&s->graph));
	filter_end(f, "bound %s, best %s%s%s, %s", cost_summary(&s->instance, bound).text,
	           cost_summary(&s->instance, cost).text,
	           shortfall_label(&s->instance, best->shortfall).text, gap,
	           meets_bound(s, best) ? "optimal" : left);
}

int main(int argc, char **argv)
{
	double percent = 0, effort = 0;
	int density = 0;
	const struct option_spec own[] = {
	        {'e', "edges", "add no graph with more edges a node (10)", .number = &density, 1,
	         MOST_NODES},
	        {'g', "percent", "stop once the best solution is this near the bound",
	         .real = &percent},
	        {'W', "millions", "cap on work, which unlike time repeats", .real = &effort},
	        {0},
	};
	const struct usage usage = {"Bound the instance, and keep the edges that can still matter.",
	                            "tDGjmbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	filter_read(&f, NULL);

	const struct solution *best = need_solution(&f);
	int64_t n = f.stream.instance.n;
	int64_t edges = density ? density * n : MAX(USUAL_EDGES_PER_NODE * n, FEW_EDGES);
	struct bound_options how = {
	        .gap = fmax(percent, f.opt.goal) / 100,
	        .work = (int64_t)ceil(fmin(effort, 1e12) * 1e6),
	        .most_edges = (int)MIN(edges, INT_MAX / 4),
	        .threads = f.opt.threads,
	        .deadline = &f.deadline,
	};
	struct bound found = {0};

	if (compare_shortfalls(f.stream.bound_shortfall, best->shortfall) ||
	    !within_gap(&how, f.stream.bound, best->cost))
		found = find_bound(&f, best, &how);
	record(&f.stream, &found);
	if (f.opt.bare)
		write_claims(&f.stream);
	else
		stream_write(&f.stream);
	summarise(&f);
	return 0;
}
