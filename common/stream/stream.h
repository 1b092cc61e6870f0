/* The stream: an instance, solutions, a graph and a decomposition.  See tm-stream(5). */
#ifndef STREAM_STREAM_H
#define STREAM_STREAM_H

#include "model/decomposition.h"
#include "stream/pace.h"
#include "stream/tsplib/solutions.h"

struct stream {
	struct instance instance; /* n is 0 if there is none */
	solution_vec solutions;
	solution_vec plans;    /* with takes_faulty, instead of the solutions */
	struct solution given; /* what -i gave, which may break any rule; or none */
	struct graph graph;
	struct decomposition decomposition;

	/* Claims about the whole instance, each a cost and a shortfall.  All 0 claims nothing. */
	int64_t bound;  /* no solution is better */
	int64_t cutoff; /* every solution that is better lies in the graph */
	struct shortfall bound_shortfall, cutoff_shortfall;

	struct file_line instance_at, graph_at, decomposition_at, end;
	struct fault stale;  /* why the decomposition was dropped when a later graph came */
	double first_byte;   /* when it came */
	name_vec made_names; /* of places that are no whole file, such as "book.xlsx[Stops]" */

	/* How to read. */
	struct instance (*amend)(const void *amendments, struct draft *d); /* or draft_instance() */
	const void *amendments;
	bool passing;      /* the tool needs few costs, so a matrix may stay text */
	bool takes_faulty; /* solutions go unchecked into `plans` */

	/* What waits for stream_finish(). */
	VEC(struct claim) claims;
	char graph_remark[REMARK_BYTES];
};

/* Adds a source's documents, and returns whether it had any.  If `bare`, the first has no keywords.
 */
bool stream_read(struct stream *s, struct source *src, bool bare);

/* Takes it over.  A second instance must be the same as the first. */
void stream_add_instance(struct stream *s, struct instance in, struct file_line at);

/* The instance, which must have come before a solution at this place. */
const struct instance *instance_for_solution(const struct stream *s, struct file_line at);

/* As -m does; -1 keeps the stream's own limit. */
void stream_limit_fleet(struct stream *s, int fleet);

/* Makes the checks that need all documents. */
void stream_finish(struct stream *s);

/* Takes this bound if it is the stronger. */
void stream_raise_bound(struct stream *s, struct shortfall shortfall, int64_t cost);

/* Whether the stream's bound proves this solution the best. */
static inline bool meets_bound(const struct stream *s, const struct solution *solution)
{
	return !compare_shortfalls(s->bound_shortfall, solution->shortfall) &&
	       s->bound >= solution->cost;
}

/* Of the best solutions, the one with the strongest claim; or NULL. */
const struct solution *stream_best(const struct stream *s);

/*
 * These check each solution, and write it with all that follows from its own claim and the
 * stream's.  The solutions need not be the stream's own.  The graph is written with the cutoff.
 */
void stream_write(const struct stream *s);
void stream_write_solution(const struct stream *s, const struct solution *solution);
void stream_write_solutions(const struct stream *s, const struct solution *list, int count);
void stream_write_graph(const struct stream *s);

/* Likewise after stream_write(): only a bare solution lists its idle vehicles. */
void stream_write_pool(const struct stream *s, const struct solution *list, int count);

/* Drops the decomposition and the claims on the graph too.  Those on the instance stay. */
void stream_drop_graph(struct stream *s);

void stream_free(struct stream *s);

#endif
