/* Messages on standard error, each tagged with the tool's name. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>

#ifdef __GNUC__
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

/* The codes of a failed reply, as VROOM has them. */
enum { REPLY_INTERNAL = 1, REPLY_INPUT, REPLY_ROUTING };

enum { EXIT_USAGE = 2, EXIT_UNPROVED = 3, EXIT_VIOLATED = 4 };

/* Where in the input something stands.  Line 0 is the file as a whole. */
struct file_line {
	const char *file;
	long line;
};

/* Why a check failed, for the caller that knows the place to report. */
struct fault {
	char text[240];
};

/* Each executable defines its own. */
extern const char tool_name[];

void say(const char *format, ...) PRINTF_LIKE(1, 2);
void warn_at(struct file_line at, const char *format, ...) PRINTF_LIKE(2, 3);

/* Of something that was guessed or left unused, and may well be right. */
void doubt_at(struct file_line at, const char *format, ...) PRINTF_LIKE(2, 3);

_Noreturn void die(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void die_at(struct file_line at, const char *format, ...) PRINTF_LIKE(2, 3);
_Noreturn void die_usage(const char *format, ...) PRINTF_LIKE(1, 2);

/* die_at() in two steps, so that several faults can be reported in one run. */
void error_at(struct file_line at, const char *format, ...) PRINTF_LIKE(2, 3);
_Noreturn void exit_failing(void);

/* From now on an error also writes a reply as VROOM's, with this code; or with 0, no longer. */
void reply_to_errors(int code);

/* The same, but the code is then the exit status too, and no warning or doubt is shown. */
void fail_as_vroom(int code);

/*
 * At 1 a warning ends the tool, and at 2 a doubt too, as under TM_STRICT in the environment, which
 * is never lowered.  Call it before threads.
 */
void be_strict(int level);

/* For a summary: ", 2 doubts", or "".  The count begins again. */
struct fault take_doubts(void);

/* Fills in the fault and returns false, so that a check can end in `return fail(...)`. */
bool fail(struct fault *fault, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
