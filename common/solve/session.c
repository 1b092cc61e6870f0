#include "solve/session.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

/* More than a block of any usual file system, so that writing it needs new space. */
enum { PROBE_BYTES = 1 << 17 };

static const char *folder(void)
{
	const char *named = getenv("TMPDIR");

	return named && *named ? named : "/tmp";
}

static _Noreturn void die_of_file(const char *verb)
{
	die("cannot %s a temporary file in %s: %s; make room there, or set TMPDIR to another "
	    "folder",
	    verb, folder(), strerror(errno));
}

/* If a standard stream is closed, a new file gets its number, which the filters need. */
static int copy_aside(int fd)
{
	return fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

/* It has no name once it is open, so no way of ending leaves it behind. */
static int temporary_file(void)
{
	static const char pattern[] = "/tm-solve.XXXXXX";
	size_t size = strlen(folder()) + sizeof pattern;
	char *name = allocate(size, 1);

	snprintf(name, size, "%s%s", folder(), pattern);

	int made = mkstemp(name), fd = made < 0 || unlink(name) ? -1 : copy_aside(made);

	if (fd < 0 || fcntl(fd, F_SETFL, O_APPEND))
		die("cannot make a file in %s: %s; set TMPDIR to a writable folder", folder(),
		    strerror(errno));
	close(made);
	free(name);
	return fd;
}

static int emptied(int fd)
{
	if (ftruncate(fd, 0))
		die_of_file("write");
	return fd;
}

void session_open(struct session *s, const char *argv0, const struct stream *input)
{
	launcher_start(&s->launcher, argv0);
	s->stream = temporary_file();
	s->spare = temporary_file();

	/* A stream can only be written to standard output. */
	int output = copy_aside(STDOUT_FILENO);

	if (output < 0 || dup2(s->stream, STDOUT_FILENO) < 0)
		die("standard output: %s", strerror(errno));
	stream_write(input);

	bool failed = fflush(stdout) || ferror(stdout);

	if (dup2(output, STDOUT_FILENO) < 0 || failed)
		die_of_file("write");
	close(output);

	/* It is about the input, which has been read. */
	unsetenv("TM_STRICT");
	learn_facts(s);
}

void session_close(struct session *s)
{
	close(s->stream);
	close(s->spare);
	launcher_free(&s->launcher);
}

/* A tool that cannot write blames its standard output, which is our temporary file. */
static void check_room(int fd)
{
	char *zeros = allocate(PROBE_BYTES, 1);

	/* A write that finds some room is cut short, and only the next one fails. */
	for (int i = 0; i < 2; i++)
		if (write(fd, zeros, PROBE_BYTES) < 0)
			die_of_file("write");
	free(zeros);
}

static void run_tool(struct session *s, word_vec *command, int output, bool searches)
{
	if (lseek(s->stream, 0, SEEK_SET))
		die_of_file("read");

	const char *tool = command->at[0];
	int status = launch(&s->launcher, command, (struct process){s->stream, output, searches});

	if (status == -ENOENT)
		die("cannot find %s; add the folder of the other tools to PATH", tool);
	if (status < 0)
		die("cannot run %s: %s", tool, strerror(-status));
	if (status == EXIT_FAILURE && output != STDOUT_FILENO)
		check_room(output);

	/* A tool explains its own statuses, and a closed pipe needs no word. */
	if (status > EXIT_USAGE ? status != 128 + SIGPIPE : status && s->names_failures)
		error_at((struct file_line){0}, "%s failed with status %d", tool, status);
	if (status)
		_Exit(status == EXIT_USAGE ? EXIT_USAGE : EXIT_FAILURE);
	words_free(command);
}

void filter_stream(struct session *s, word_vec *command, bool appends)
{
	run_tool(s, command, appends ? s->stream : emptied(s->spare), true);
	if (!appends)
		SWAP(int, s->stream, s->spare);
}

void write_stream(struct session *s, word_vec *command)
{
	run_tool(s, command, STDOUT_FILENO, false);
}

char *ask_of_stream(struct session *s, const char *question)
{
	word_vec command = {0};

	add_words(&command, question);
	run_tool(s, &command, emptied(s->spare), false);

	off_t end = lseek(s->spare, 0, SEEK_END);
	size_t size = end > 0 ? (size_t)end : 0;
	char *text = allocate(size + 1, 1);

	if (pread(s->spare, text, size, 0) < 0)
		die_of_file("read");
	return text;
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
	char *text = ask_of_stream(s, "tm-stat -q -f kind,features,scope,gap,nodes,stops,fleet,"
	                              "solutions,reading,matrix,reloads,named,outcome"),
	     *row = text;
	const char *kind = next_field(&row);
	const char *features = next_field(&row);
	const char *scope = next_field(&row);
	const char *gap = next_field(&row);

	f->routes = !strcmp(kind, "routes");
	f->fleet = strstr(features, "fleet");
	f->windows = strstr(features, "windows");
	f->clock = strstr(features, "clock");
	f->rests = strstr(features, "rests");
	f->days = strstr(features, "days");
	f->tasks = strstr(features, "tasks");
	f->split = strstr(features, "split");
	f->fixed_edges = strstr(features, "fixed");
	f->one_way = strstr(features, "oneway");
	f->missing_roads = strstr(features, "missing");
	f->proved = !strcmp(scope, "instance");
	f->gap = strcmp(gap, "-") ? strtod(gap, NULL) : HUGE_VAL;
	f->nodes = next_number(&row);
	f->route_stops = next_number(&row);
	f->truck_limit = next_number(&row);
	f->solutions = next_number(&row);
	f->reading = next_number(&row);
	f->matrix = next_number(&row);
	f->reloads = next_number(&row);
	f->named = next_number(&row);
	snprintf(f->summary, sizeof f->summary, "%s", next_field(&row));
	free(text);
}
