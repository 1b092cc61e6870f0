/* tm-solve: the best solution that the filters find in the time given.  See solve/strategies.c. */
#include "cli/filter.h"
#include "cli/input.h"
#include "export/export.h"
#include "solve/strategies.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

const char tool_name[] = "tm-solve";

#define USUAL_SECONDS 10
#define MIDDAY_SECONDS 0.8 /* under -N someone is waiting, and has the plan within a second */
#define MOST_SECONDS 1e9
#define MOST_CHANGES_TOLD 20

/* In percent.  A full search does not end this far from the optimum, so the gap is the bound's. */
#define WEAK_BOUND_GAP 5

enum form { BEST, STREAM, SVG, CHANGES, FIRST_EXPORT };

static const char forms[] = "best|stream|svg|changes|" EXPORT_NAMES;

struct command_line {
	struct filter filter;
	struct input_options input;
	word_vec reader;       /* tm-cat, with the options that describe the input */
	int form;              /* the last of -f, -b and -k, */
	const char *form_name; /* and its word; or NULL */
	const char **steps;    /* -a */
	double seconds, wanted_gap;
	bool dry;
};

static void note_option(void *listener, char letter, const char *value)
{
	struct command_line *c = listener;
	bool passed_on = letter == 'm';

	for (const struct option_spec *s = c->input.spec; s->letter; s++)
		passed_on |= s->letter == letter;
	if (passed_on)
		add_word(&c->reader, (char[]){'-', letter, '\0'});
	if (passed_on && value)
		add_word(&c->reader, value);
	if (strchr("bk", letter))
		c->form = letter == 'b' ? BEST : STREAM;
	if (strchr("fbk", letter))
		c->form_name = letter == 'f' ? value : letter == 'b' ? "best" : "stream";
}

static void check_step(const char *step)
{
	char names[400] = "";

	if (strategy_named(step) || !strncmp(step, "tm-", 3))
		return;
	for (const struct strategy *s = strategies; s->name; s++)
		snprintf(names + strlen(names), sizeof names - strlen(names), " %s", s->name);
	die_usage("-a takes a pipeline of the tools, or one of:%s", names);
}

static void parse(struct command_line *c, int argc, char **argv)
{
	const char *gap = "0";
	const struct option_spec own[] = {
	        {'t', "seconds", "time limit (10, or 0.8 with -N)", .real = &c->seconds},
	        {'g', "percent", "stop once the cost is at most this much above the best possible",
	         .text = &gap},
	        {'f', forms, "what to write", .choice = &c->form},
	        {'a', "strategy", "follow this one, or this pipeline; may repeat",
	         .list = NEW(c->steps, argc + 1)},
	        {'n', NULL, "print the plan, and do not run it", .flag = &c->dry},
	        {0},
	};
	const struct usage usage = {
	        "Find a tour or routes, for an instance, tables or a request, within a time limit.",
	        "sjmwbk",
	        own,
	        .input = c->input.spec,
	        .heard = note_option,
	        .listener = c};

	input_start(&c->input, argc);
	add_word(&c->reader, "tm-cat");
	filter_start(&c->filter, &usage, argc, argv);
	if (!c->seconds)
		c->seconds = c->input.overrides.now ? MIDDAY_SECONDS : USUAL_SECONDS;
	c->wanted_gap = parse_gap('g', gap);
	for (const char **step = c->steps; *step; step++)
		check_step(*step);
}

/*
 * The file may be broken, so this goes by its keys alone.  A pipe cannot be read again, and is
 * taken for a request, as a missing file is: a program that wants replies is the likelier reader.
 */
static bool may_be_request(const char *path)
{
	static const char *const keys[] = {"\"vehicles\"", "\"jobs\"", "\"shipments\""};
	bool named = strcmp(path, "-") != 0, found = false;
	struct stat status;

	if ((named ? stat(path, &status) : fstat(STDIN_FILENO, &status)) ||
	    !S_ISREG(status.st_mode))
		return true;

	int fd = named ? open(path, O_RDONLY) : STDIN_FILENO;
	char *text = allocate((size_t)status.st_size + 1, 1);

	if (fd >= 0 && pread(fd, text, (size_t)status.st_size, 0) > 0 &&
	    text[strspn(text, "\xEF\xBB\xBF \t\r\n")] == '{')
		for (int i = 0; i < COUNT(keys); i++)
			found |= strstr(text, keys[i]) != NULL;
	if (named && fd >= 0)
		close(fd);
	free(text);
	return found;
}

/* Under -f json a request gets a reply even on failure. */
static bool owes_reply(const struct command_line *c)
{
	const struct options *opt = &c->filter.opt;
	bool request = false;

	for (int i = 0; c->form == FIRST_EXPORT + EXPORT_JSON && i < MAX(opt->file_count, 1); i++)
		request |= may_be_request(opt->file_count ? opt->files[i] : "-");
	return request;
}

