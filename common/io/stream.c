#include "io/stream.h"

#include "io/pace/pace.h"
#include "io/table/import.h"
#include "io/tsplib/solutions.h"
#include "io/tsplib/tsplib.h"
#include "model/diagnose.h"

#include <stdio.h>

/* A file that shows no sign of a document in this many lines, remarks aside, is a table. */
enum { SNIFFED_LINES = 200 };

static void forget_proofs(struct stream *s)
{
	for (int i = 0; i < s->solutions.count; i++)
		s->solutions.at[i].optimal = UNPROVED;
}

static void add_instance(struct stream *s, struct draft *d, const struct amendment *amend)
{
	if (amend && amend->scale)
		d->scale = amend->scale;
	if (amend && amend->capacity.digits) {
		d->capacity = amend->capacity;
		d->line[KEY_CAPACITY] = d->start.line;
	}
	if (amend && amend->depot)
		choose_depot(d, amend->depot);

	struct instance in = draft_instance(d), *known = &s->instance;
	struct fault fault;

	price_missing_roads(&in);
	if (!instance_check(&in, &fault))
		die_at(d->start, "%s", fault.text);
	if (!known->n) {
		*known = in;
		s->instance_at = d->start;
		return;
	}
	if (!instance_same(known, &in))
		die_at(d->start,
		       "a different instance from the one at %s:%ld; give a stream only one",
		       s->instance_at.file, s->instance_at.line);
	if (in.fleet && (!known->fleet || in.fleet < known->fleet))
		known->fleet = in.fleet;
	if (!known->node_name)
		SWAP(char **, known->node_name, in.node_name);
	instance_free(&in);
}

static const struct instance *instance_for_solution(const struct stream *s, struct place at)
{
	if (!s->instance.n)
		die_at(at, "a solution, but no instance before it; give the instance first, and "
		           "use no -b earlier in the pipe");
	return &s->instance;
}

static void add_tsplib(struct stream *s, struct source *src, const struct amendment *amend,
                       const char *title)
{
	struct draft d = read_tsplib(src);

	if (d.line[SECTION_SOLOMON] && !d.name)
		d.name = clean_text(title);
	if (d.line[SECTION_TOUR] || d.type == TYPE_TOUR)
		take_tours(&d, instance_for_solution(s, d.start), &s->solutions);
	else
		add_instance(s, &d, amend);
	draft_free(&d);
}

/* A decomposition that does not fit is an error, unless a newer graph has outdated it. */
static void compare_with_graph(struct stream *s, bool graph_is_newer)
{
	struct fault fault;

	if (!s->graph.first || !s->decomposition.first ||
	    decomposition_check(&s->decomposition, &s->graph, &fault))
		return;
	if (!graph_is_newer)
		die_at(s->decomposition_at,
		       "the decomposition does not fit the graph: %s; make a new one with "
		       "tm-mindeg",
		       fault.text);
	s->stale = fault;
	decomposition_free(&s->decomposition);
}

static void add_graph(struct stream *s, struct source *src)
{
	bool replaces = s->graph.first;

	if (replaces)
		forget_proofs(s);
	graph_free(&s->graph);
	s->graph_at = src->at;
	s->graph = read_graph(src);
	compare_with_graph(s, replaces);
}

static void add_decomposition(struct stream *s, struct source *src)
{
	decomposition_free(&s->decomposition);
	s->decomposition_at = src->at;
	s->decomposition = read_decomposition(src);
	s->stale.text[0] = '\0';
	compare_with_graph(s, false);
}

static bool only_numbers(const char *text)
{
	return !text[strspn(text, "0123456789 \t+-.,;eE")];
}

/* Whether a line is one that no table would have. */
static bool shows_document(const struct line *line)
{
	const char *colon = line->kind == LINE_ROUTE ? strchr(line->value, ':') : NULL;

	if (line->kind == LINE_GRAPH || line->kind == LINE_DECOMPOSITION)
		return only_numbers(
		        after_word(line->value + 1, line->kind == LINE_GRAPH ? "tw" : "td"));
	if (line->kind == KEY_TYPE)
		return strstr(line->value, "TSP") || strstr(line->value, "VRP");
	return (colon && only_numbers(colon + 1)) || line->kind == KEY_METRIC ||
	       line->kind > SECTION_UNKNOWN ||
	       (line->kind == KEY_DIMENSION && !line->value[strspn(line->value, "0123456789 \t")]);
}

/* A table has rows of numbers, and none of the lines that mark a document. */
static bool holds_table(struct source *src)
{
	bool rows = false;

	for (int seen = 0; seen < SNIFFED_LINES && source_advance(src);) {
		bool digits = strpbrk(src->line, "0123456789");
		struct line line = look_at(src, true);

		if (shows_document(&line))
			return false;
		seen += line.kind != LINE_BLANK && line.kind != KEY_COMMENT;
		rows |= digits && (line.kind < KEY_UNKNOWN || !strchr(src->line, ':'));
	}
	return rows;
}

