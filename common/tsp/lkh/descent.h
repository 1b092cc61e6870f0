/* Lin-Kernighan-Helsgaun local search: chains of sequential k-opt moves, then bridges. */
#ifndef TSP_LKH_DESCENT_H
#define TSP_LKH_DESCENT_H

#include "base/random.h"
#include "tsp/lkh/tour.h"

struct descent {
	struct tour tour;
	int k;
	bool quick; /* single moves only, without chains or bridges, from a wholly random walk */
	struct candidate_edge *candidate; /* the problem's, and the best tour's edges */
	int row_length;
	struct pair *best; /* no chain starts by removing one of its edges; may be NULL */
	const struct deadline *deadline;
	unsigned branches; /* of all searches so far */
	bool late;         /* time is up */

	/* The nodes still to start from: those whose "don't look" bit is off. */
	int *queue, head, waiting;
	bool *queued;

	struct move move, chosen; /* being built; the best so far that does not gain */
	int64_t chosen_gain;      /* before its closing edge */
	int64_t *lightest;        /* each node's lightest candidate */
	int *chained, chain;      /* the last chain that changed each node, and this one */
};

static inline struct candidate_edge *candidates_of(const struct descent *d, int v)
{
	return d->candidate + (size_t)v * d->row_length;
}

struct descent descent_new(const struct problem *p, int k, const struct deadline *deadline);
void descent_free(struct descent *d);

/* Improves the tour until no move gains or time is up. */
struct solution descend(struct descent *d, const int *stop, struct random *random);

/* Makes a new best tour's edges candidates, and tries first those it shares with the last. */
void descent_learn(struct descent *d, const struct solution *best);

/* Counts a branch of a search, and says if time is up. */
bool must_stop(struct descent *d);

/* Applies a move that gains, and has its nodes looked at again. */
void descent_commit(struct descent *d, const struct move *m);

/* Looks for a non-sequential move that removes the edge of v on this side, and commits it. */
bool try_bridge(struct descent *d, int v, bool back);

/*
 * The random walk that a trial starts from.  From each node it takes a fixed edge; else one that is
 * in both the minimum 1-tree and the best tour; else any candidate; else the next free node along
 * `along`, a tour.  Linear.
 */
int *random_walk(const struct descent *d, const int *along, struct random *random);

/*
 * For twins: the tour `along` with some subpaths driven the other way, each after a candidate
 * edge.  Such a 2-opt move changes all the subpath's edges, so no descent would find it.
 */
int *random_reversals(const struct descent *d, const int *along, struct random *random);

/* For twins: the whole tour driven the other way. */
struct solution reversed_tour(const struct instance *in, const struct solution *tour);

#endif
