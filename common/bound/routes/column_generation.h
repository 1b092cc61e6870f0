/*
 * The route relaxation of a universe: column generation over ng-routes, with capacity cuts.  It
 * gives a bound, and rules out the arcs and routes of no better solution.
 */
#ifndef BOUND_ROUTES_COLUMN_GENERATION_H
#define BOUND_ROUTES_COLUMN_GENERATION_H

#include "bound/routes/labels.h"

/* Past this many nodes, one pricing takes seconds. */
enum { MOST_RELAXED_NODES = 1200 };

/* It points into itself, and so lives on the heap. */
struct relaxation {
	struct master master;
	struct memories ng;
	int types;                   /* of which the universe has vehicles */
	struct pricing_graph *graph; /* for each of those */
	struct labels *home;         /* likewise, under the master's duals */
	bool priced;                 /* those have been made */
	bool complete;               /* all of those are */
	double least_sum;            /* then the reduced costs of no solution add up to less */
	double least;                /* of any walk that the last round's pricing found */
	bool reversible;             /* all types are */
	bool inexact;                /* the costs are too large for exact sums */
	int rounds;
	double value;  /* the best bound of any round, not rounded */
	int64_t bound; /* no better solution costs less; NO_COST if there is none */

	/* The last listing. */
	struct column_pool routes;
	bool listed_all;  /* if there is a better solution, these routes make the best one */
	int64_t unlisted; /* no better solution that they do not match costs less */
};

/* Whether it is small enough, for the time and for the budget's memory. */
bool can_relax(const struct universe *universe, const struct graph *g, const struct budget *budget);

/* The graph may be NULL for all pairs, and the best may have no stops. */
struct relaxation *relaxation_new(const struct universe *universe, const struct graph *g,
                                  const struct solution *best);
void relaxation_free(struct relaxation *r);

/* One round of better duals and cuts, and the bound they give.  Returns whether another may pay. */
bool relaxation_improve(struct relaxation *r, const struct solution *best, struct budget *budget);

/* Rounds the master's duals and prices exhaustively.  False if their sums cannot be exact. */
bool relaxation_price(struct relaxation *r, const struct solution *best, struct budget *budget);

/*
 * The exact pricing that gives a round its bound where all types are reversible: by halves, and
 * keeping no labels.  Returns whether least_sum holds.
 */
bool relaxation_price_halves(struct relaxation *r, double wanted, const struct solution *best,
                             struct budget *budget);

/* Prices exhaustively unless the last round has, and drops the arcs that this rules out. */
void relaxation_finish(struct relaxation *r, const struct solution *best, struct budget *budget);

/* Drops the arcs that are on no route up to this reduced cost.  Pricing must be complete. */
void relaxation_eliminate(struct relaxation *r, double limit, struct budget *budget);

/* Lists up to `most` routes of least reduced cost.  There must have been a round. */
void relaxation_list(struct relaxation *r, int most, const struct solution *best,
                     struct budget *budget);

/* The best solution's edges, and those of the arcs that are left: all that a better one uses. */
struct graph relaxation_graph(const struct relaxation *r, const struct solution *best);

#endif