/* As tm-cat does, but here, so that what is said of the input is said once and in our name. */
static void read_input(struct command_line *c)
{
	struct filter *f = &c->filter;
	struct fault fault;

	f->stream.passing = true;
	filter_read(f, input_overrides(&c->input, &f->opt));
	if (!f->stream.instance.n)
		die("the input has no instance; give a TSPLIB file or a table");
	if (f->opt.warm && !f->stream.solutions.count)
		die("the input has no solution to start from; leave out -w");
	if (c->form == CHANGES && !f->stream.given.stop)
		die("-f changes compares with a given plan; give one with -i");
	if (c->form >= FIRST_EXPORT &&
	    !can_export(c->form - FIRST_EXPORT, &f->stream.instance, &fault))
		die_at(f->stream.instance_at, "%s", fault.text);
	forget_graph_proofs(&f->stream);
}

static void make_plan(struct solver *s, const struct command_line *c)
{
	struct strategy_choice choice = choose_strategies(s);
	const char *chosen[] = {choice.opening, choice.search, choice.closing, NULL};
	const char *const *steps = *c->steps ? c->steps : chosen + !choice.opening;

	for (int i = 0; steps[i]; i++) {
		const struct strategy *strategy = strategy_named(steps[i]);

		if (strategy)
			strategy->follow(s, &choice);
		else
			plan(s, "%s", steps[i]);
		if (c->dry && (*c->steps || steps[i] != choice.closing))
			printf("%s %s", i ? "," : "#", strategy ? strategy->name : "a pipeline");
	}
	plan_last_resort(s);
	if (c->dry)
		printf(": nodes %lld, threads %d, milliseconds %lld\n",
		       (long long)s->session.facts.nodes, s->threads,
		       (long long)milliseconds_left(s));
}

static word_vec writing_command(const struct command_line *c, const struct stream_facts *facts)
{
	bool for_a_person = facts->named && isatty(STDOUT_FILENO);
	word_vec command = {0};

	if (c->form == SVG) {
		add_words(&command, "tm-plot -q -r");
	} else {
		add_words(&command, "tm-cat -q -f");
		add_word(&command, c->form_name ? c->form_name : for_a_person ? "routes" : "best");
	}
	return command;
}

static void show(struct solver *s, struct command_line *c)
{
	struct options *opt = &c->filter.opt;
	word_vec writer = writing_command(c, &s->session.facts);

	add_words(&c->reader, opt->file_count ? "-q --" : "-q");
	for (int i = 0; i < opt->file_count; i++)
		add_word(&c->reader, opt->files[i]);
	print_plan(s, &c->reader, &writer);
	opt->quiet = true;
}

static void tell_changes(struct solver *s)
{
	char *text = ask_of_stream(&s->session, "tm-cat -q -f changes"), *rest;
	int lines = 0;

	for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
		if (lines++ <= MOST_CHANGES_TOLD || s->verbose)
			say("%s", line);
	if (lines > MOST_CHANGES_TOLD + 1 && !s->verbose)
		say("and %d more changes, which -v lists too", lines - MOST_CHANGES_TOLD - 1);
	free(text);
}

static void solve(struct solver *s, const struct command_line *c)
{
	run_plan(s);
	if (!s->session.facts.solutions)
		die("found no plan that reaches every stop; allow more time with -t, or see that "
		    "there is one");

	word_vec writer = writing_command(c, &s->session.facts);

	reply_to_errors(0); /* part of the result may be out */
	write_stream(&s->session, &writer);
	if (c->input.overrides.plan && c->form != CHANGES && !c->filter.opt.quiet)
		tell_changes(s);
}

static bool has_weak_bound(const struct solver *s, const struct command_line *c)
{
	double gap = s->session.facts.gap;
	bool full_search = !*c->steps && gap > c->wanted_gap && !s->session.launcher.stopped_at;

	return full_search && isfinite(gap) && gap >= WEAK_BOUND_GAP;
}

int main(int argc, char **argv)
{
	const char *self = argv[0];
	double start = calendar_time();
	struct command_line c = {0};
	struct filter *f = &c.filter;

	parse(&c, argc, argv);

	struct solver s = {
	        .session.names_failures = owes_reply(&c),
	        .start = start,
	        .deadline = start + fmin(c.seconds, MOST_SECONDS),
	        .threads = f->opt.threads,
	        .verbose = f->opt.verbose,
	        .warm = f->opt.warm || c.input.overrides.plan ? "-w" : "",
	        .seed = f->opt.seed,
	        .goal = c.wanted_gap,
	};

	reply_to_errors(s.session.names_failures ? REPLY_INPUT : 0);
	read_input(&c);

	struct fault doubts = take_doubts();

	reply_to_errors(s.session.names_failures ? REPLY_INTERNAL : 0);
	session_open(&s.session, self, &f->stream);
	stream_free(&f->stream); /* the stages need the memory */
	f->stream = (struct stream){0};
	make_plan(&s, &c);
	if (c.dry)
		show(&s, &c);
	else
		solve(&s, &c);
	f->deadline.start = now() - (calendar_time() - start);
	filter_end(f, "%s%s%s", s.session.facts.summary,
	           has_weak_bound(&s, &c)
	                   ? " (the bound is weak here; the plan is likely much closer)"
	                   : "",
	           doubts.text);
	solver_free(&s);
	input_free(&c.input);
	words_free(&c.reader);
	free(c.steps);
	return 0;
}
