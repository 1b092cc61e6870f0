/*
 * The linear relaxation of a circuit.  It has a column for each link of a small core, a row for
 * each vertex's degree, and then a row for each cut.  It only suggests duals; see price_links().
 */
#ifndef BOUND_TOURS_RELAXATION_H
#define BOUND_TOURS_RELAXATION_H

#include "base/random.h"
#include "bound/lp/lp.h"
#include "bound/tours/circuit.h"
#include "bound/tours/cut.h"

struct tour_relaxation {
	const struct circuit *circuit;
	struct budget *budget;
	struct random random;

	struct lp lp;
	struct net core;
	cut_vec cuts;
	cut_vec pool; /* cuts that were rows */

	/* Once they are few enough to list: all links that can be in a better tour. */
	struct net live;

	struct cut_member *space; /* for cut_terms() */
};

static inline bool is_listed(const struct tour_relaxation *r)
{
	return r->live.first;
}

/* The core must have the forced links. */
struct tour_relaxation tour_relaxation_new(const struct circuit *c, const struct graph *core,
                                           struct budget *budget);
void tour_relaxation_free(struct tour_relaxation *r);

/* Makes a net of a graph on the circuit's vertices. */
struct net net_of(const struct circuit *c, const struct graph *g);

/* Takes over the cut's members. */
void add_cut(struct tour_relaxation *r, struct cut cut);

/* Weakens each cut of one leaf to its subtour constraint, which holds everywhere. */
void lift_local_cuts(struct tour_relaxation *r);

/* Moves to the pool the cuts that recent solves have not needed. */
void retire_cuts(struct tour_relaxation *r);

/* Adds links that the core lacks, and frees their list. */
void extend_core(struct tour_relaxation *r, link_vec *links);

/* Drops excluded links from the core, and if allowed the dearest, once it has grown large. */
void thin_core(struct tour_relaxation *r, bool dearest);

/* Bounds the columns as the live links are fixed. */
void impose_statuses(struct tour_relaxation *r);

enum effort { SUBTOURS_ONLY, USUAL_EFFORT, HARD_EFFORT };

/* Adds as rows the best violated cuts, from the pool and anew, and returns their number. */
int separate_cuts(struct tour_relaxation *r, enum effort effort);

/*
 * Turns the LP's duals into a proof, in integers and over all links.
 *
 * For any duals at all, a tour costs the sum of each dual times the tour's value in that row, plus
 * its links' reduced costs.  The first part is at least what the rows' bounds make it, and the
 * second at least the sum over the included links and the open ones that are negative.  So the
 * duals may be rounded, stale or wrong: the bound is then weaker, but still true.  A link whose
 * reduced cost would lift it to the best tour's cost is in no better tour, and likewise one whose
 * absence would is in all.
 */
struct link_pricing {
	int64_t bound; /* on the tours that obey the fixed links; 0 if time ran out */
	int added;     /* columns whose reduced cost was negative */
};

/*
 * Also fixes links by their reduced costs, for tours cheaper than `upper`. If the live links are
 * not yet listed, it lists them as soon as they are no more than `most`.
 */
struct link_pricing price_links(struct tour_relaxation *r, int64_t upper, int most);

#endif
