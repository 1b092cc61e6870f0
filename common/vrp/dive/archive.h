/* The routes that a search has met, their relaxation, and the best solution that they make. */
#ifndef VRP_DIVE_ARCHIVE_H
#define VRP_DIVE_ARCHIVE_H

#include "model/graph.h"
#include "setpart/master.h"

/* It points into itself, and so lives on the heap. */
struct archive {
	struct universe universe;
	struct master master;
	double temperature;   /* at which the duals are smoothed */
	struct solution best; /* as the universe values it */
};

/* The pool may not be empty, and the instance must have a stop. */
struct archive *archive_new(const struct instance *in, const solution_vec *pool,
                            struct budget *budget);
void archive_free(struct archive *a);

/* Takes over the routes. */
void archive_add(struct archive *a, struct column_pool routes);

/* Improves the best by these solutions, which may leave out more than it does. */
void archive_offer(struct archive *a, const solution_vec *list, struct budget *budget);

/* Brings the duals up to date, with more cuts, and forgets the routes of highest reduced cost. */
void archive_relax(struct archive *a, struct budget *budget);

/* The rest only read the archive, so threads may call them side by side. */

/* The best, at its true cost and shortfall. */
struct solution archived_best(const struct archive *a);

/* The routes of these solutions that look worth keeping. */
struct column_pool promising_routes(const struct archive *a, const solution_vec *list,
                                    struct budget *budget);

/*
 * The best, improved by set partitioning in districts that the graph links, until the budget is
 * spent or that gains no more.
 */
struct solution merged_best(const struct archive *a, const struct graph *g, struct random *random,
                            struct budget *budget);

#endif
