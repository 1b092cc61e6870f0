/* The tree DP on a whole graph, kept in step with a best solution that others improve too. */
#ifndef MERGE_TREEDP_WHOLE_H
#define MERGE_TREEDP_WHOLE_H

#include "merge/treedp/tree_dp.h"

struct whole {
	const struct instance *in;
	struct network net;
	struct reduction reduced;
	struct tree_dp dp;
};

/* turn[] is each node's turn to be eliminated.  The graph must hold the best, if any. */
struct whole *whole_new(const struct instance *in, const struct graph *g, const int *turn,
                        const struct solution *best, const struct deadline *deadline);

/* Sets the decomposition aside for a greedy one that is so many times lighter.  True if it did. */
bool whole_reorder(struct whole *w, double saving, const struct deadline *deadline);
void whole_free(struct whole *w);

/*
 * From now on looks only for solutions whose paths all occur in the routes of the best solution,
 * if any, or in those given to whole_allow().  The latter have about `paths` paths.  With
 * `by_ends`, a path need only have the ends of one of those, and no more load.
 */
void whole_restrict(struct whole *w, const struct solution *best, int64_t paths, bool by_ends,
                    size_t most_bytes);
void whole_allow(struct whole *w, const int *customer, int count);

/* Whether a pass with a wider beam than the last could do more. */
bool whole_can_pass(const struct whole *w);

/* Improves *best, and returns a cost that no better solution is below. */
int64_t whole_pass(struct whole *w, int64_t beam, struct solution *best, struct budget *budget);

#endif
