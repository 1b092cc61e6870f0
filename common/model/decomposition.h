/* A tree decomposition, and its check against a graph. */
#ifndef MODEL_DECOMPOSITION_H
#define MODEL_DECOMPOSITION_H

#include "model/graph.h"

/* Bag b holds member[first[b]] to member[first[b + 1] - 1], each vertex at most once. */
struct decomposition {
	int n, bags;
	int *first; /* NULL if there is no decomposition */
	int *member;
	struct graph tree; /* on the bags */
};

/* The size of the largest bag, less one. */
int decomposition_width(const struct decomposition *d);

/* Linear in the sizes of both. */
bool decomposition_check(const struct decomposition *d, const struct graph *g, struct fault *fault);

/*
 * Lists the bags in the depth-first preorder from the root, and gives each its parent, the root -1.
 * Returns the number reached.
 */
int root_tree(const struct decomposition *d, int root, int *preorder, int *parent);

/*
 * For each vertex of a valid decomposition, its turn to be forgotten on a walk from the leaves
 * up.  Eliminating the vertices in turn is no wider than the decomposition.
 */
int *forget_turns(const struct decomposition *d);

void decomposition_free(struct decomposition *d);

#endif
