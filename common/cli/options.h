/* The one option parser.  A tool lists its own options and names the shared ones it takes. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

/* One of the pointers is set, and receives the value.  Beside a flag, a number counts it. */
struct option_spec {
	char letter;
	const char *argument; /* its name in the help; NULL for a flag */
	const char *help;
	bool *flag;
	int *number; /* from least to most */
	int least, most;
	double *real; /* positive */
	int *choice;  /* the index of a word in argument, which reads "one|two" */
	const char **text;
	const char **list; /* may repeat: each value is appended; needs room for argc, all NULL */
};

struct usage {
	const char *purpose;
	const char *shared; /* of "stDGjmwbk", beside -q and -v; NULL for not even those */
	const struct option_spec *own; /* ends with a zero letter; may be NULL */
	bool no_files;
	const struct option_spec *input; /* likewise: those of cli/input.h */

	/* If set, is told of each option in order.  A flag's value is NULL. */
	void (*heard)(void *listener, char letter, const char *value);
	void *listener;

	const char *operand; /* if set, what comes before the files; it is files[0] */
};

struct options {
	uint64_t seed;
	double seconds;  /* -t; 0 for none */
	double share;    /* -t N%: the part to use of the time left before the deadline */
	double deadline; /* -D, in calendar time; 0 for none */
	bool staged;     /* -G: it is one stage of several, and may leave the work to the others */
	double goal;     /* of -G, in percent; infinite if any solution will do */
	int threads;
	int fleet; /* -m; -1 if not given */
	bool warm, bare, keep, quiet, verbose;
	char **files;
	int file_count;
};

/* Exits after -h, --version or wrong usage.  Options may follow files, up to a "--". */
struct options parse_options(const struct usage *usage, int argc, char **argv);

/* A percentage, for the option of this letter.  Anything else is wrong usage. */
double parse_gap(char letter, const char *text);

_Noreturn void show_version(void);

/* Exits with an error unless all that was written has reached standard output. */
void close_output(void);

#endif
