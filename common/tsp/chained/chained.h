/*
 * Chained Lin-Kernighan (Martin, Otto and Felten; Applegate, Cook and Rohe): a kick, which is a
 * local double bridge, and then a descent; both are undone if the tour got worse.  Its moves are
 * cheap at any size, so it is the quickest way to a good tour.
 */
#ifndef TSP_CHAINED_CHAINED_H
#define TSP_CHAINED_CHAINED_H

#include "base/random.h"
#include "tsp/chained/two_level.h"

/*
 * Descends from the problem's start, and then kicks so many times, or until time is up.  Early
 * kicks may lose a little, so the result can be worse than a start that was good already.
 */
struct solution chained_search(const struct problem *p, int64_t kicks, struct random *random,
                               const struct deadline *deadline);

/* Edges in a move.  Longer ones are rare, and each failed search would pay for them. */
enum { MOST_STEPS = 40 };

/* Removes the edges t[2i] - t[2i + 1], and adds t[1] - t[2] and so on, closing at t[0]. */
struct sequence {
	int edges;
	int t[2 * MOST_STEPS + 2];
	int64_t gain;
};

/*
 * Lin and Kernighan's search of variable depth, with 2-opt and Or-opt steps.  It leaves the tour as
 * it is, and keeps what its steps have made of it as a short list of subpaths, so only a move that
 * gains is ever applied.
 *
 * Looks for a move that gains and starts by removing v's edge on this side.
 */
bool find_sequence(const struct two_level_list *l, const int64_t *lightest, int v, int side,
                   struct sequence *found);

#endif
