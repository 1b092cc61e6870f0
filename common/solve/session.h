/*
 * One run of tm-solve: the stream, what is known of it, and the tools that it goes through.
 *
 * The stream goes from tool to tool through a file.  That costs nothing, as a filter writes only
 * when it is done, and unlike a pipe it lets each stage depend on what the last one found.
 */
#ifndef SOLVE_SESSION_H
#define SOLVE_SESSION_H

#include "base/error.h"
#include "solve/process.h"
#include "solve/scratch.h"

#include <stdint.h>

/* What tm-stat(1) says of the stream.  A number that it lacks is 0. */
struct stream_facts {
	bool has_instance, routes, fleet, windows, one_way, missing_roads, fixed_edges;
	bool matrix, reloads, named, graph;
	int64_t nodes, route_stops, truck_limit, solutions;
	bool proved, proved_on_graph;
	double gap;      /* in percent; infinite without a bound */
	int64_t reading; /* the milliseconds that a solver takes to read it */
	char summary[400];
};

struct session {
	struct launcher launcher;
	struct scratch stream, spare, answer, said;
	struct stream_facts facts;
	char complaint[640]; /* why the last search that found no plan did not; or "" */
	bool verbose;

	/* If set, is told the last message of a failure, and whether the input was to blame. */
	void (*on_failure)(void *listener, const char *message, bool bad_input);
	void *listener;
};

/* The last three fields are the caller's to set, before this. */
void session_open(struct session *s, const char *argv0);
void session_close(struct session *s);

/*
 * Each of these runs a tool and frees the command.  If the tool fails, so does tm-solve, with the
 * tool's message as its own.
 */

/* Makes the stream of the user's input.  Its warnings are shown; later tools would repeat them. */
void read_stream(struct session *s, word_vec *command);

/* The output replaces the stream, or under -b is added to it. */
void filter_stream(struct session *s, word_vec *command, enum process_kind kind);

/* To standard output. */
void write_stream(struct session *s, word_vec *command);

/* The tool's output, for the caller to free. */
char *ask_of_stream(struct session *s, word_vec *command);

/* Brings the facts up to date. */
void learn_facts(struct session *s);

/* As filter_stream(), but a tool that refuses leaves the stream as it was, and gives false. */
bool try_on_stream(struct session *s, word_vec *command);

_Noreturn void give_up(struct session *s, const char *format, ...) PRINTF_LIKE(2, 3);

/* Gives the stream the graph that this call of tm-merge makes, and a quick decomposition. */
void renew_graph(struct session *s, const char *merge);

#endif
