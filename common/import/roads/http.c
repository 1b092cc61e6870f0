#define _XOPEN_SOURCE 700 /* NOLINT: for strptime() */

#include "import/roads/http.h"

#include "base/phrase.h"
#include "base/scratch.h"
#include "import/services/complaint.h"
#include "stream/text/words.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <strings.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

/*
 * It follows no redirection, so the positions go only where the user said.  Unless -q comes first,
 * a .curlrc could change that.
 */
#define CURL "curl -q -gis --compressed --connect-timeout 20 --max-time 300"
#define POSTING " -H 'Content-Type: application/json' --data-binary @-"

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
static int run_command(char *script, const char *url, int input, int output)
{
	char sh[] = "sh", option[] = "-c";
	char *argv[] = {sh, option, script, sh, copy_text(url), NULL};
	posix_spawn_file_actions_t files;
	pid_t child = 0;
	int status = 0;

	if ((errno = posix_spawn_file_actions_init(&files)) ||
	    (errno = posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO)) ||
	    (errno = posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO)) ||
	    (errno = posix_spawn(&child, "/bin/sh", &files, NULL, argv, environ)) ||
	    waitpid(child, &status, 0) < 0)
		die("cannot run sh: %s", strerror(errno));
	posix_spawn_file_actions_destroy(&files);
	free(argv[4]);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* In seconds from some zero.  HTTP has three forms, all in GMT.  NAN if the text is none. */
static double read_date(const char *text)
{
	static const char *const forms[] = {"%a, %d %b %Y %T", "%a, %d-%b-%y %T", "%a %b %d %T %Y"};

	for (int i = 0; i < COUNT(forms); i++) {
		struct tm date = {0};

		if (strptime(text, forms[i], &date))
			return (double)mktime(&date);
	}
	return NAN;
}

/* From the same zero. */
static double date_now(void)
{
	struct tm date;

	gmtime_r(&(time_t){time(NULL)}, &date);
	return (double)mktime(&date);
}

static const char *header_value(const char *line, const char *name)
{
	size_t length = strlen(name);

	return strncasecmp(line, name, length) ? NULL
	                                       : line + length + strspn(line + length, " \t");
}

/* Returns how many lines they take.  A proxy's headers may come before the server's. */
static int read_headers(struct source *src, struct http_attempt *a)
{
	double sent = NAN, retry_at = NAN;
	int lines = 0;

	while (source_advance(src) && !strncmp(src->line, "HTTP/", 5)) {
		long status = strtol(src->line + strcspn(src->line, " "), NULL, 10);

		a->answer.status = (int)CLAMP(status, 1, 999);
		for (lines += 2; source_advance(src) && *src->line; lines++) {
			const char *date = header_value(src->line, "Date:"),
			           *retry = header_value(src->line, "Retry-After:");

			if (date)
				sent = read_date(date);
			else if (retry && is_digit(*retry))
				a->retry_after = (double)strtol(retry, NULL, 10);
			else if (retry)
				retry_at = read_date(retry);
		}
	}
	if (!isnan(retry_at)) /* by the server's clock, if it shows it */
		a->retry_after = fmax(retry_at - (isnan(sent) ? date_now() : sent), 0);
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

static struct http_attempt attempt(const struct client *c, const char *url, const char *body)
{
	struct http_attempt a = {.retry_after = -1};
	int input = file_holding(body ? body : ""), output = file_holding("");
	phrase script = {0};

	phrase_add(&script, "", "%s%s \"$1\"",
	           c->command ? c->command
	           : c->mute  ? CURL
	                      : CURL " -S",
	           body ? POSTING : "");
	a.exit_status = run_command(script.at, url, input, output);
	free(script.at);
	close(input);
	if (a.exit_status == CANNOT_RUN || a.exit_status == NOT_FOUND)
		die("cannot run %s; install it, or name a command that fetches a URL with tm-roads "
		    "-x or "
		    "TM_FETCH",
		    c->command ? c->command : "curl");
	lseek(output, 0, SEEK_SET);

	struct source *src = source_adopt(output, "the server's answer");

	read_output(src, &a);
	source_close(src);
	return a;
}

/* With its port, but without a password or a key. */
static struct label host_of(const char *url)
{
	const char *host = strstr(url, "://") + 3, *end = host + strcspn(host, "/?#");
	struct label label;

	for (const char *c = host; c < end; c++)
		host = *c == '@' ? c + 1 : host;
	snprintf(label.text, sizeof label.text, "%.*s", (int)(end - host), host);
	return label;
}

/* By curl's statuses for a bad URL, an unknown host, a closed port and a bad certificate. */
static bool is_wrong_address(const struct client *c, int exit_status)
{
	return !c->command && !c->reached &&
	       (exit_status == 3 || exit_status == 6 || exit_status == 7 || exit_status == 60);
}

struct answer http_ask(struct client *c, const char *url, const char *body)
{
	double wait = FIRST_WAIT;

	if (c->requests)
		sleep_for(c->pause);
	for (int tries = 1;; tries++) {
		struct http_attempt a = attempt(c, url, body);
		const char *words = a.answer.words.text;
		double seconds = fmax(a.retry_after >= 0 ? a.retry_after : wait, c->pause);

		if (is_wrong_address(c, a.exit_status))
			die("cannot reach the server at %s; check the URL, and that the server "
			    "runs",
			    host_of(url).text);
		c->reached = true;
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
