/*
 * Runs the other tools, one at a time, and passes signals on to them.
 *
 * The first SIGINT, SIGTERM or SIGUSR1 has the running search write what it has.  A later SIGINT or
 * SIGTERM, or any other signal that ends a job, kills the tool and ends tm-solve.
 */
#ifndef SOLVE_PROCESS_H
#define SOLVE_PROCESS_H

#include "base/memory.h"

#include <signal.h>
#include <stdbool.h>

/* A tool's name and its arguments.  It owns them. */
typedef VEC(char *) word_vec;

void add_word(word_vec *words, const char *word);
void add_words(word_vec *words, const char *text); /* split at blanks */
void words_free(word_vec *words);

struct launcher {
	char *folder; /* of the tools, with its slash; "" to search the PATH */
	sigset_t awaited, inherited;
	double stopped_at; /* when the first signal came; 0 before */
};

struct process {
	int input, output; /* descriptors; its messages go to our standard error */
	bool searches;     /* a signal asks it to stop; any other is left to finish */
};

/* The tools lie beside the program at argv0, wherever links to it stand; a copy uses the PATH's. */
void launcher_start(struct launcher *l, const char *argv0);
void launcher_free(struct launcher *l);

/* Whether a signal has asked to stop. */
bool launcher_stopped(struct launcher *l);

/*
 * Gives the status as a shell does, with 128 added to a signal; or minus errno if it cannot start.
 */
int launch(struct launcher *l, word_vec *command, struct process how);

#endif
