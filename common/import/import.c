#include "import/import.h"

#include "import/plan/apply.h"
#include "import/request/request.h"
#include "import/sniff.h"
#include "import/workbook/sheets.h"
#include "rules/check.h"
#include "stream/tsplib/tsplib.h"

/* The scale must be known before times are rounded, and the trucks before loads are checked. */
static struct instance amended_instance(const void *amendments, struct draft *d)
{
	const struct overrides *overrides = amendments;

	d->chosen_scale = overrides->scale;
	d->rounding = overrides->rounding;
	d->partial = overrides->partial;
	if (overrides->capacity.digits && d->line[SECTION_DEMANDS]) {
		d->capacity = overrides->capacity;
		d->line[KEY_CAPACITY] = d->start.line;
	}
	d->chosen_depot = overrides->depot;

	struct instance in = draft_instance(d);

	override_instance(&in, overrides, d->start);
	return in;
}

static void expect_tables(const struct import *from, struct file_line at)
{
	if (!from->overrides)
		die_at(at,
		       "no instance, graph or solution here; if this is a table of stops, convert "
		       "it first: tm-cat FILE | %s",
		       tool_name);
}

static void add_table(struct import *from, struct source *src, struct json_document *json)
{
	expect_tables(from, src->at);
	tables_read(&from->tables, src, json, from->overrides);
}

static void add_workbook(struct import *from, struct workbook *book)
{
	struct stream *s = from->stream;

	if (s->instance.n || s->graph.first)
		die_at(book->zip.at,
		       "tables go before any instance; if this is a plan, give it with -i");
	expect_tables(from, book->zip.at);
	read_sheets(&from->tables, book, from->overrides);
	if (!s->first_byte)
		s->first_byte = book->first_byte;
	s->end = book->zip.at;
	workbook_free(book);
}

/* Tables make one instance together, so it waits for the first file that is none. */
static void close_tables(struct import *from)
{
	struct file_line at;

	if (from->tables) {
		struct instance in = tables_finish(&from->tables, from->overrides, &at);

		if (from->overrides->rounding)
			warn_at(at, "-R is for benchmark files, and has no effect on tables; -S "
			            "gives the scale");
		stream_add_instance(from->stream, in, at);
	}
}

static void add_plan(struct stream *s, struct solution plan, struct file_line at, const char *what)
{
	struct fault fault;

	if (s->takes_faulty)
		PUSH(s->plans, plan);
	else if (solution_check(&s->instance, &plan, &fault))
		PUSH(s->solutions, plan);
	else
		die_at(at, "the plan in %s %s; tm-check lists all its faults", what, fault.text);
}

static void add_message(struct import *from, const struct json_document *doc,
                        const struct json *value)
{
	struct stream *s = from->stream;
	struct file_line at = json_place(doc, value);

	close_tables(from);
	if (is_request(value)) {
		stream_add_instance(s, read_request(doc, value, from->overrides), at);

		struct solution steps = read_steps(doc, value, &s->instance);

		if (s->takes_faulty)
			warn_of_unchecked_steps(doc, value);
		if (steps.stop)
			add_plan(s, steps, at, "the vehicles' \"steps\"");
	} else if (is_reply(value)) {
		add_plan(s, read_reply(doc, value, instance_for_solution(s, at)), at, "the reply");
	} else {
		die_at(at, "this JSON is no request and no reply; tables go before any instance, "
		           "and a request has its own \"matrices\"");
	}
}

/* A table, or else requests and replies, of which several may follow each other. */
static void add_json(struct import *from, struct source *src)
{
	const struct stream *s = from->stream;
	struct json_document doc = read_json(src);
	bool several = is_list_of(&doc.root, JSON_OBJECT);
	const struct json *value = several ? doc.root.item : &doc.root;

	if (from->request && !from->request->file && is_request(&doc.root)) {
		*from->request = doc;
		return;
	}
	if (!s->instance.n && !s->graph.first && !is_request(value) && !is_reply(value)) {
		add_table(from, src, &doc);
		return;
	}
	for (int i = 0; i < (several ? doc.root.count : 1); i++)
		add_message(from, &doc, &value[i]);
	json_free(&doc);
}

static void add_documents(struct import *from, struct source *src, bool bare)
{
	struct stream *s = from->stream;

	close_tables(from);
	if (from->overrides) {
		s->amend = amended_instance;
		s->amendments = from->overrides;
		s->passing &= !from->overrides->rounding;
	}
	if (!stream_read(s, src, bare))
		die_at((struct file_line){src->at.file, 0},
		       "%s; give an instance, or see if an earlier stage failed",
		       src->at.line ? "no instance, solution, graph or decomposition here"
		                    : "the input is empty");
}

static void add_text(struct import *from, struct source *src)
{
	struct stream *s = from->stream;
	enum markup markup = markup_of(src);
	bool bare = !markup && holds_bare_layout(src);

	source_restart(src);

	bool table = !bare && !s->instance.n && !s->graph.first &&
	             (markup ||
	              (holds_table(src) && (!from->tables || tables_awaits(from->tables, src))));

	source_rewind(src);
	if (markup == JSON_RECORD || (table && markup == JSON_ARRAY))
		add_json(from, src);
	else if (table)
		add_table(from, src, NULL);
	else
		add_documents(from, src, bare);
	if (!s->first_byte)
		s->first_byte = src->first_byte;
	s->end = src->at;
	source_close(src);
}

void import_file(struct import *from, const char *path)
{
	struct workbook book;
	struct source *src = open_text_or_workbook(path, &book, &from->stream->made_names);

	if (src)
		add_text(from, src);
	else
		add_workbook(from, &book);
}

void import_finish(struct import *from, int fleet)
{
	close_tables(from);
	stream_limit_fleet(from->stream, fleet);
	if (from->overrides && from->stream->instance.n)
		apply_plan_options(from->stream, from->overrides);
	stream_finish(from->stream);
}
