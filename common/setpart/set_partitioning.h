/* Set partitioning over given columns: duals for them, cuts, and the beam search. */
#ifndef SETPART_SET_PARTITIONING_H
#define SETPART_SET_PARTITIONING_H

#include "model/features.h"
#include "setpart/master.h"

struct partitioning {
	struct master master; /* without the routes that are in no better solution */
	bool exact;           /* the duals' sums are */
	bool stalled;         /* cuts no longer pay */
	uint64_t seed;        /* for the next pass */
	int64_t bound;        /* no better solution of the routes costs less; NO_COST for none */
};

/* Its master takes over the routes, and the rows and duals of `like` unless that is NULL. */
struct partitioning partitioning_new(struct column_pool routes, const struct master *like,
                                     const struct solution *best, struct budget *budget);

/* Up to so many rounds of cuts. */
void partitioning_tighten(struct partitioning *x, int rounds, const struct solution *best,
                          struct budget *budget);

/* Improves *best by one pass of the beam search. */
void partitioning_solve(struct partitioning *x, int beam, struct solution *best,
                        struct budget *budget);

static inline bool is_exhausted(const struct partitioning *x, const struct solution *best)
{
	return x->bound >= (best->stop ? best->cost : NO_COST);
}

/* Each rule of a route is met when the route is made, so set partitioning needs to know none. */
enum {
	PARTITION_SUPPORTS = ROUTES | FIXED_EDGES | ONE_WAY_COSTS | MISSING_ROADS | OPEN_ENDS |
	                     ROUTE_LIMIT | TIME_WINDOWS | FLEET
};

struct selection {
	int_vec column; /* a partition that costs less than the best; or none */
	double missed;  /* no other such selection costs less, if the duals' sums are exact */
};

/*
 * Set partitioning by dynamic programming in a beam.  Each level branches on one customer: a state
 * that has not served it chooses a column that does.  A state is the set of customers served so
 * far, and what is left of the universe's limits.
 *
 * The master's routes must be priced, by rising reduced cost, and none negative.  The beam limits
 * the states of each level, and the seed varies their order.  The best may have no stops.
 */
struct selection partition_routes(const struct master *m, int beam, uint64_t seed,
                                  const struct solution *best, struct budget *budget);

#endif
