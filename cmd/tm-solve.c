/* tm-solve: the best solution that the filters find in the time given.  See solve/strategies.c. */
#include "base/deadline.h"
#include "base/tuning.h"
#include "cli/input.h"
#include "export/export.h"
#include "solve/failure.h"
#include "solve/strategies.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

const char tool_name[] = "tm-solve";

#define USUAL_SECONDS 10
#define MIDDAY_SECONDS 0.8 /* under -N someone is waiting, and has the plan within a second */
#define MOST_SECONDS 1e9
#define MOST_CHANGES_TOLD 20

/* In percent.  A full search does not end this far from the optimum, so the gap is the bound's. */
#define WEAK_BOUND_GAP 5

struct command_line {
	struct options opt;
	struct input_options input;
	word_vec reader;    /* tm-cat, with the options that describe the input */
	const char *form;   /* the last of -f, -b and -k; or NULL */
	const char **steps; /* -a */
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
	if (strchr("fbk", letter))
		c->form = letter == 'f' ? value : letter == 'b' ? "best" : "stream";
}

static double parse_gap(const char *text)
{
	char *end;
	double percent = strtod(text, &end);

	if (end == text || text[strspn(text, "0123456789.%")] || (*end && strcmp(end, "%") != 0) ||
	    percent >= 1000)
		die_usage("-g takes a percentage, such as 0.5");
	return percent;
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
	int form;
	const struct option_spec own[] = {
	        {'t', "seconds", "time limit (10, or 0.8 with -N)", .real = &c->seconds},
	        {'g', "percent", "stop once the cost is at most this much above the best possible",
	         .text = &gap},
	        {'f', EXPORT_NAMES "|svg|changes|best|stream", "what to write", .choice = &form},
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
	struct fault fault;

	if (!tuning_check(&fault))
		die_usage("%s", fault.text);
	input_start(&c->input, argc);
	add_word(&c->reader, "tm-cat");
	c->opt = parse_options(&usage, argc, argv);
	if (!c->seconds)
		c->seconds = c->input.overrides.now ? MIDDAY_SECONDS : USUAL_SECONDS;
	c->wanted_gap = parse_gap(gap);
	for (const char **step = c->steps; *step; step++)
		check_step(*step);
	if (!c->opt.file_count && isatty(STDIN_FILENO))
		die_usage("no input; name an instance file, or pipe one in: tm-gen | tm-solve");
}

static bool wants_form(const struct command_line *c, const char *form)
{
	return c->form && !strcmp(c->form, form);
}

static void reply_with_error(void *listener, const char *message, bool bad_input)
{
	const struct command_line *c = listener;

	write_error_reply(c->opt.files, c->opt.file_count, message, bad_input);
}

static word_vec reading_command(const struct command_line *c, const char *options)
{
	word_vec command = {0};

	for (int i = 0; i < c->reader.count; i++)
		add_word(&command, c->reader.at[i]);
	add_words(&command, options);
	if (c->opt.file_count)
		add_word(&command, "--");
	for (int i = 0; i < c->opt.file_count; i++)
		add_word(&command, c->opt.files[i]);
	return command;
}

static word_vec writing_command(const struct command_line *c, const struct stream_facts *facts)
{
	bool for_a_person = facts->named && isatty(STDOUT_FILENO);
	word_vec command = {0};

	if (wants_form(c, "svg")) {
		add_words(&command, "tm-plot -q -r");
	} else {
		add_words(&command, "tm-cat -q -f");
		add_word(&command, c->form ? c->form : for_a_person ? "routes" : "best");
	}
	return command;
}

static void read_input(struct solver *s, const struct command_line *c)
{
	const struct stream_facts *facts = &s->session.facts;
	char options[64];

	/* -F refuses a form that cannot be written, before the search. */
	snprintf(options, sizeof options, "%s -F %s", c->opt.quiet ? "-q" : "-q -v",
	         c->form && !wants_form(c, "svg") ? c->form : "best");

	word_vec command = reading_command(c, options);

	read_stream(&s->session, &command);
	learn_facts(&s->session);
	if (!facts->has_instance)
		give_up(&s->session, "the input has no instance; give a TSPLIB file or a table");
	if (c->opt.warm && !facts->solutions)
		give_up(&s->session, "the input has no solution to start from; leave out -w");

	s->given = c->input.overrides.plan;
	s->warm = c->opt.warm || s->given ? "-w" : "";

	/*
	 * Under -b a search that finds nothing fails, before we can say how many trucks would do.
	 */
	s->bare = facts->truck_limit ? "" : "-b";
	s->trucks_time = time_to_explain(s);
}

static void print_heading(const struct solver *s, const struct command_line *c,
                          const char *const *steps)
{
	word_vec reader = reading_command(c, "");

	for (int i = 0; steps[i]; i++)
		printf("%s %s", i ? "," : "#", strategy_named(steps[i]) ? steps[i] : "a pipeline");
	printf(": nodes %lld, threads %d, milliseconds %lld\n", (long long)s->session.facts.nodes,
	       s->threads, (long long)milliseconds_left(s));
	print_command(&reader);
	puts(" |");
}

static void search(struct solver *s, const struct command_line *c)
{
	struct strategy_choice choice = choose_strategies(s);
	const char *chosen[] = {choice.opening, choice.search, NULL};
	const char *const *steps = *c->steps ? c->steps : chosen + !choice.opening;
	bool bound_comes = !*c->steps;

	for (const char **step = c->steps; *step; step++)
		bound_comes |= !strcmp(*step, "bound_result");
	if (!bound_comes)
		s->bound_time = 0;
	if (s->dry)
		print_heading(s, c, steps);
	for (; *steps; steps++)
		if (strategy_named(*steps))
			strategy_named(*steps)->follow(s);
		else
			run(s, "%s", *steps);
	if (!*c->steps && choice.closing)
		strategy_named(choice.closing)->follow(s);
}

static void write_result(struct solver *s, const struct command_line *c)
{
	word_vec writer = writing_command(c, &s->session.facts);

	if (s->dry) {
		print_command(&writer);
		putchar('\n');
		close_output();
		return;
	}

	/* "optimal" must mean that no better solution exists.  A new graph voids the old proof. */
	if (s->session.facts.proved_on_graph)
		renew_graph(&s->session, "tm-merge -q");
	s->session.on_failure = NULL; /* part of the result may be out */
	write_stream(&s->session, &writer);
}

static void tell_changes(struct solver *s)
{
	word_vec command = {0};
	int lines = 0;

	add_words(&command, "tm-cat -q -f changes");

	char *text = ask_of_stream(&s->session, &command), *rest;

	for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
		if (lines++ <= MOST_CHANGES_TOLD || s->session.verbose)
			say("%s", line);
	if (lines > MOST_CHANGES_TOLD + 1 && !s->session.verbose)
		say("and %d more changes, which -v lists too", lines - MOST_CHANGES_TOLD - 1);
	free(text);
}

/* The last words on standard error. */
static void report(struct solver *s, const struct command_line *c, double start)
{
	const struct stream_facts *f = &s->session.facts;
	bool full_search = !*c->steps && f->gap > c->wanted_gap && !s->session.launcher.stopped_at;
	bool weak = full_search && isfinite(f->gap) && f->gap >= WEAK_BOUND_GAP;

	if (s->given && !wants_form(c, "changes"))
		tell_changes(s);
	say("%s%s, %.2f s", f->summary,
	    weak ? " (the bound is weak here; the plan is likely much closer)" : "",
	    calendar_time() - start);
}

int main(int argc, char **argv)
{
	const char *self = argv[0];
	double start = calendar_time();
	struct command_line c = {0};

	parse(&c, argc, argv);

	struct solver s = {
	        .session = {.verbose = c.opt.verbose,
	                    .on_failure = wants_form(&c, "json") ? reply_with_error : NULL,
	                    .listener = &c},
	        .deadline = start + fmin(c.seconds, MOST_SECONDS),
	        .seed = c.opt.seed,
	        .threads = c.opt.threads,
	        .wanted_gap = c.wanted_gap,
	        .dry = c.dry,
	};

	if (c.wanted_gap)
		snprintf(s.goal, sizeof s.goal, "-g %g", c.wanted_gap);
	session_open(&s.session, self);
	read_input(&s, &c);
	search(&s, &c);
	if (!s.dry && !s.session.facts.solutions)
		explain_no_plan(&s);
	write_result(&s, &c);
	if (!s.dry && !c.opt.quiet)
		report(&s, &c, start);
	session_close(&s.session);
	input_free(&c.input);
	words_free(&c.reader);
	free(c.steps);
	return 0;
}
