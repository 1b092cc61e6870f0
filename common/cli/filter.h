/* What every tool does round its own work: options, reading, the clock, writing, the summary. */
#ifndef CLI_FILTER_H
#define CLI_FILTER_H

#include "base/deadline.h"
#include "cli/options.h"
#include "import/import.h"
#include "model/features.h"

#include <pthread.h>

struct filter {
	struct options opt;
	struct stream stream;
	struct import import;
	struct deadline deadline;
	bool no_advice; /* on the instance: an earlier stage has given it */
	bool insists;   /* it fails if the stream ends up with no solution */
	double reading; /* the seconds that a solver takes to read the stream */

	struct {
		pthread_mutex_t lock;
		int64_t best;
		double shown_at;
		bool terminal;
	} progress;
};

void filter_start(struct filter *f, const struct usage *usage, int argc, char **argv);

/* Reads all input and starts the deadline.  The overrides are those of cli/input.h, or NULL. */
void filter_read(struct filter *f, const struct overrides *overrides);

/* A bound on the cost says nothing while a plan may leave out less, or be better balanced. */
static inline bool bounds_cost(const struct stream *s, const struct solution *best)
{
	return s->bound && !compare_shortfalls(s->bound_shortfall, best->shortfall);
}

/* As -G does, so that "optimal" can only mean that no better solution exists. */
void forget_graph_proofs(struct stream *s);

/* Under -G, ends the tool with the stream passed on as it came.  The reason is the summary. */
void pass_if_staged(const struct filter *f, const char *reason);

/*
 * Each ends the tool, naming the stage that is missing, unless the stream has the document.  Under
 * -G only the instance is a must, and without the others the stream is passed on.
 */
const struct instance *need_instance(const struct filter *f);
const struct solution *need_solution(const struct filter *f);
const struct graph *need_graph(const struct filter *f);
const struct decomposition *need_decomposition(const struct filter *f);

/* The instance, unless it has a feature outside this set: that is refused by name. */
const struct instance *need_support(const struct filter *f, unsigned supported);

/*
 * The solution that -w asks for, or NULL without -w.  Where the stream has only a given plan, that
 * is faulty: a fleet's search mends it, and any other starts afresh, as all do under -G.
 */
const struct solution *warm_start(const struct filter *f);

/* Writes a generator's output and ends the filter.  Frees the solutions. */
void filter_end_with(struct filter *f, solution_vec *made);

/* Makes sure of the output, gives the summary, and frees the stream. */
void filter_end(struct filter *f, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
