#include "solve/session.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

static _Noreturn void end_in_failure(struct session *s, const char *message, int status,
                                     bool bad_input)
{
	if (s->on_failure)
		s->on_failure(s->listener, message, bad_input);
	_Exit(status);
}

void give_up(struct session *s, const char *format, ...)
{
	char message[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof message, format, args);
	va_end(args);
	say("%s", message);
	end_in_failure(s, message, EXIT_FAILURE, false);
}

void session_open(struct session *s, const char *argv0)
{
	launcher_start(&s->launcher, argv0);
	if (!scratch_open(&s->stream) || !scratch_open(&s->spare) || !scratch_open(&s->answer) ||
	    !scratch_open(&s->said))
		give_up(s, "cannot make a file in %s: %s; set TMPDIR to a writable folder",
		        scratch_folder(), strerror(errno));
}

void session_close(struct session *s)
{
	scratch_close(&s->stream);
	scratch_close(&s->spare);
	scratch_close(&s->answer);
	scratch_close(&s->said);
	launcher_free(&s->launcher);
}

/* Repeats what the last tool said, as if tm-solve had.  Keeps the last line, without its tag. */
static void relay(const struct session *s, char *last, size_t size)
{
	char *text = scratch_text(&s->said), *rest;

	*last = '\0';
	for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
		const char *tag_end = strncmp(line, "tm-", 3) ? NULL : strstr(line, ": ");
		const char *message = tag_end ? tag_end + 2 : line;
		const char *advice = strstr(message, " tm-cat -");
		int before = advice ? (int)(advice - message) : (int)strlen(message);

		snprintf(last, size, "%.*s%s%s", before, message, advice ? " tm-solve" : "",
		         advice ? advice + strlen(" tm-cat") : "");
		fprintf(stderr, "%s%s\n", tag_end ? "tm-solve: " : "", last);
	}
	free(text);
}

/* A tool that cannot write would blame its standard output, which is our temporary file. */
static void check_room(struct session *s, const struct scratch *output)
{
	int error = output ? scratch_refusal(output) : 0;

	if (error)
		give_up(s,
		        "cannot write a temporary file in %s: %s; make room there, or set TMPDIR "
		        "to another folder",
		        scratch_folder(), strerror(error));
}

/* A tool explains its own statuses, and a closed pipe needs no word. */
static _Noreturn void report_failure(struct session *s, const char *tool, int status,
                                     bool bad_input)
{
	char last[2100];

	if (status == -ENOENT)
		give_up(s, "cannot find %s; add the folder of the other tools to PATH", tool);
	if (status < 0)
		give_up(s, "cannot run %s: %s", tool, strerror(-status));
	relay(s, last, sizeof last);
	if (status > EXIT_USAGE && status != 128 + SIGPIPE)
		give_up(s, "%s failed with status %d", tool, status);
	end_in_failure(s, *last ? last : "a stage failed",
	               status == EXIT_USAGE ? EXIT_USAGE : EXIT_FAILURE, bad_input);
}

/* An output of NULL is standard output. */
static int attempt(struct session *s, word_vec *command, enum process_kind kind,
                   const struct scratch *output)
{
	int said = scratch_emptied(&s->said);
	struct process how = {
	        .kind = kind,
	        .input = kind == PROCESS_READER ? STDIN_FILENO : scratch_rewound(&s->stream),
	        .output = !output                ? STDOUT_FILENO
	                  : output == &s->stream ? output->writer
	                                         : scratch_emptied(output),
	        .errors = s->verbose && kind == PROCESS_SEARCH ? STDERR_FILENO : said,
	};

	return launch(&s->launcher, command, how);
}

static void insist(struct session *s, word_vec *command, enum process_kind kind,
                   const struct scratch *output)
{
	int status = attempt(s, command, kind, output);

	if (status == EXIT_FAILURE)
		check_room(s, output);
	if (status)
		report_failure(s, command->at[0], status, kind == PROCESS_READER);
	words_free(command);
}

void read_stream(struct session *s, word_vec *command)
{
	char last[2100];

	insist(s, command, PROCESS_READER, &s->stream);
	relay(s, last, sizeof last);

	/* It is about the input, and a search may well warn of a run that found nothing. */
	unsetenv("TM_STRICT");
}

/* Only a search knows which stops it had to leave out, and it warns of them. */
static void keep_complaint(struct session *s)
{
	char *said = scratch_text(&s->said);
	const char *complaint = strstr(said, "found no plan");

	if (complaint)
		snprintf(s->complaint, sizeof s->complaint, "%.*s", (int)strcspn(complaint, "\n"),
		         complaint);
	free(said);
}

void filter_stream(struct session *s, word_vec *command, enum process_kind kind)
{
	bool bare = false;

	for (int i = 1; i < command->count; i++)
		bare |= !strcmp(command->at[i], "-b");
	insist(s, command, kind, bare ? &s->stream : &s->spare);
	keep_complaint(s);
	if (!bare)
		SWAP(struct scratch, s->stream, s->spare);
}

bool try_on_stream(struct session *s, word_vec *command)
{
	bool done = !attempt(s, command, PROCESS_SEARCH, &s->spare);

	if (done)
		SWAP(struct scratch, s->stream, s->spare);
	words_free(command);
	return done;
}

void renew_graph(struct session *s, const char *merge)
{
	word_vec command = {0};

	add_words(&command, merge);
	filter_stream(s, &command, PROCESS_BRIEF);
	add_words(&command, "tm-mindeg -q -a degree");
	filter_stream(s, &command, PROCESS_BRIEF);
}

void write_stream(struct session *s, word_vec *command)
{
	insist(s, command, PROCESS_BRIEF, NULL);
}

char *ask_of_stream(struct session *s, word_vec *command)
{
	insist(s, command, PROCESS_BRIEF, &s->answer);
	return scratch_text(&s->answer);
}

/* Cuts the next field off a row of tm-stat's. */
static const char *next_field(char **row)
{
	char *field = *row;

	*row += strcspn(field, "\t\n");
	if (**row)
		*(*row)++ = '\0';
	return field;
}

static int64_t next_number(char **row)
{
	return strtoll(next_field(row), NULL, 10);
}

void learn_facts(struct session *s)
{
	struct stream_facts *f = &s->facts;
	word_vec command = {0};

	add_words(&command,
	          "tm-stat -q -f kind,features,scope,gap,"
	          "nodes,stops,fleet,solutions,reading,matrix,reloads,named,graph,summary");

	char *text = ask_of_stream(s, &command), *row = text;
	const char *kind = next_field(&row);
	const char *features = next_field(&row);
	const char *scope = next_field(&row);
	const char *gap = next_field(&row);

	f->has_instance = strcmp(kind, "-") != 0;
	f->routes = !strcmp(kind, "routes");
	f->fleet = strstr(features, "fleet");
	f->windows = strstr(features, "windows");
	f->fixed_edges = strstr(features, "fixed");
	f->one_way = strstr(features, "oneway");
	f->missing_roads = strstr(features, "missing");
	f->proved = !strcmp(scope, "instance");
	f->proved_on_graph = !strcmp(scope, "graph");
	f->gap = strcmp(gap, "-") ? strtod(gap, NULL) : HUGE_VAL;
	f->nodes = next_number(&row);
	f->route_stops = next_number(&row);
	f->truck_limit = next_number(&row);
	f->solutions = next_number(&row);
	f->reading = next_number(&row);
	f->matrix = next_number(&row);
	f->reloads = next_number(&row);
	f->named = next_number(&row);
	f->graph = next_number(&row);
	snprintf(f->summary, sizeof f->summary, "%s", next_field(&row));
	free(text);
}