static void add_table(struct stream *s, struct source *src, const struct amendment *amend)
{
	if (!amend)
		die_at(src->at,
		       "no instance, graph or solution here; if this is a table of stops, convert "
		       "it first: tm-cat FILE | %s",
		       tool_name);

	struct draft d = read_table(src);

	add_instance(s, &d, amend);
	draft_free(&d);
}

/* Returns whether there was any document. */
static bool add_documents(struct stream *s, struct source *src, const struct amendment *amend)
{
	bool any = false;
	char title[KEY_BYTES] = "";

	for (source_advance(src); src->line;) {
		struct line line = look_at(src, false);
		bool numbers = line.kind == LINE_DATA && only_numbers(line.value);

		if (line.kind == LINE_GRAPH) {
			add_graph(s, src);
		} else if (line.kind == LINE_DECOMPOSITION) {
			add_decomposition(s, src);
		} else if (line.kind == LINE_ROUTE) {
			read_routes(src, instance_for_solution(s, src->at), &s->solutions);
		} else if (line.kind >= KEY_HARMLESS) {
			add_tsplib(s, src, amend, title);
		} else if (numbers && s->instance.n) {
			read_bare_tour(src, &s->instance, &s->solutions);
		} else if (numbers || (line.kind == LINE_BAG && only_numbers(line.value + 1))) {
			die_at(src->at,
			       "%s outside any document; put its header first, or remove it",
			       numbers ? "a row of numbers" : "a bag");
		} else { /* a title, a remark or an EOF */
			if (!*title && (line.kind == LINE_TEXT || line.kind == KEY_UNKNOWN))
				snprintf(title, sizeof title, "%s", src->line);
			source_advance(src);
			continue;
		}
		any = true;
	}
	return any;
}

void stream_read(struct stream *s, const char *path, const struct amendment *amend)
{
	struct source *src = source_open(path);
	bool table = !s->instance.n && !s->graph.first && holds_table(src);

	source_rewind(src);
	if (table)
		add_table(s, src, amend);
	else if (!add_documents(s, src, amend))
		die_at((struct place){src->at.file, 0},
		       "%s; give an instance, or see if an earlier stage failed",
		       src->at.line ? "no instance, solution, graph or decomposition here"
		                    : "the input is empty");
	if (!s->first_byte)
		s->first_byte = src->first_byte;
	s->end = src->at;
	source_close(src);
}

static void drop_over_fleet(struct stream *s)
{
	solution_vec *list = &s->solutions;
	int kept = 0;

	for (int i = 0; i < list->count; i++)
		if (fits_fleet(&s->instance, &list->at[i]))
			list->at[kept++] = list->at[i];
		else
			free(list->at[i].stop);
	if (kept < list->count)
		warn_at((struct place){0}, "dropped %d of %d solutions, over the fleet limit of %d",
		        list->count - kept, list->count, s->instance.fleet);
	list->count = kept;
}

void stream_finish(struct stream *s, int fleet)
{
	struct instance *in = &s->instance;
	struct fault fault;

	if (!in->n)
		return;
	if (fleet >= 0 && has_depot(in) && fleet != in->fleet) {
		if (in->open && in->last >= 0)
			die_at(s->instance_at, "only one route can end at %s; leave out -m",
			       node_label(in, in->last).text);
		in->fleet = fleet;
		in->one_tour = false;
		forget_proofs(s);
	}
	if (fleet > 1 && !has_depot(in))
		warn_at(s->instance_at, "a TSP has one tour, so -m has no effect");
	if (!fleet_check(in, &fault))
		die_at(s->instance_at, "%s", fault.text);
	if (s->graph.first && s->graph.n != in->n)
		die_at(s->graph_at,
		       "the graph has %d vertices and the instance %d nodes; make it anew with "
		       "tm-merge",
		       s->graph.n, in->n);
	drop_over_fleet(s);
}

void stream_write(const struct stream *s)
{
	if (s->instance.n)
		write_instance(&s->instance);
	for (int i = 0; i < s->solutions.count; i++)
		write_solution(&s->instance, &s->solutions.at[i]);
	if (s->graph.first)
		write_graph(&s->graph);
	if (s->decomposition.first)
		write_decomposition(&s->decomposition);
}

void stream_write_solution(const struct stream *s, const struct solution *solution)
{
	write_solution(&s->instance, solution);
}

void stream_drop_graph(struct stream *s)
{
	graph_free(&s->graph);
	decomposition_free(&s->decomposition);
	forget_proofs(s);
}

void stream_free(struct stream *s)
{
	stream_drop_graph(s);
	solutions_free(&s->solutions);
	instance_free(&s->instance);
}
