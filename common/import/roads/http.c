#include "import/roads/http.h"

#include "import/services/complaint.h"
#include "stream/text/words.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <strings.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

/* It follows no redirection, so the positions go only where the user said. */
#define CURL "curl -gisS --compressed --connect-timeout 20 --max-time 300"

/* In seconds.  The wait doubles with each try, unless the server says how long it should be. */
#define FIRST_WAIT 0.5
#define LONGEST_WAIT 120.0

enum { CANNOT_RUN = 126, NOT_FOUND = 127 };

struct http_attempt {
	int exit_status;
	double retry_after; /* negative if the server does not say */
	struct answer answer;
};

static void sleep_for(double seconds)
{
	struct timespec left = {(time_t)seconds, (long)(fmod(seconds, 1) * 1e9)};

	while (nanosleep(&left, &left) && errno == EINTR)
		continue;
}

/* Returns its exit status, as sh would.  The URL is an argument, so sh reads none of it. */
static int run_command(const char *command, const char *url, int output)
{
	size_t size = strlen(command) + sizeof " \"$1\"";
	char sh[] = "sh", option[] = "-c", *script = allocate(size, 1);
	char *argv[] = {sh, option, script, sh, copy_text(url), NULL};
	posix_spawn_file_actions_t files;
	pid_t child = 0;
	int status = 0;

	snprintf(script, size, "%s \"$1\"", command);
	if ((errno = posix_spawn_file_actions_init(&files)) ||
	    (errno = posix_spawn_file_actions_addopen(&files, 0, "/dev/null", O_RDONLY, 0)) ||
	    (errno = posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO)) ||
	    (errno = posix_spawn(&child, "/bin/sh", &files, NULL, argv, environ)) ||
	    waitpid(child, &status, 0) < 0)
		die("cannot run sh: %s", strerror(errno));
	posix_spawn_file_actions_destroy(&files);
	free(script);
	free(argv[4]);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* Returns how many lines they take.  A proxy's headers may come before the server's. */
static int read_headers(struct source *src, struct http_attempt *a)
{
	int lines = 0;

	while (source_advance(src) && !strncmp(src->line, "HTTP/", 5)) {
		long status = strtol(src->line + strcspn(src->line, " "), NULL, 10);

		a->answer.status = (int)CLAMP(status, 1, 999);
		for (lines += 2; source_advance(src) && *src->line; lines++) {
			int seconds = 0;
			const char *c = src->line + strcspn(src->line, ":");

			if (strncasecmp(src->line, "Retry-After:", 12) != 0)
				continue;
			for (c += strspn(c, ": \t"); is_digit(*c) && seconds < 1e8; c++)
				a->retry_after = seconds = 10 * seconds + (*c - '0');
		}
	}
	return lines;
}

/* Keeps the body's first words, without HTML's tags.  Returns whether it stands in braces. */
static bool skim_body(struct source *src, struct fault *words)
{
	char first = 0, last = 0, *text = words->text;
	int length = 0;
	bool in_tag = false;

	for (; src->line; source_advance(src))
		for (const char *c = src->line;; c++) {
			bool blank = (unsigned char)*c <= ' ', hidden = in_tag || *c == '<';

			in_tag = hidden && *c != '>';
			if (!blank)
				last = *c;
			if (!first)
				first = last;
			if (length < 160 &&
			    (!(blank || hidden) || (length && text[length - 1] != ' ')))
				text[length++] = (char)(blank || hidden ? ' ' : *c);
			if (!*c)
				break;
		}
	text[length - (length && text[length - 1] == ' ')] = '\0';
	return first == '{' && last == '}';
}

static bool is_busy(int status)
{
	return status == 408 || status == 429 || status >= 500;
}

static void read_output(struct source *src, struct http_attempt *a)
{
	struct answer *answer = &a->answer;
	struct fault said, complaint;
	char status[24] = "";
	int headers = read_headers(src, a);

	/* Bad JSON ends the tool, so what may be cut short or tried again is not parsed. */
	if (skim_body(src, &said) && !a->exit_status && !is_busy(answer->status)) {
		source_rewind(src);
		while (headers--)
			source_advance(src);
		answer->body = read_json(src);
		if (find_complaint(&answer->body.root, &complaint))
			said = complaint;
	}
	if (answer->status)
		snprintf(status, sizeof status, "HTTP %d ", answer->status);
	if (a->exit_status && answer->status < 400 && (answer->status || !*said.text))
		fail(&answer->words, "%s, and the command ended with status %d",
		     answer->status ? "in part" : "nothing", a->exit_status);
	else
		fail(&answer->words, "%s\"%.200s\"", status, said.text);
}

static struct http_attempt attempt(const struct client *c, const char *url)
{
	struct http_attempt a = {.retry_after = -1};
	FILE *output = tmpfile();

	if (!output)
		die("cannot make a temporary file: %s", strerror(errno));
	a.exit_status = run_command(c->command ? c->command : CURL, url, fileno(output));
	if (a.exit_status == CANNOT_RUN || a.exit_status == NOT_FOUND)
		die("cannot run %s; install it, or name a command that fetches a URL with -x",
		    c->command ? c->command : "curl");
	lseek(fileno(output), 0, SEEK_SET);

	struct source *src = source_adopt(dup(fileno(output)), "the server's answer");

	read_output(src, &a);
	source_close(src);
	fclose(output);
	return a;
}

/* By curl's statuses for a bad URL, an unknown host, a closed port and a bad certificate. */
static bool is_wrong_address(const struct client *c, int exit_status)
{
	return !c->command && !c->requests &&
	       (exit_status == 3 || exit_status == 6 || exit_status == 7 || exit_status == 60);
}

struct answer http_get(struct client *c, const char *url)
{
	double wait = FIRST_WAIT;

	if (c->requests)
		sleep_for(c->pause);
	for (int tries = 1;; tries++) {
		struct http_attempt a = attempt(c, url);
		const char *words = a.answer.words.text;
		double seconds = fmax(a.retry_after >= 0 ? a.retry_after : wait, c->pause);

		if (is_wrong_address(c, a.exit_status))
			die("cannot reach the server; check the URL, and that the server runs");
		c->requests++;
		if (!is_busy(a.answer.status) && (!a.exit_status || a.answer.status >= 400))
			return a.answer;
		if (a.retry_after > LONGEST_WAIT)
			die("the server answered %s; it asks for a wait of %.0f s, so try later",
			    words, a.retry_after);
		if (tries == c->tries)
			die("the server answered %s; gave up after %d %s, so try later%s", words,
			    tries, tries == 1 ? "try" : "tries",
			    a.answer.status == 429 ? ", or more slowly with -p" : "");
		if (!c->quiet)
			say("the server answered %s; trying again in %g s", words, seconds);
		json_free(&a.answer.body);
		sleep_for(seconds);
		wait = fmin(2 * wait, LONGEST_WAIT);
	}
}
