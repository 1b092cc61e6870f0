/* The stream: an instance, solutions, a graph and a decomposition.  See tm-stream(5). */
#ifndef IO_STREAM_H
#define IO_STREAM_H

#include "io/tsplib/draft.h"
#include "model/decomposition.h"

struct stream {
	struct instance instance; /* n is 0 if there is none */
	solution_vec solutions;
	struct graph graph;
	struct decomposition decomposition;

	/* Claims about the whole instance.  0 claims nothing. */
	int64_t bound;  /* no solution costs less */
	int64_t cutoff; /* every solution that costs less lies in the graph */

	struct place instance_at, graph_at, decomposition_at, end;
	struct fault stale; /* why the decomposition was dropped when a later graph came */
	double first_byte;  /* when it came */
};

/* What tm-cat's options change in an instance as it is read.  Zero or NULL changes nothing. */
struct amendment {
	double scale;
	struct number capacity;
	const char *depot;
};

/* Adds the documents of one file.  A table is read only if an amendment is given. */
void stream_read(struct stream *s, const char *path, const struct amendment *amend);

/* Makes the checks that need all files, under this fleet limit, or under the stream's if -1. */
void stream_finish(struct stream *s, int fleet);

void stream_write(const struct stream *s);

/* Writes one solution of the stream's instance, with what is claimed of it. */
void stream_write_solution(const struct stream *s, const struct solution *solution);

/* For a stream whose graph is about to change: no solution is known to be optimal on it. */
void stream_drop_graph(struct stream *s);

void stream_free(struct stream *s);

#endif
