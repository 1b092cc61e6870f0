/*
 * A window on a tour: some of its nodes, with each subpath of the tour that runs outside them
 * shrunk to one forced edge.  Any tour of the window that keeps those edges is a whole tour.
 */
#ifndef SPATIAL_WINDOW_H
#define SPATIAL_WINDOW_H

#include "model/instance.h"

/* Inside a window nodes go by their index in node[], so the tour itself reads 0, 1, 2 ... */
struct window {
	int count;
	int *node;
	bool *leaves; /* the tour runs outside between node[i] and the next */
};

/* position[v] is v's position in a tour of n nodes.  O(count log count). */
struct window window_new(const int *nodes, int count, const int *position, int n);
void window_free(struct window *w);

/* Rewires the tour's pairs as `inside` joins the window's nodes.  O(count). */
void window_apply(const struct window *w, const struct pair *inside, const int *position, int n,
                  struct pair *tour);

/* Numbers the nodes along the pairs from node 0.  False if they are not one cycle. */
bool trace_positions(const struct pair *tour, int n, int *position);

#endif
