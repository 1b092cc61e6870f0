#include "base/error.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Messages quote the user's text, which must not be able to drive the terminal. */
static void defuse(char *text)
{
	while (*text) {
		long code;
		int size = utf8_decode(text, &code);

		if (size && !is_control(code)) {
			text += size;
			continue;
		}
		do
			*text++ = '?';
		while (--size > 0);
	}
}

/* An error may come from anywhere, so the code is kept in the environment, as the strictness is. */
static void keep_code(int code, char manner)
{
	if (code ? setenv("TM_REPLY_CODE", (char[]){(char)('0' + code), manner, '\0'}, 1)
	         : unsetenv("TM_REPLY_CODE"))
		die("out of memory");
}

void reply_to_errors(int code)
{
	keep_code(code, '\0');
}

void fail_as_vroom(int code)
{
	keep_code(code, 'v');
}

static bool is_as_vroom(void)
{
	const char *code = getenv("TM_REPLY_CODE");

	return code && strchr(code, 'v');
}

/* Only the first error gets one.  The text has been defused. */
static void reply(const char *where, const char *kind, const char *what)
{
	const char *code = getenv("TM_REPLY_CODE"), *part[] = {where, kind, what};

	if (!code)
		return;
	printf("{\"code\":%c,\"error\":\"", *code);
	for (int i = 0; i < 3; i++)
		for (const char *c = part[i]; *c; c++)
			printf("%s%c", strchr("\"\\", *c) ? "\\" : "", *c);
	puts("\"}");
	fflush(stdout);
	if (is_as_vroom())
		_Exit(*code - '0');
	unsetenv("TM_REPLY_CODE");
}

PRINTF_LIKE(4, 0)
static void report(bool is_error, struct file_line at, const char *kind, const char *format,
                   va_list args)
{
	char where[1024] = "", what[1024];

	if (at.file && at.line)
		snprintf(where, sizeof where, "%.990s:%ld: ", at.file, at.line);
	else if (at.file)
		snprintf(where, sizeof where, "%.990s: ", at.file);
	vsnprintf(what, sizeof what, format, args);
	defuse(where);
	defuse(what);
	fprintf(stderr, "%s: %s%s%s\n", tool_name, where, kind, what);
	if (is_error)
		reply(where, kind, what);
}

#define REPORT(is_error, at, kind, format) \
	do { \
		va_list args; \
		va_start(args, format); \
		report(is_error, at, kind, format, args); \
		va_end(args); \
	} while (0)

static const struct file_line nowhere = {NULL, 0};

void say(const char *format, ...)
{
	REPORT(false, nowhere, "", format);
}

static int strictness(void)
{
	const char *strict = getenv("TM_STRICT");

	return !strict || !*strict || *strict == '0' ? 0 : *strict == '2' ? 2 : 1;
}

static void set_number(const char *variable, int number)
{
	char text[16];

	snprintf(text, sizeof text, "%d", number);
	if (setenv(variable, text, 1))
		die("out of memory");
}

void be_strict(int level)
{
	if (level > strictness())
		set_number("TM_STRICT", level > 1 ? 2 : 1);
}

void warn_at(struct file_line at, const char *format, ...)
{
	if (strictness()) {
		REPORT(true, at, "error in strict mode: ", format);
		_Exit(EXIT_FAILURE);
	}
	if (!is_as_vroom())
		REPORT(false, at, "warning: ", format);
}

/* Any reader may raise one, so their number is kept where the strictness is. */
static int doubts(void)
{
	const char *count = getenv("TM_DOUBTS");

	return count ? (int)strtol(count, NULL, 10) : 0;
}

void doubt_at(struct file_line at, const char *format, ...)
{
	if (strictness() > 1) {
		REPORT(true, at, "doubt: error in strict mode: ", format);
		_Exit(EXIT_FAILURE);
	}
	if (!is_as_vroom())
		REPORT(false, at, "doubt: ", format);
	set_number("TM_DOUBTS", doubts() + 1);
}

struct fault take_doubts(void)
{
	struct fault said = {""};

	if (doubts())
		fail(&said, ", %d doubt%s", doubts(), doubts() == 1 ? "" : "s");
	unsetenv("TM_DOUBTS");
	return said;
}

/* _Exit, because any thread may die, and half-written output must not be flushed. */
void die(const char *format, ...)
{
	REPORT(true, nowhere, "", format);
	_Exit(EXIT_FAILURE);
}

void die_at(struct file_line at, const char *format, ...)
{
	REPORT(true, at, "", format);
	_Exit(EXIT_FAILURE);
}

void error_at(struct file_line at, const char *format, ...)
{
	REPORT(true, at, "", format);
}

void exit_failing(void)
{
	_Exit(EXIT_FAILURE);
}

void die_usage(const char *format, ...)
{
	REPORT(true, nowhere, "", format);
	say("see %s -h for usage", tool_name);
	_Exit(EXIT_USAGE);
}

bool fail(struct fault *fault, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(fault->text, sizeof fault->text, format, args);
	va_end(args);
	return false;
}
