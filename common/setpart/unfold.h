/*
 * Set partitioning covers each element once, so it takes an instance whose tasks are unfolded.
 * There a place has a node for each visit that any way can make: for each day, each vehicle if it
 * must see the same, and each share if it is split.  A way is then a set of nodes.  Its column
 * covers the task's other nodes, and a last one that no route can serve, which is the task's row.
 *
 * The two instances have the same plans at the same costs, so what is proved of one holds for both.
 */
#ifndef SETPART_UNFOLD_H
#define SETPART_UNFOLD_H

#include "model/graph.h"

/* What sets a node apart from the others of its place.  0 is any. */
struct variant {
	int source; /* the first node of its place, or else the node itself, in the whole */
	int days, crew;
	int64_t units;
	int next; /* of the same source, or -1 */
};

struct unfolding {
	const struct instance *whole;
	struct instance in; /* without nodes if it would be too large, as for most split orders */
	VEC(struct variant) variant; /* by node */
	int *first;                  /* by node of the whole: the first variant of its place */
};

struct unfolding unfolding_new(const struct instance *whole);
void unfolding_free(struct unfolding *u);

/* Of a solution that keeps the rules. */
struct solution unfold_solution(const struct unfolding *u, const struct solution *s);
struct solution fold_solution(const struct unfolding *u, const struct solution *s);

struct graph unfold_graph(const struct unfolding *u, const struct graph *g);
struct graph fold_graph(const struct unfolding *u, const struct graph *g);

#endif
