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

/* The shared options that a tool takes.  The last row is for all others, which search. */
static const struct tool {
	const char *name, *options;
	bool finds_first; /* it may find a solution where there was none */
	bool changes_facts;
} tools[] = {
        {"tm-cat", "", false, true},
        {"tm-check", ""},
        {"tm-gen", ""},
        {"tm-plot", ""},
        {"tm-roads", ""},
        {"tm-stat", ""},
        {"tm-merge", "Gk"},
        {"tm-mindeg", "jsDGk"},
        {"tm-bound", "jDGk", false, true},
        {"tm-dp", "jsDGk", false, true},
        {"tm-dive", "jsDGk", false, true},
        {NULL, "jsDGk", true, true},
};

static const struct tool *tool_of(const struct stage *stage)
{
	const struct tool *t = tools;

	while (t->name && strcmp(t->name, stage->words.at[0]) != 0)
		t++;
	return t;
}

/* The result is read twice more: to learn of it, and to write it. */
static int64_t ending_time(const struct solver *s)
{
	const struct stream_facts *f = &s->session.facts;

	return 2 * f->reading / (f->matrix ? MATRIX_PASSING_GAIN : 1);
}

int64_t milliseconds_left(const struct solver *s)
{
	return llround(1000 * (s->deadline - calendar_time())) - ending_time(s);
}

void plan(struct solver *s, const char *format, ...)
{
	char pipeline[1024], *rest;
	int first = s->stages.count;
	va_list args;

	va_start(args, format);

	int length = vsnprintf(pipeline, sizeof pipeline, format, args);

	va_end(args);
	if (length >= (int)sizeof pipeline)
		die_usage("a pipeline has at most %zu characters; give -a twice",
		          sizeof pipeline - 1);
	s->seed += SEED_STRIDE;
	for (char *text = strtok_r(pipeline, "|", &rest); text; text = strtok_r(NULL, "|", &rest)) {
		struct stage stage = {.seed = s->seed,
		                      .goal = s->goal,
		                      .closing = s->closing,
		                      .opens = s->stages.count == first};

		add_words(&stage.words, text);
		if (stage.words.count)
			PUSH(s->stages, stage);
	}
}

struct stage *last_search(struct solver *s)
{
	for (int i = s->stages.count; i--;)
		if (tool_of(&s->stages.at[i])->finds_first)
			return &s->stages.at[i];
	return NULL;
}

PRINTF_LIKE(4, 5)
static void offer(word_vec *command, const struct tool *t, char letter, const char *format, ...)
{
	char value[64];
	va_list args;

	va_start(args, format);
	vsnprintf(value, sizeof value, format, args);
	va_end(args);
	if (strchr(t->options, letter)) {
		add_word(command, (char[]){'-', letter, '\0'});
		add_words(command, value);
	}
}

/* Ours come last, so they hold.  With -k no stage can lose the instance. */
static word_vec command_of(const struct solver *s, const struct stage *stage, const char *deadline)
{
	const struct tool *t = tool_of(stage);
	word_vec command = {0};

	for (int i = 0; i < stage->words.count; i++)
		add_word(&command, stage->words.at[i]);
	offer(&command, t, 'j', "%d", s->threads);
	offer(&command, t, 's', "%llu", (unsigned long long)stage->seed);
	offer(&command, t, 'D', "%s", deadline);
	if (isinf(stage->goal))
		offer(&command, t, 'G', "any");
	else
		offer(&command, t, 'G', "%g", floor(1000 * stage->goal + 1e-6) / 1000);
	offer(&command, t, 'k', "%s", "");
	add_word(&command, s->verbose ? "-v" : "-q");
	return command;
}

static double deadline_for(const struct solver *s, bool closing)
{
	return s->deadline - (double)(ending_time(s) + (closing ? 0 : s->closing_time)) / 1000;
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

/* The word `variable` is left for the shell to expand. */
static void print_command(word_vec *command, const char *variable)
{
	for (int i = 0; i < command->count; i++) {
		if (i)
			putchar(' ');
		if (variable && !strcmp(command->at[i], variable))
			fputs(variable, stdout);
		else
			print_word(command->at[i]);
	}
	words_free(command);
}

void print_plan(const struct solver *s, word_vec *reader, word_vec *writer)
{
	static const char *const variable[] = {"$searched", "$end"};

	for (int closing = 0; closing < 2; closing++)
		printf("%s=$(tm-stat -T %.3f)\n", variable[closing] + 1,
		       fmax(deadline_for(s, closing) - s->start, 0.001));
	print_command(reader, NULL);
	for (const struct stage *stage = s->stages.at; stage != END(s->stages); stage++) {
		word_vec command = command_of(s, stage, variable[stage->closing]);

		fputs(stage->opens ? " |\n" : " |\n\t", stdout);
		print_command(&command, variable[stage->closing]);
	}
	fputs(" |\n", stdout);
	print_command(writer, NULL);
	putchar('\n');
}

/* Such a stage would pass the stream on by itself, under -G.  This spares starting it. */
static bool is_pointless(struct solver *s, const struct stage *stage)
{
	const struct stream_facts *f = &s->session.facts;
	bool stopped = launcher_stopped(&s->session.launcher);

	if (stopped)
		s->deadline = fmin(s->deadline, calendar_time() + LAST_CHANCE_SECONDS);
	return strchr(tool_of(stage)->options, 'G') && f->solutions &&
	       (f->proved || f->gap <= stage->goal || stopped ||
	        milliseconds_left(s) <= f->reading);
}

static void show_pipeline(const struct solver *s, const struct stage *first)
{
	fprintf(stderr, "%s:", tool_name);
	for (const struct stage *t = first; t != END(s->stages) && (t == first || !t->opens); t++)
		for (int i = 0; i < t->words.count; i++)
			fprintf(stderr, "%s %s", i || t == first ? "" : " |", t->words.at[i]);
	fputc('\n', stderr);
}

void run_plan(struct solver *s)
{
	for (const struct stage *stage = s->stages.at; stage != END(s->stages); stage++) {
		char deadline[32];

		if (is_pointless(s, stage))
			continue;
		if (s->verbose && stage->opens)
			show_pipeline(s, stage);
		snprintf(deadline, sizeof deadline, "%.3f", deadline_for(s, stage->closing));

		word_vec command = command_of(s, stage, deadline);

		if (stage->appends)
			add_word(&command, "-b");
		filter_stream(&s->session, &command, stage->appends);
		if (tool_of(stage)->changes_facts)
			learn_facts(&s->session);
	}
}

void solver_free(struct solver *s)
{
	for (int i = 0; i < s->stages.count; i++)
		words_free(&s->stages.at[i].words);
	free(s->stages.at);
	session_close(&s->session);
}
