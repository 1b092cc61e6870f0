/* Tree decompositions from elimination orders, and the search for a good order. */
#ifndef MERGE_DECOMPOSE_DECOMPOSE_H
#define MERGE_DECOMPOSE_DECOMPOSE_H

#include "base/deadline.h"
#include "model/decomposition.h"

enum ordering { LEAST_DEGREE, LEAST_FILL, BEST_ORDER };

struct decompose_options {
	enum ordering rule;
	int hub; /* a vertex to leave out and then add to every bag, or -1 */
	uint64_t seed;
	int threads;
	const struct deadline *deadline;
};

/* If time runs out, the vertices not yet eliminated share one bag: valid, but wide. */
struct decomposition decompose(const struct graph *whole, const struct decompose_options *opt);

#endif
