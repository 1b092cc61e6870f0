/*
 * One run of tm-solve: the stream, what is known of it, and the tools that it goes through.
 *
 * The stream goes from tool to tool through a file.  That costs nothing, as a filter writes only
 * when it is done, and unlike a pipe it runs one tool at a time and ends at the first failure.
 */
#ifndef SOLVE_SESSION_H
#define SOLVE_SESSION_H

#include "solve/process.h"
#include "stream/stream.h"

/* What tm-stat(1) says of the stream.  A number that it lacks is 0. */
struct stream_facts {
	bool routes, fleet, windows, one_way, missing_roads, fixed_edges;
	bool clock, rests, days, tasks, split, matrix, reloads, named, proved;
	int64_t nodes, route_stops, truck_limit, solutions;
	double gap;      /* in percent; infinite without a bound */
	int64_t reading; /* the milliseconds that a solver takes to read it */
	char summary[400];
};

struct session {
	struct launcher launcher;
	int stream, spare; /* temporary files */
	struct stream_facts facts;
	bool names_failures; /* a failing tool is an error of ours, though it has said why itself */
};

/* Takes a copy of the input, and learns its facts. */
void session_open(struct session *s, const char *argv0, const struct stream *input);
void session_close(struct session *s);

/* Each of these runs a tool, and frees a command.  If the tool fails, so does tm-solve. */

/* The output replaces the stream, or is added to it. */
void filter_stream(struct session *s, word_vec *command, bool appends);

/* To standard output. */
void write_stream(struct session *s, word_vec *command);

/* The output of this command line, for the caller to free. */
char *ask_of_stream(struct session *s, const char *question);

/* Brings the facts up to date. */
void learn_facts(struct session *s);

#endif
