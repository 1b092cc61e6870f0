/* tm-cat: converts tables to instances, and selects from a stream. */
#include "cli/filter.h"
#include "io/export/sheet.h"
#include "io/pace/pace.h"
#include "io/tsplib/solutions.h"
#include "io/tsplib/tsplib.h"
#include "model/restrict.h"

#include <limits.h>

const char tool_name[] = "tm-cat";

enum selection { ALL, INSTANCE, SOLUTIONS, BEST, GRAPH, DECOMPOSITION, CSV };

static const char selections[] = "stream|instance|solutions|best|graph|decomposition|csv";

static void cut_instance(struct filter *f, int n)
{
	struct stream *s = &f->stream;

	if (n >= need_instance(f)->n)
		return;
	if (s->instance.depot >= n)
		die_at(s->instance_at, "the depot is node %d, past the first %d; keep more nodes",
		       s->instance.depot + 1, n);
	if (s->solutions.count || s->graph.first)
		warn_at(s->instance_at,
		        "the solutions and the graph are for all nodes, and are dropped");
	solutions_free(&s->solutions);
	stream_drop_graph(s);
	instance_truncate(&s->instance, n);
}

/* Of equally cheap solutions, one that is marked optimal says the most. */
static const struct solution *best_of(const struct filter *f)
{
	const solution_vec *list = &f->stream.solutions;
	const struct solution *best = need_solution(f);

	for (const struct solution *s = best; s != END(*list); s++)
		if (s->cost == best->cost && s->optimal)
			return s;
	return best;
}

static void write_selection(const struct filter *f, enum selection what)
{
	const struct stream *s = &f->stream;

	switch (what) {
	case ALL:
		stream_write(s);
		break;
	case INSTANCE:
		write_instance(need_instance(f));
		break;
	case SOLUTIONS:
		need_solution(f);
		for (int i = 0; i < s->solutions.count; i++)
			write_solution(&s->instance, &s->solutions.at[i]);
		break;
	case BEST:
		write_solution(&s->instance, best_of(f));
		break;
	case GRAPH:
		write_graph(need_graph(f));
		break;
	case DECOMPOSITION:
		write_decomposition(need_decomposition(f));
		break;
	case CSV:
		write_sheet(&s->instance, best_of(f));
		break;
	}
}

int main(int argc, char **argv)
{
	int what = ALL, nodes = 0;
	const char *capacity = NULL;
	struct amendment amend = {0};
	const char *later = NULL;
	bool later_flag = false;
	const struct option_spec own[] = {
	        {'C', "capacity", "the trucks' capacity", .text = &capacity},
	        {'S', "scale", "multiply distances by this before rounding", .real = &amend.scale},
	        {'d', "stop", "the depot, by name or number (the first)", .text = &amend.depot},
	        {'c', "role=heading", "which column has a role", .text = &later},
	        {'o', NULL, "do not come back", .flag = &later_flag},
	        {'e', "stop", "a path that ends there", .text = &later},
	        {'O', NULL, "a path with both ends free", .flag = &later_flag},
	        {'l', "limit", "the route limit", .text = &later},
	        {'u', "time", "service at each stop", .text = &later},
	        {'V', "speed", "in km/h", .text = &later},
	        {'U', "unit", "of a matrix, or of x and y", .text = &later},
	        {'n', "nodes", "keep only the first nodes", .number = &nodes, 1, INT_MAX},
	        {'f', selections, "what to write (stream)", .choice = &what},
	        {0},
	};
	const struct usage usage = {"Convert a table to an instance, or select from a stream.", "m",
	                            own};
	struct filter f;
	struct notation seen = {0};

	filter_start(&f, &usage, argc, argv);
	if (later || later_flag)
		die("-c, -o, -e, -O, -l, -u, -V and -U are not read yet");
	if (capacity && (!parse_number(capacity, (struct place){"-C", 0}, &seen, &amend.capacity) ||
	                 amend.capacity.digits <= 0 || seen.doubt[1].file))
		die_usage("-C takes a positive number, such as 1200 or 7.5, not \"%s\"", capacity);

	/* The limit is for the instance as it is written, so it waits until that has been cut. */
	int fleet = f.opt.fleet;

	f.opt.fleet = nodes && fleet > 0 ? 0 : fleet;
	filter_read(&f, &amend);
	if (nodes) {
		cut_instance(&f, nodes);
		stream_finish(&f.stream, fleet);
	}
	write_selection(&f, what);
	filter_end(&f, "%d nodes, %d solutions", MAX(f.stream.instance.n, f.stream.graph.n),
	           f.stream.solutions.count);
	return 0;
}
