/* tm-cat: converts tables to instances, and selects from a stream. */
#include "cli/filter.h"
#include "cli/input.h"
#include "export/changes.h"
#include "export/escape.h"
#include "export/export.h"
#include "model/restrict.h"
#include "stream/tsplib/tsplib.h"

#include <limits.h>
#include <stdio.h>

const char tool_name[] = "tm-cat";

enum selection {
	ALL,
	INSTANCE,
	SOLUTIONS,
	BEST,
	GRAPH,
	DECOMPOSITION,
	CHANGES,
	COLUMNS,
	FIRST_EXPORT
};

static const char selections[] =
        "stream|instance|solutions|best|graph|decomposition|changes|columns|" EXPORT_NAMES;

static void cut_instance(struct filter *f, int n)
{
	struct stream *s = &f->stream;
	const struct instance *in = need_instance(f);
	int needed = MAX(in->depot, MAX(in->first, in->open ? in->last : -1));

	if (n >= in->n)
		return;
	if (!is_plain(in))
		die_at(s->instance_at, "-n cannot cut a fleet's day; leave rows out of its tables");
	if (s->given.stop)
		die_at(s->instance_at, "the given plan is for all nodes; leave out -n, or -i");
	if (needed >= n)
		die_at(s->instance_at, "the %s is node %d, past the first %d; keep more nodes",
		       needed == in->depot   ? "depot"
		       : needed == in->first ? "start"
		                             : "end",
		       needed + 1, n);
	if (s->solutions.count || s->graph.first)
		warn_at(s->instance_at,
		        "the solutions and the graph are for all nodes, and are dropped");
	solutions_free(&s->solutions);
	stream_drop_graph(s);
	s->bound = 0;
	instance_truncate(&s->instance, n);
}

static const struct solution *best_of(const struct filter *f)
{
	need_solution(f);
	return stream_best(&f->stream);
}

static void check_form(const struct filter *f, enum selection what)
{
	struct fault fault;

	if (what == CHANGES && !f->stream.given.stop)
		die("-f changes compares with a given plan; give one with -i");
	if (what >= FIRST_EXPORT && !can_export(what - FIRST_EXPORT, need_instance(f), &fault))
		die_at(f->stream.instance_at, "%s", fault.text);
}

static void write_selection(const struct filter *f, enum selection what)
{
	const struct stream *s = &f->stream;
	enum export_form form = what - FIRST_EXPORT;

	switch (what) {
	case ALL:
		stream_write(s);
		break;
	case INSTANCE:
		write_instance(need_instance(f));
		break;
	case SOLUTIONS:
		need_solution(f);
		stream_write_solutions(s, s->solutions.at, s->solutions.count);
		break;
	case BEST:
		stream_write_solution(s, best_of(f));
		break;
	case GRAPH:
		need_graph(f);
		stream_write_graph(s);
		break;
	case DECOMPOSITION:
		write_decomposition(need_decomposition(f));
		break;
	case CHANGES:
		check_form(f, what);
		write_changes(&s->instance, &s->given, best_of(f));
		break;
	default:
		check_form(f, what);
		write_export(form, &s->instance, export_needs_solution(form) ? best_of(f) : NULL);
	}
}

/* Each row goes out at once, since the reading may yet fail. */
static void put_map_row(const char *const *cells)
{
	for (; *cells; cells++) {
		put_csv(*cells);
		putchar(cells[1] ? ',' : '\n');
	}
	fflush(stdout);
}

/* The tables are only read, so the map needs none of the options that make an instance of them. */
static void write_map(struct filter *f, struct overrides overrides)
{
	struct import from = {&f->stream, &overrides};
	const struct matrix *roads;

	overrides.map = put_map_row;
	for (int i = 0; i < MAX(f->opt.file_count, 1); i++)
		import_file(&from, f->opt.file_count ? f->opt.files[i] : "-");
	if (!from.tables)
		die_at((struct file_line){f->stream.end.file, 0},
		       "this is no table, so it has no columns; give -f columns only tables");
	tables_places(from.tables, &roads);
	tables_free(&from.tables);
	filter_end(f, "a column map");
}

int main(int argc, char **argv)
{
	int what = ALL, later = ALL, nodes = 0;
	struct input_options input;
	const struct option_spec own[] = {
	        {'n', "nodes", "keep only the first nodes", .number = &nodes, 1, INT_MAX},
	        {'f', selections, "what to write (stream)", .choice = &what},
	        {'F', selections, "fail now if -f would refuse this later", .choice = &later},
	        {0},
	};
	const struct usage usage = {"Convert tables to an instance, or select from a stream.", "m",
	                            own, .input = input.spec};
	struct filter f;

	input_start(&input, argc);
	filter_start(&f, &usage, argc, argv);

	const struct overrides *overrides = input_overrides(&input, &f.opt);
	int fleet = f.opt.fleet;

	if (what == COLUMNS) {
		write_map(&f, *overrides);
		input_free(&input);
		return 0;
	}

	/* The limit is for the instance as it is written, so it waits until that has been cut. */
	f.opt.fleet = nodes && fleet > 0 ? 0 : fleet;
	f.stream.passing = true;
	filter_read(&f, overrides);
	if (nodes) {
		cut_instance(&f, nodes);
		import_finish(&f.import, fleet);
	}
	check_form(&f, later);
	write_selection(&f, what);
	filter_end(&f, "%d nodes, %d solutions", MAX(f.stream.instance.n, f.stream.graph.n),
	           f.stream.solutions.count);
	input_free(&input);
	return 0;
}
