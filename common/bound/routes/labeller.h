/* One run of the labelling algorithm.  walks.c makes columns of what it finds. */
#ifndef BOUND_ROUTES_LABELLER_H
#define BOUND_ROUTES_LABELLER_H

#include "bound/routes/labels.h"

enum { WALKS_EACH = 3 }; /* for the master, from each first customer */

/* A whole walk: one way home, driven backwards, and from where that ends another. */
struct closing {
	int out, home; /* labels; the first is 0 for the direct way */
};

struct labeller {
	struct pricing_graph *graph;
	const struct relaxed_type *vehicle;
	struct labels out;
	struct extensions extensions;
	bool backward;
	int resources;   /* that dominance compares */
	uint32_t recall; /* the bits of memory that it compares */

	int64_t halfway; /* a label with a greater key is not extended, but joined to another */

	/* Forwards only: a label must have a way home within the limit. */
	const struct labels *home;
	double limit;

	VEC(struct keyed) queue; /* a heap of labels, whose keys never change */
	bucket *front;           /* by node: the labels that may yet dominate one, cheapest first */
	double *bar;             /* by node: any label that costs this much is dominated */
	double *block_bar;       /* by a block's first extension: likewise for all its ends */
	struct keyed (*best)[WALKS_EACH]; /* by node: the best closings there */
	int *closed;                      /* and their number */
	VEC(struct closing) closing;
	int64_t reads;
};

struct labeller labeller_new(struct pricing_graph *p, const struct master *m, bool backward,
                             enum effort effort, struct budget *budget);
void labeller_free(struct labeller *s);

/* Returns whether it finished. */
bool run_labels(struct labeller *s, struct budget *budget);

/* The walk carries at least this load. */
void note_closing(struct labeller *s, double reduced, int64_t load, struct closing c);

/* The label of way_home(), or NULL. */
const struct bucket_entry *best_way(const struct labels *home, int v, const struct resources *used,
                                    uint32_t memory, double limit, int64_t *reads);

#endif
