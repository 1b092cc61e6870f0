/*
 * Pricing: the ng-routes of least reduced cost, by labelling.  A label is a walk from the depot.
 * One dominates another at the same node if it costs, uses and remembers no more, for then it can
 * go on in every way that the other can.  So each true route has a label at each of its stops
 * that is at least as good as its own path there.
 */
#ifndef BOUND_ROUTES_LABELS_H
#define BOUND_ROUTES_LABELS_H

#include "bound/routes/pricing_graph.h"

enum effort {
	GREEDY,     /* on the core, comparing only the reduced cost and the first resource */
	WIDE,       /* likewise, on all arcs; the core gains those of the walks found */
	CORE,       /* on the core; but for a reversible type on all arcs, by halves */
	EXHAUSTIVE, /* on all arcs, and all the way */
};

struct labelled_path {
	double reduced;
	struct resources used;
	uint32_t memory;
	int node, parent;
	bool dominated;
};

/* A label as its node lists it. */
struct bucket_entry {
	double reduced;
	double least; /* of this and those before it */
	int64_t key;  /* its first resource */
	uint32_t memory;
	int label;
};

typedef VEC(struct bucket_entry) bucket;

/* Backward labels: the ways home. */
struct labels {
	const struct pricing_graph *graph;
	VEC(struct labelled_path) label;
	bucket *at; /* by node: the undominated, by rising key */

	bool exact;    /* it finished, and no true route is below the two leasts */
	bool complete; /* and it was exhaustive, so that there is a way home for each */
	double least;  /* the reduced cost of the best whole walk */
	/* The least for each unit of load, or 0; infinite if load says nothing. */
	double least_rate;
};

/* Adds to the master's columns a few of the best walks from each customer, up to `wanted`. */
struct labels price_walks(struct pricing_graph *p, struct master *m, enum effort effort,
                          double wanted, struct budget *budget);
void labels_free(struct labels *l);

/*
 * The least reduced cost of a way home from v, for a forward path that has used and remembers so
 * much; or infinity if that is over the limit.  Adds the number of labels that it read to *reads.
 */
double way_home(const struct labels *home, int v, const struct resources *used, uint32_t memory,
                double limit, int64_t *reads);

/* Drops the arcs that are on no route up to this reduced cost.  The labels must be complete. */
void eliminate_arcs(struct pricing_graph *p, const struct master *m, const struct labels *home,
                    double limit, struct budget *budget);

/* The true routes that have a low reduced cost. */
struct listing {
	struct column_pool routes;

	/*
	 * If the ways home were complete, any solution whose routes are within the limit either has
	 * one of at least this reduced cost, or can be made as cheaply of listed routes.
	 */
	double unlisted;
};

/*
 * Grows paths from the depot a stop at a time, while a way home keeps them within the limit.  Of
 * those with the same customers and the same end, only the cheapest for each time of day go on.
 * Where the rules that pricing drops could tell them apart, all go on.  At most `most` paths of
 * each length are kept, and as many routes: the most promising. There are ways home for each of so
 * many types.
 */
struct listing enumerate_routes(const struct master *m, const struct labels *home, int types,
                                double limit, int most, struct budget *budget);

#endif
