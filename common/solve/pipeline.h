/* Runs a strategy's pipelines against one deadline, or prints them for a shell to run. */
#ifndef SOLVE_PIPELINE_H
#define SOLVE_PIPELINE_H

#include "solve/session.h"

/* Times are milliseconds. */
struct solver {
	struct session session;
	double deadline; /* in calendar time */
	uint64_t seed;
	int threads;
	bool given;        /* the stream has the plan of -i, which -w takes even if it is faulty */
	double wanted_gap; /* in percent; 0 for none */

	/* What a strategy may put into its pipelines; each may be "". */
	const char *warm; /* "-w", to start from the solution given */
	const char *bare; /* "-b", which spares writing the instance again */
	char goal[40];    /* the wanted gap, for tm-bound */

	/* Set by the choice of strategies. */
	int64_t samples;     /* for all runs of a round */
	int64_t starts;      /* separate runs in the first round */
	int heat;            /* of a run that starts from the best */
	int64_t bound_time;  /* kept from the searches */
	int64_t trucks_time; /* likewise while no plan fits the fleet limit */

	/* With -n, pipelines are printed, and the time that they would take is counted. */
	bool dry;
	double planned;
};

/* For the stages, once there is time kept to write the result. */
int64_t milliseconds_left(const struct solver *s);

/*
 * Runs a pipeline, given as to printf(), and gives each filter the stream, a seed, the threads and
 * the deadline.  -t N% is that share of the time that is then left.  It skips what has become
 * pointless: all after a proof, a merge of no solutions or a dive in them, tm-dp when tm-bound has
 * left no graph.
 */
void run(struct solver *s, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds -D, for the deadline less these milliseconds, and the threads. */
void add_limits(const struct solver *s, word_vec *command, int64_t kept);

/* Quoted for a shell, and without a line end.  Frees the command. */
void print_command(word_vec *command);

#endif
