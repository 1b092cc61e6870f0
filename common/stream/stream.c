#include "stream/stream.h"

#include "explain/diagnose.h"
#include "model/units.h"
#include "rules/check.h"
#include "stream/claims.h"
#include "stream/given.h"
#include "stream/overlap.h"
#include "stream/shapes.h"
#include "stream/tsplib/tsplib.h"

#include <stdio.h>

void stream_add_instance(struct stream *s, struct instance in, struct file_line at)
{
	struct instance *known = &s->instance;
	struct fault fault;

	price_missing_roads(&in);
	if (!instance_check(&in, &fault))
		die_at(at, "%s", fault.text);
	if (!known->n) {
		*known = in;
		s->instance_at = at;
		return;
	}
	if (!instance_same(known, &in))
		die_at(at, "a different instance from the one at %s:%ld; give a stream only one",
		       s->instance_at.file, s->instance_at.line);
	if (in.fleet && (!known->fleet || in.fleet < known->fleet))
		known->fleet = in.fleet;
	if (!known->node_name)
		SWAP(char **, known->node_name, in.node_name);
	instance_free(&in);
}

const struct instance *instance_for_solution(const struct stream *s, struct file_line at)
{
	if (!s->instance.n)
		die_at(at, "a solution, but no instance before it; give the instance first, and "
		           "use no -b earlier in the pipe");
	return &s->instance;
}

static void note_claim(struct stream *s, struct claim claim)
{
	if ((claim.of_bound || claim.of_graph) && !s->takes_faulty)
		PUSH(s->claims, claim);
}

static struct solution_sink sink_of(struct stream *s)
{
	return (struct solution_sink){s->takes_faulty ? &s->plans : &s->solutions, s->takes_faulty};
}

static void add_draft(struct stream *s, struct draft *d)
{
	stream_add_instance(s, s->amend ? s->amend(s->amendments, d) : draft_instance(d), d->start);
}

static void add_tsplib(struct stream *s, struct source *src, const char *title)
{
	struct draft d = read_tsplib(src, s->passing);

	if (d.line[SECTION_SOLOMON] && !d.name)
		d.name = clean_text(title);
	if (d.line[SECTION_TOUR] || d.type == TYPE_TOUR)
		note_claim(s, take_tours(&d, instance_for_solution(s, d.start), sink_of(s)));
	else
		add_draft(s, &d);
	draft_free(&d);
}

static void add_bare_layout(struct stream *s, struct source *src)
{
	struct draft d = read_bare_layout(src);

	d.name = name_from_path(d.start.file);
	add_draft(s, &d);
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

	graph_free(&s->graph);
	s->graph_at = src->at;
	s->graph = read_graph(src, s->graph_remark);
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

bool stream_read(struct stream *s, struct source *src, bool bare)
{
	bool any = false;
	char title[KEY_BYTES] = "";

	for (source_advance(src); src->line;) {
		struct line line = look_at(src, false);
		bool numbers = line.kind == LINE_DATA && only_numbers(line.value);

		if (bare && !any && line.kind == LINE_DATA) {
			add_bare_layout(s, src);
		} else if (line.kind == LINE_GRAPH) {
			add_graph(s, src);
		} else if (line.kind == LINE_DECOMPOSITION) {
			add_decomposition(s, src);
		} else if (line.kind == LINE_ROUTE) {
			note_claim(s,
			           read_routes(src, instance_for_solution(s, src->at), sink_of(s)));
		} else if (line.kind == LINE_GIVEN) {
			free(s->given.stop);
			s->given = read_given(src, instance_for_solution(s, src->at));
		} else if (line.kind == LINE_SHAPE) {
			read_shapes(src, &s->instance);
		} else if (line.kind >= KEY_HARMLESS) {
			add_tsplib(s, src, title);
		} else if (is_salesman(&line) && s->instance.n) {
			read_salesmen(src, &s->instance, sink_of(s));
		} else if (numbers && s->instance.days) {
			read_cordeau_result(src, &s->instance, sink_of(s));
		} else if (numbers && s->instance.n) {
			read_bare_tour(src, &s->instance, sink_of(s));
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
		warn_at((struct file_line){0},
		        "dropped %d of %d solutions, over the fleet limit of %d",
		        list->count - kept, list->count, s->instance.fleet);
	list->count = kept;
}

/* A week has no limit on routes but its vehicles. */
static void need_daily_limit(const struct stream *s, int fleet)
{
	const struct instance *in = &s->instance;
	int64_t working[MOST_DAYS] = {0};

	for (int t = 0; t < in->types; t++)
		if ((working[in->type[t].day] +=
		     in->type[t].count ? in->type[t].count : MOST_NODES) > fleet)
			die_at(s->instance_at,
			       "over %d of the vehicles work on %s, and in a week -m does not "
			       "choose "
			       "among "
			       "them; leave it out, and give the vehicles a fixed cost or fewer "
			       "days",
			       fleet, day_label(in, in->type[t].day).text);
}

void stream_limit_fleet(struct stream *s, int fleet)
{
	struct instance *in = &s->instance;

	if (fleet > 1 && in->n && !has_depot(in))
		warn_at(s->instance_at, "a TSP has one tour, so -m has no effect");
	if (fleet > 0 && in->days)
		need_daily_limit(s, fleet);
	if (fleet < 0 || !has_depot(in) || fleet == in->fleet || in->days)
		return;
	if (in->open && in->last >= 0)
		die_at(s->instance_at, "only one route can end at %s; leave out -m",
		       node_label(in, in->last).text);
	drop_claims(s, SCOPE_INSTANCE);
	in->fleet = fleet;
	in->one_tour = is_plain(in) && in->unladen && fleet == 1;
}

void stream_finish(struct stream *s)
{
	struct instance *in = &s->instance;
	struct fault fault;

	if (!in->n)
		return;
	spare_absent_rules(in);
	/* A solution shows that each stop can be reached.  A check tells what a plan fails in. */
	if (!s->takes_faulty &&
	    ((!s->solutions.count && !reach_check(in, &fault)) || !fleet_check(in, &fault)))
		die_at(s->instance_at, "%s", fault.text);
	if (s->graph.first && s->graph.n != in->n)
		die_at(s->graph_at,
		       "the graph has %d vertices and the instance %d nodes; make it anew with "
		       "tm-merge",
		       s->graph.n, in->n);
	verify_claims(s);
	drop_over_fleet(s);
	if (s->given.stop && s->solutions.count)
		keep_to_given(in, &s->given, &s->solutions.at[stream_best(s) - s->solutions.at]);
}

void stream_write(const struct stream *s)
{
	if (s->instance.n)
		write_instance(&s->instance);
	write_shapes(&s->instance);
	if (s->given.stop)
		write_given(&s->instance, &s->given);
	stream_write_pool(s, s->solutions.at, s->solutions.count);
	if (s->graph.first)
		stream_write_graph(s);
	if (s->decomposition.first)
		write_decomposition(&s->decomposition);
}

void stream_drop_graph(struct stream *s)
{
	graph_free(&s->graph);
	decomposition_free(&s->decomposition);
	drop_claims(s, SCOPE_GRAPH);
}

void stream_free(struct stream *s)
{
	stream_drop_graph(s);
	solutions_free(&s->solutions);
	solutions_free(&s->plans);
	free(s->given.stop);
	instance_free(&s->instance);
	free(s->claims.at);
	for (int i = 0; i < s->made_names.count; i++)
		free(s->made_names.at[i]);
	free(s->made_names.at);
}
