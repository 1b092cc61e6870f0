/*
 * tm-solve's plan: one long pipeline, which is fixed before any of it runs.  What depends on the
 * outcome of a stage is left to the later ones, through -G.  So a shell can run it just as well.
 */
#ifndef SOLVE_PIPELINE_H
#define SOLVE_PIPELINE_H

#include "solve/session.h"

struct stage {
	word_vec words; /* as the strategy wrote them */
	uint64_t seed;
	double goal;
	bool closing;
	bool opens;   /* it is the first of a call of plan() */
	bool appends; /* it only adds solutions, and need not write the instance again */
};

struct solver {
	struct session session;
	double start, deadline; /* in calendar time */
	int threads;
	bool verbose;
	const char *warm;     /* "-w" to start from the solution given, or "" */
	int64_t closing_time; /* the milliseconds that only closing stages may use */
	VEC(struct stage) stages;

	/* For the stages that are planned from now on. */
	uint64_t seed;
	double goal; /* a gap in percent; infinite if any solution will do */
	bool closing;
};

/* For the stages, once there is time kept to write the result. */
int64_t milliseconds_left(const struct solver *s);

/*
 * Adds a pipeline, given as to printf().  Each filter will get the stream and what it takes of a
 * seed, the threads, the goal and the deadline.  -t N% is that share of the time that is then left.
 */
void plan(struct solver *s, const char *format, ...) PRINTF_LIKE(2, 3);

/* The last stage that can find a first solution, or NULL. */
struct stage *last_search(struct solver *s);

/* For a shell, between these two commands, which it frees. */
void print_plan(const struct solver *s, word_vec *reader, word_vec *writer);

void run_plan(struct solver *s);
void solver_free(struct solver *s);

#endif
