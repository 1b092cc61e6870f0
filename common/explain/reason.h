/* Why a stop is left out, in words that its planner can act on. */
#ifndef EXPLAIN_REASON_H
#define EXPLAIN_REASON_H

#include "model/solution.h"

/* The words follow the stop's name: "needs the skill crane, which no vehicle has". */
struct reason {
	int node;
	struct fault why;
};

typedef VEC(struct reason) reason_vec;

/*
 * One for each stop that the solution leaves out, in the order of the nodes.  Without a solution,
 * one for each stop that provably no plan can serve.  The solution may break rules.
 */
reason_vec left_out_reasons(const struct instance *in, const struct solution *s);

#endif
