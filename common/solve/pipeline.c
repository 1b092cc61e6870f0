#include "solve/pipeline.h"

#include "base/deadline.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum {
	MATRIX_PASSING_GAIN = 4, /* passing a matrix on is this much faster than parsing it */
	SEED_STRIDE = 1000003,   /* each pipeline must search afresh */
};

/* What a search still gets after a signal, if there is no solution yet. */
#define LAST_CHANCE_SECONDS 0.1

/* The result is read twice more: to learn of it, and to write it. */
static int64_t ending_time(const struct solver *s)
{
	const struct stream_facts *f = &s->session.facts;

	return 2 * f->reading / (f->matrix ? MATRIX_PASSING_GAIN : 1);
}

int64_t milliseconds_left(const struct solver *s)
{
	return llround(1000 * (s->deadline - calendar_time() - s->planned)) - ending_time(s);
}

static bool is_finished(struct solver *s)
{
	const struct stream_facts *f = &s->session.facts;
	bool stopped = launcher_stopped(&s->session.launcher);

	if (stopped)
		s->deadline = fmin(s->deadline, calendar_time() + LAST_CHANCE_SECONDS);
	return f->solutions && (f->proved || stopped || milliseconds_left(s) <= f->reading ||
	                        (s->wanted_gap && f->gap <= s->wanted_gap));
}

static bool runs_tool(const word_vec *stage, const char *tool)
{
	return !strcmp(stage->at[0], tool);
}

/* Where the word stands among the arguments, or 0. */
static int find_word(const word_vec *stage, const char *word)
{
	for (int i = 1; i < stage->count; i++)
		if (!strcmp(stage->at[i], word))
			return i;
	return 0;
}

static void drop_word(word_vec *stage, const char *word)
{
	int at = find_word(stage, word);

	if (at) {
		free(stage->at[at]);
		memmove(stage->at + at, stage->at + at + 1,
		        (--stage->count - at) * sizeof *stage->at);
	}
}

/* The words up to the next |.  There are none at the end. */
static word_vec next_stage(char **pipeline)
{
	char *text = *pipeline + strspn(*pipeline, "| \t\n");
	word_vec stage = {0};

	*pipeline = text + strcspn(text, "|");
	if (**pipeline)
		*(*pipeline)++ = '\0';
	add_words(&stage, text);
	return stage;
}

void add_limits(const struct solver *s, word_vec *command, int64_t kept)
{
	char options[80];

	snprintf(options, sizeof options, "-D %.3f -j %d", s->deadline - (double)kept / 1000,
	         s->threads);
	add_words(command, options);
}

static void add_seed(const struct solver *s, word_vec *stage)
{
	char option[32];

	snprintf(option, sizeof option, "-s %llu", (unsigned long long)s->seed);
	if (!runs_tool(stage, "tm-merge") && !runs_tool(stage, "tm-bound"))
		add_words(stage, option);
}

/* Whether the rest of the pipeline has anything to work on. */
static bool run_stage(struct solver *s, word_vec *stage)
{
	const struct stream_facts *f = &s->session.facts;
	bool merges = runs_tool(stage, "tm-merge"), bounds = runs_tool(stage, "tm-bound");
	bool changes_facts = !merges && !runs_tool(stage, "tm-mindeg");
	int64_t kept = f->solutions ? s->bound_time : MAX(s->bound_time, s->trucks_time);

	if (!f->solutions && (merges || bounds || runs_tool(stage, "tm-dive")))
		return false;
	if (!f->solutions && !s->given)
		drop_word(stage, "-w");
	if (!merges)
		add_limits(s, stage, ending_time(s) + kept);
	add_seed(s, stage);
	add_word(stage, s->session.verbose ? "-v" : "-q");
	filter_stream(&s->session, stage, PROCESS_SEARCH);
	if (changes_facts)
		learn_facts(&s->session);
	return !bounds || f->graph;
}

static void print_word(const char *word)
{
	static const char harmless[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	                               "0123456789%+,-./:=@_";

	if (*word && !word[strspn(word, harmless)]) {
		fputs(word, stdout);
		return;
	}
	putchar('\'');
	for (; *word; word++)
		if (*word == '\'')
			fputs("'\\''", stdout);
		else
			putchar(*word);
	putchar('\'');
}

void print_command(word_vec *command)
{
	for (int i = 0; i < command->count; i++) {
		if (i)
			putchar(' ');
		print_word(command->at[i]);
	}
	words_free(command);
}

/* A pasted plan has no deadline, so a share of the time becomes seconds. */
static void plan_time(struct solver *s, word_vec *stage)
{
	int at = find_word(stage, "-t") + 1;
	char text[32];

	if (at == 1 || at == stage->count)
		return;

	double seconds = strtod(stage->at[at], NULL);

	if (strchr(stage->at[at], '%'))
		seconds *= (double)(milliseconds_left(s) - s->bound_time) / 1000 / 100;
	seconds = fmax(seconds, 0.001);
	s->planned += seconds;
	snprintf(text, sizeof text, "%.*f", seconds < 1 ? 3 : seconds < 10 ? 2 : 1, seconds);
	free(stage->at[at]);
	stage->at[at] = copy_text(text);
}

/* A line of one long pipeline.  What needs tm-bound's graph could fail, so it is a remark. */
static void print_pipeline(struct solver *s, char *pipeline)
{
	const char *separator = "";
	char threads[32];

	snprintf(threads, sizeof threads, "-j %d", s->threads);
	for (word_vec stage; (stage = next_stage(&pipeline)).count;) {
		bool bounds = runs_tool(&stage, "tm-bound");

		drop_word(&stage, "-b");
		plan_time(s, &stage);
		if (!runs_tool(&stage, "tm-merge"))
			add_words(&stage, threads);
		add_seed(s, &stage);
		fputs(separator, stdout);
		print_command(&stage);
		fputs(" |", stdout);
		separator = bounds ? " # if that leaves a graph: " : " ";
	}
	putchar('\n');
}

/* An option that a strategy has left empty leaves two blanks. */
static void close_up(char *text)
{
	char *to = text;

	for (; *text; text++)
		if (*text != ' ' || (text[1] && text[1] != ' '))
			*to++ = *text;
	*to = '\0';
}

void run(struct solver *s, const char *format, ...)
{
	char pipeline[1024], *rest = pipeline;
	va_list args;

	va_start(args, format);

	int length = vsnprintf(pipeline, sizeof pipeline, format, args);

	va_end(args);
	if (length >= (int)sizeof pipeline)
		die_usage("a pipeline has at most %zu characters; give -a twice",
		          sizeof pipeline - 1);
	close_up(pipeline);
	s->seed += SEED_STRIDE;
	if (s->dry) {
		print_pipeline(s, pipeline);
		return;
	}
	if (s->session.verbose && !is_finished(s))
		say("%s", pipeline);
	for (bool going = true; going && !is_finished(s);) {
		word_vec stage = next_stage(&rest);

		going = stage.count && run_stage(s, &stage);
		words_free(&stage);
	}
}
